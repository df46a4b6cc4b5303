#import "../lib.typ": *

== Ice cream

*The paper's model* (`milp`) has a binary for each pair of fills of different lines. We make its week conditions linear, and take the horizon from a simple plan, which gives each fill a window and removes the pairs whose windows lie apart. The paper separates _every_ two fills by their changeover. That is too strict if a changeover can be avoided by way of a third product, so we separate them by the shortest such way, and charge the remainder only to neighbours. On the published data the two models coincide.

*Dynamic programming* (`dp`). For a fixed order, the only decision is which line the pasteuriser serves next.

#proposition[Given the sequence of fills, it is optimal to time each batch in turn as early as possible, also with shelf lives and weeks.]
#proof[In (@ice-line) and (@ice-pasteuriser), each constraint on the pair $(f_b, p_b)$ is a lower limit set by earlier batches, or concerns that batch alone. The pairs that meet the latter are closed under the componentwise minimum. So there is an earliest valid pair, and it does not decrease when the lower limits rise. By induction, the earliest pairs are nowhere later than those of any plan. A binding shelf life merely puts off the batch's own fill.]

A state is thus the number of fills done on each line, and a label holds for each line the earliest start of its next pack and of its next fill in each vessel. A label that is nowhere later than another of its state dominates it. We first raise each entry to what the line could achieve with the pasteuriser to itself, which changes no continuation and makes far more labels comparable. Two relaxations discard labels that cannot beat the best plan: each line alone, timed backwards through the weeks; and the pasteuriser alone, whose work on a line is the cheapest cut of its queue into spells, each of which costs a changeover and stalls once the vessels are full. Each relaxation leaves a label some slack $s$ against the best makespan. @ice-sweeps is a beam search @ow1988 that ranks labels by the sum of $exp(-s slash kappa)$ over the lines and the pasteuriser, where $kappa$ is a small share of the time that remains. Steps 2b and 2c drop only labels whose best continuation is matched by another label or by the known plan. So a sweep that drops none in step 2d is the exact dynamic program.

#algorithm[`dp`, for ice cream with a fixed order.][
  + Let $U$ be the makespan of the plan that serves each line as it calls for a fill, and let the width be $omega = 8$.
  + Begin with the label of the empty plan, and repeat once for each batch of the instance:
    + Extend every label by the next batch $b$ of every line. Set $f_b$ and then $p_b$ to their lower limits in (@ice-line) and (@ice-pasteuriser), and move either to the next week if it would touch the clean-up. While $p_b - f_b - tau_b > h_b$, raise $f_b$ to $p_b - tau_b - h_b$ and move both again.
    + Raise the new label's entries, and drop it if a relaxation leaves it no slack against $U$.
    + Drop the labels that another of the same state dominates.
    + If more than $omega$ labels remain, keep the $omega$ of lowest rank.
  + If a label is left, take the best as the new plan, and lower $U$.
  + If step 2d dropped no label, stop: $U$ is optimal. Otherwise triple $omega$, as far as time and memory allow, and go to step 2.
] <ice-sweeps>

*Free order* (`search`). Simulated annealing moves products within their lines, scores each order by a narrow sweep, and passes the best to `dp`. Its bound is the largest of the pasteuriser's work and each line's makespan alone in its best order, found by depth-first search over a table of latest starts for each subset of products. An order in which a line alone misses the best makespan cannot be part of a better plan. When few combinations remain, all are swept, which proves the optimum.
