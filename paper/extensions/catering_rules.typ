#import "../lib.typ": *
#let (known, value, effect, see) = doors("catering_rules")

*A kitchen with staff, downtime and releases.* #cite(<abderrabi2020>, form: "prose") leave the kitchen's staff to future work. We add teams whose
size follows their shifts, downtime of machines, release times of dishes, and the total tardiness as
a third objective. The search keeps each team's free people as a step function of time, and starts a
task at the first moment at which its machine is up and its people are free. CP-SAT has a cumulative
constraint for each team, and downtime as holes in the domains of the starts. In the linear bound a
team is one more station, whose capacity varies over time.

#if known("whole-day") [
  On the synthetic whole day#see("whole-day"), `hybrid` has its first plan within #value("first-plan") s.
  #if known("no-worse") [After #value("hybrid-limit") s its plan is no worse than that of `cpsat` after #value("cpsat-limit") s in #value("no-worse") comparisons, both starting from `dispatch`#see("effects"). CP-SAT gives both threads to neighbourhood search, which did best in a trial on a day without these rules.]
  #if known("rules-raise-total_completion") [The rules change the total completion time by #effect("total_completion-rules").]
  #if known("late-share") [Under total tardiness, #value("late-share")% of the dishes are late.]
  #if known("due-plans") [Where due dates must be met, it finds a plan on #value("due-plans") days#if known("due-first-plan") [, within #value("due-first-plan") s].]
  The bounds are far below the plans, so we cannot say how close to the optimum these are.
]
#if known("cook-6") and known("cook-7") [
  With six cooks in place of five, a dish is ready #value("cook-6") min sooner on average, a change of #effect("cooks-6"). A seventh gains #value("cook-7") min, or #effect("cooks-7").
]
