#import "../lib.typ": *

#let value(name) = fact("icecream", name)

= Ice cream

== Problem and errata

In the plant of #cite(<wari2016>, form: "prose"), taken from #cite(<kopanos2012>, form: "prose"), one pasteuriser fills aging vessels, which empty into packing lines. Each product belongs to one line and is packed as one campaign of full batches, in a given order. A line's batches take its vessels in rotation, and hold them from the start of filling to the end of packing. A batch ages for a least time and may have a shelf life. Pasteuriser, vessels and lines need changeovers that depend on the sequence. The paper adds working weeks, whose clean-up no fill or pack may touch, and batches carried over from the week before. The makespan is minimised.

Of the four papers this one alone prints its demands, rates and process changeovers, so we can compare values rather than trends. Its instances come in three variants: _plain_, _weekend_ (with weeks) and _carryover_ (with weeks and carried batches). The text that we had does not give each product's line, the vessels, the order or the packing changeovers. We inferred them from the batch counts and makespans, so agreement shows that one simple plant explains the tables, not that it is the authors'. The packing changeover _against_ the order is assumed to be 1 h. It affects only carryover and free-order results; the carryover makespans that agree are #value("agreeing-by-assumption"). Shelf lives are not printed and are left out. We corrected three misprints in the data: zeros of the changeover matrix stand beside its diagonal in two blocks of rows, a changeover of five minutes is rounded, and its Table 3(c) has wrong batch counts.

== Methods

*The paper's model* (`milp`) has a binary for each pair of fills of different lines. We make its week conditions linear, and take the horizon from a simple plan, which gives each fill a window and removes the pairs whose windows lie apart. The paper separates _every_ two fills by their changeover. That is too strict if a changeover can be avoided by way of a third product, so we separate them by the shortest such way, and charge the remainder only to neighbours. On the published data the two models coincide.

*Dynamic programming* (`dp`). For a fixed order, the only decision is which line the pasteuriser serves next. Given that sequence, every constraint on a batch's fill $f$ and pack $p$ is either a lower limit set by earlier batches, or concerns that batch alone: $a <= p - f <= b$ for aging and shelf life, and the week of $f$ or of $p$. The valid pairs $(f, p)$ are closed under the componentwise minimum. So there is an earliest pair, and it does not decrease when the lower limits rise. By induction, timing each batch in turn as early as possible is optimal, _also with a binding shelf life_, which merely puts off the batch's own fill.

A state is thus the number of fills done on each line, and a label holds for each line the earliest start of its next pack and of its next fill in each vessel. A label that is nowhere later than another of its state dominates it. We first raise each entry to what the line could achieve with the pasteuriser to itself, which changes no continuation and makes far more labels comparable. Two relaxations discard labels that cannot beat the best plan: each line alone, timed backwards through the weeks; and the pasteuriser alone, whose work on a line is the cheapest cut of its queue into spells, each of which costs a changeover and stalls once the vessels are full. A sweep keeps a limited number of labels per fill, ranked by these bounds, and the limit grows from sweep to sweep. A sweep that never meets its limit is a proof.

*Free order* (`search`). Simulated annealing moves products within their lines, scores each order by a narrow sweep, and passes the best to `dp`. Its bound is the largest of the pasteuriser's work and each line's makespan alone in its best order, found by depth-first search over a table of latest starts for each subset of products. An order in which a line alone misses the best makespan cannot be part of a better plan. When few combinations remain, all are swept, which proves the optimum.

== Results

`dp` proves #value("proven") of the #value("cases") cases, in #value("dp-mean-ms") ms (geometric mean) and at most #value("dp-longest-ms") ms. Within #value("tolerance-h") h, #value("agreeing") makespans agree with the paper's. The verdict is #verdict("icecream", "Table 1") for the authors' Table 1, #verdict("icecream", "Table 2") for their Table 2, #verdict("icecream", "Table 3") for their Table 3 and #verdict("icecream", "Figure 3") for their Figure 3 (our @icecream-figure3-gantt). Our @icecream-differences lists the makespans that differ: ours is lower in #value("lower") and higher in #value("higher") cases, and for #value("unexplained") we know no cause. A published value below a proven optimum means that the rules or the inferred data differ from the authors'. Scheduling the clean-ups adds #value("weeks-add-mean-h") h on average, and up to #value("weeks-add-most-h") h.

#results-table("icecream", "differences")
#results-figure("icecream", "figure3-gantt")

Within #value("milp-limit-s") s, `milp` on HiGHS proves #value("milp-proven") of the #value("milp-runs") cases that it was given, and #value("milp-agreeing") of these optima equal those of `dp`. It takes #value("milp-mean-s") s in the geometric mean, with time-outs counted at the limit (@icecream-time-against-size). On synthetic plants with more lines and batches, `dp` proves #value("large-proven") of #value("large-instances") within #value("large-limit-s") s, and its largest gap is #value("large-worst-gap")%.

#results-figure("icecream", "time-against-size")

With the order free and #value("free-limit-s") s a run, `search` shortens #value("free-shorter") of #value("free-instances") plain instances, by #value("free-mean-saving")% on average over all and by #value("free-largest-saving")% at most; #value("free-proven") of its plans are proven optimal. @icecream-order-cost shows how this depends on the assumed changeover. One more vessel on each line, with the order fixed, shortens #value("vessel-shorter") of #value("vessel-instances") plain instances, by #value("vessel-mean-saving")% on average and by #value("vessel-largest-saving")% at most.

#results-table("icecream", "order-cost")
