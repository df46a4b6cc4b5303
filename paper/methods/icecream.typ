#import "../lib.typ": *

== Ice cream

*The paper's model* (`milp`) has a binary for each pair of fills of different lines. We make its week conditions linear, and take the horizon from a simple plan, which gives each fill a window and removes the pairs whose windows lie apart. The paper separates _every_ two fills by their changeover. That is too strict if a changeover can be avoided by way of a third product, so we separate them by the shortest such way, and charge the remainder only to neighbours. On the published data the two models coincide.

*Dynamic programming* (`dp`). For a fixed order, the only decision is which line the pasteuriser serves next.

#proposition[Given the sequence of fills, it is optimal to time each batch in turn as early as possible, also with shelf lives and weeks.]
#proof[In (@ice-line) and (@ice-pasteuriser), each constraint on the pair $(f_b, p_b)$ is a lower limit set by earlier batches, or concerns that batch alone. The pairs that meet the latter are closed under the componentwise minimum. So there is an earliest valid pair, and it does not decrease when the lower limits rise. By induction, the earliest pairs are nowhere later than those of any plan. A binding shelf life merely puts off the batch's own fill.]

A state is thus the number of fills done on each line, and a label holds for each line the earliest start of its next pack and of its next fill in each vessel. A label that is nowhere later than another of its state dominates it. We first raise each entry to what the line could achieve with the pasteuriser to itself, which changes no continuation and makes far more labels comparable. Two relaxations discard labels that cannot beat the best plan: each line alone, timed backwards through the weeks; and the pasteuriser alone, whose work on a line is the cheapest cut of its queue into spells, each of which costs a changeover and stalls once the vessels are full. A sweep is a beam search @ow1988: it keeps a limited number of labels per fill, ranked by these bounds. The limit starts at 8 and triples from sweep to sweep, and a sweep that never meets it is a proof.

*Free order* (`search`). Simulated annealing moves products within their lines, scores each order by a narrow sweep, and passes the best to `dp`. Its bound is the largest of the pasteuriser's work and each line's makespan alone in its best order, found by depth-first search over a table of latest starts for each subset of products. An order in which a line alone misses the best makespan cannot be part of a better plan. When few combinations remain, all are swept, which proves the optimum.
