#import "../lib.typ": *
#let (known, value, effect, tab, see) = doors("catering")

== Catering

#if known("whole-day") [
  *The whole day.* On 84 dishes#see("whole-day"), `milp` finds a plan in #value("day-milp-plans") runs without a start. In #value("day-hybrid-limit") s, `hybrid` changes the objective of `dispatch` by #effect("whole-day"). On one core CP-SAT runs no neighbourhood search; the comparison with the baselines gives it two. The gap to the bound of `hybrid` is #value("day-hybrid-gap")%, so we cannot say how close to the optimum these plans are.

  #tab("whole-day")
]

#if known("unsplit-84") and known("unsplit-8") [
  *Splitting and sharing.* Without due dates, keeping a dish whole wherever it fits changes the sum of completion times by #effect("unsplit-8") with 8 dishes, and by #effect("unsplit-84") with 84. Ovens too small for two full sub-lots change it by #effect("unshared-8") and by #effect("unshared-84"). The figures for 84 dishes compare heuristic plans, not optima.
]
