== Yogurt

In the dairies of #cite(<samouilidou2023>, form: "prose"), parallel packing lines draw on recipes that are fermented on the same day. A plan gives each line and day a sequence of product families, with a lot for each product packed. Lots have setups and a least duration, a recipe's daily total has limits, and a changeover can start only when the next recipe is ready. Orders are met from stock, or bought. The cost of stock, packing, changeovers, recipes, lines and purchases is minimised, and the paper asks what a MILP gains over a commercial tool that inserts orders by rule.

We call a family's lots on one line and day a _block_. Block $b$ has work $P_b$, the sum of its lots' setups and packing times, and a window $W_b$ from the readiness of its recipe to the line's shutdown. With changeover times $theta$, a day's sequence $b_1, ..., b_n$ can be timed if and only if
$ sum_(i >= k) (theta_(b_(i-1) b_i) + P_(b_i)) <= W_(b_k) quad "for all" k, $ <day-fits>
where the first block has no changeover. A product has at most one lot on a line and day, stock is never negative, and a day's purchase is at most that day's demand.
