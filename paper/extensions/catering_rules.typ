#import "../lib.typ": *
#let (known, value, effect, see) = doors("catering_rules")
#let gain(cooks) = named("catering_rules", "tables", "cooks").rows.find(row => row.first() == cooks).at(2)

*A kitchen with staff, downtime and releases.* #cite(<abderrabi2020>, form: "prose") leave the kitchen's staff to future work. We add teams whose
size follows their shifts, downtime of machines, release times of dishes, and the total tardiness as
a third objective.

#if known("whole-day") [
  On the synthetic whole day#see("whole-day"), `hybrid` has its first plan within #value("first-plan") s.
  #if known("no-worse") [After #value("hybrid-limit") s its plan is no worse than that of `cpsat` after #value("cpsat-limit") s in #value("no-worse") comparisons, both starting from `dispatch`#see("effects"). CP-SAT gives both threads to neighbourhood search, which did best in a trial on a day without these rules.]

  #if known("The rules against none, total completion") [The rules change the total completion time by #effect("The rules against none, total completion").]
  #if known("late-share") [Under total tardiness, #value("late-share")% of the dishes are late.]
  #if known("due-plans") [Where due dates must be met, it finds a plan on #value("due-plans") days#if known("due-first-plan") [, within #value("due-first-plan") s].]
  The bounds are far below the plans, so we cannot say how close to the optimum these are.
]

#if known("6 cooks against 5, total completion") and known("7 cooks against 6, total completion") [
  With six cooks in place of five, a dish is ready #gain("6") min sooner on average, a change of #effect("6 cooks against 5, total completion"). A seventh gains #gain("7") min, or #effect("7 cooks against 6, total completion").
]
