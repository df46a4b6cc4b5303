#import "../lib.typ": *
#let (known, value, effect, see) = doors("ablation")

*What each part earns.* We ran each default method whole, and then without each of its parts in turn, on the same instances and one thread. Below, a positive change means that the part helps, and W/T/L counts for the whole method. The appendix gives every row. In #value("undecided") rows, the intervals on the plan, the gap and the time all include no difference. The limits are seconds, so such a part may still pay in longer runs, but we have not shown it.

#if known("effect-icecream-large-dominance-plan") [
  In ice cream#see("icecream"), the large plants' makespans change by #effect("icecream-large-dominance-plan") without dominance. With a free order, they change by #effect("icecream-free-annealing-plan") without the annealing, and the gap by #effect("icecream-free-lines_alone-gap") without the lines' best orders alone.
]
#if known("effect-lotsizing-plants-relaxation-gap") [
  In lot sizing#see("lotsizing"), the real plants' gap changes by #effect("lotsizing-plants-relaxation-gap") without the relaxation, and the cost of pigment plans by #effect("lotsizing-psp-beam-plan") without the beam search. Without reheating, the real plants' costs change by #effect("lotsizing-plants-reheating-plan").
]

#if known("effect-yogurt-a-trees-gap") [
  In yogurt#see("yogurt"), plant A's gap changes by #effect("yogurt-a-trees-gap") if HiGHS replaces our trees, and by #effect("yogurt-a-groups-gap") with one tree for all lines.
]
#if known("effect-catering-bounds-queues-gap") [
  In catering#see("catering"), the gap of 12 contested dishes changes by #effect("catering-bounds-queues-gap") without the queues. With time-outs counted at the limit, proofs of 9 dishes take longer by a factor of #effect("catering-proofs-russian_dolls-time") without the Russian doll search, and of #effect("catering-proofs-waiting_times-time") without the waiting times. On the whole day, plans change by #effect("catering-day-task_moves-plan") without the moves of single tasks, and by #effect("catering-day-job_order-plan") without annealing the order of dishes.
]
