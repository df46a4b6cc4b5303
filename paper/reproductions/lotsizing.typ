#import "../lib.typ": *
#let (value, effect, verdict, tab, see) = doors("lotsizing")

== Lot sizing

The published costs cannot come from the published parameters. At size 5·10·5·7 (families, products, lines, days) the paper reports #value("example-published"), while production and quality control alone cost #value("example-floor") on average on our instances, and our best plans #value("example-ours"). The published cost is below that floor in #value("sizes-below-floor") sizes. We therefore compare gaps and trends, on synthetic instances drawn with the paper's parameters.

`flow` proves #value("flow-proven") of #value("flow-runs") instances of the ten sizes optimal, in #value("flow-mean-s") s (shifted geometric mean) and at most #value("flow-longest-s") s. Within #value("sizes-limit-s") s, `milp` on HiGHS finds a plan in #value("milp-plans") of #value("milp-runs") runs and proves #value("milp-proven")#see("models"). The relaxations explain this: on average over the sizes, the printed model's is #value("root-gap-printed")% below the best plan, our slot model's #value("root-gap-slots")% and the walk model's #value("root-gap-walks")%. The generator helps. It gives every family a line of its own, and #value("flow-without-changeover") of `flow`'s #value("flow-runs") plans have no changeover at all.

#tab("models", columns: ("Size", "Best cost", "flow (s)", "rf gap (%)", "rf (s)", "rf-fo gap (%)", "rf-fo (s)", "milp gap (%)"))

On our slot model, `rf` has a plan in #value("rf-plans") of #value("rf-runs") runs and `rf-fo` in #value("rf-fo-plans"). The costs of `flow` differ from theirs by #effect("sizes-rf") and #effect("sizes-rf-fo"), and from those of `milp` by #effect("sizes-milp"). That says little about the heuristics, since the first relaxation is often optimal already.

The verdicts therefore rest on the paper's own model#see("table5-sizes"), with #value("printed-instances"). There the heuristics have a plan in #value("rf-fo-printed-plans") of #value("rf-fo-printed-runs") runs, up to #value("rf-fo-printed-worst-gap")% above the best known. HiGHS solves #value("printed-solved") of their sub-problems to the end on the ten sizes, and #value("scenario-printed-solved") in the scenarios. A run with an unsolved sub-problem shows the solver and not the method, so we let it refute no claim. FO changes the cost of RF by #effect("printed") on the sizes, and by #effect("scenarios-printed") in the scenarios. The claims concern the gaps by size (the paper's Table 5: #verdict("Table 5")) and by scenario (Table 7: #verdict("Table 7")), the gain of FO on RF (Figure 4: #verdict("Figure 4")\; Table 8: #verdict("Table 8")), and the gaps between parameter levels (Table 9: #verdict("Table 9")). Last, FO's windows should change its time but hardly its cost (Table 10: #verdict("Table 10")\; Table 11: #verdict("Table 11")); Figures 5 to 7 only plot these two tables. We test whether time _rises_ with $beta$, as the paper's tables show, although its text says the opposite.

#tab("table5-sizes", columns: ("Size", "Limit (s)", "RF gap (%)", "RF solved", "RF&FO gap (%)", "RF&FO solved", "Paper's RF gap (%)", "Paper's RF&FO gap (%)"))
