*Catering.* As printed, P2 times a sub-lot by the whole dish's quantity (5). It gives each operation
a neighbour and an opening time on every eligible machine, not only on the chosen one (10, 11, 16).
It ties the times of a shared load in one direction only (8, 9), and sums an oven's capacity over
pairs instead of loads (15). No equation limits a cooling cell across dishes, although the text
says that capacity holds. Our `milp` corrects these, models a cell as a flow of room from the
sub-lots that leave to those that enter, and takes each big-M from the time windows of its row.
