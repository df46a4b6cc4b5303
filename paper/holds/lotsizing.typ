#import "../lib.typ": *
#let (value,) = doors("lotsizing")
#let worst(column) = {
  let gaps = rows-of("lotsizing", "table5-sizes").map(row => number(row, column))
  if gaps.len() > 0 and none not in gaps { calc.max(..gaps) }
}
#let is-judged(outcome, ..subjects) = subjects.pos().all(subject => judged("lotsizing", subject).outcome == outcome)

== Lot sizing

#finding("the published lot sizing costs cannot come from the published parameters", value("sizes-below-floor").split(" of ").dedup().len() == 1)[
  The published costs cannot come from the published parameters. At one size the paper reports #value("example-published"), while production and quality control alone cost #value("example-floor") on our instances. The same holds at every size, so we compare only gaps and trends.
]

The paper's subject is two heuristics, relax-and-fix and fix-and-optimise. #cite(<helber2010>, form: "prose") describe the latter. Both hand a solver one _window_ of the model at a time, which is a few consecutive slots.
HiGHS cannot solve these windows as printed. We gave it a tighter form with the same optima#if not results.provisional [, and the paper's own time limit]. It then solves #value("printed-solved") windows on the paper's ten sizes.

#finding("the paper's heuristics come within 1% of the optimum", below(worst("RF gap (%)"), 1))[
  The main result holds: relax-and-fix comes close to the optimum. Its mean gap is at most #ceiling(worst("RF gap (%)"), digits: 2)% at any size, against #amount(worst("Paper's RF gap (%)"), digits: 2)% in the paper.
]
#finding("fix-and-optimise closes less of the gap than published", is-judged("trend holds", "Figure 4") and is-judged("trend differs", "Table 5", "Table 9", "Table 11"))[
  Fix-and-optimise then improves the plans, but less than published. It leaves up to #ceiling(worst("RF&FO gap (%)"), digits: 2)%, where the paper has #amount(worst("Paper's RF&FO gap (%)"), digits: 2)%. The length of its windows also matters more here, and the gaps move with fewer of the plant's parameters. So three trends differ, Table 5 among them, each by a fraction of a percent of the cost.
]#if judged("lotsizing", "Table 7").outcome == "not decided" [ For a verdict on the paper's Table 7, some scenarios need more instances.]

#finding("the walk model proves the paper's sizes", value("flow-proven") == value("flow-runs"))[
  The instances themselves are easy for a better model. The walk model proves all #value("flow-runs") synthetic instances, each within #value("flow-longest-s") s. The paper's generator helps, since it gives every family a line of its own. #if value("flow-without-changeover") == value("flow-runs") [None of these plans has a changeover.] else [#value("flow-without-changeover") of these plans have no changeover.]
]
