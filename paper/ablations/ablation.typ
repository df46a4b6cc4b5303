#import "../lib.typ": *
#let (known, value, see) = doors("ablation")

*What each part earns.* We ran each default method whole, and then without each of its parts in turn, on the same instances and one thread. The limits are seconds, so a part that pays only in long runs shows little. The appendix gives every row with its intervals.

#if known("icecream-large-dominance-plan") [
  In ice cream#see("icecream"), the large plants' makespans are #value("icecream-large-dominance-plan")% longer without dominance and #value("icecream-large-widening-plan")% longer without widening the beam. With a free order, they are #value("icecream-free-annealing-plan")% longer without the annealing, and the lines' best orders alone narrow the gap by #value("icecream-free-lines_alone-gap") points.
]
#if known("lotsizing-plants-relaxation-gap") [
  In lot sizing#see("lotsizing"), the relaxation narrows the real plants' gap by #value("lotsizing-plants-relaxation-gap") points, and pigment plans cost #value("lotsizing-psp-beam-plan")% more without the beam search. Two runs of the annealing differ by about as much as its kinds of cycle or its quench could earn, so these runs decide nothing about them.
]
#if known("yogurt-a-trees-gap") [
  In yogurt#see("yogurt"), plant A's gap is #value("yogurt-a-trees-gap") points wider if HiGHS replaces our trees, and #value("yogurt-a-groups-gap") points wider with one tree for all lines.
]
#if known("catering-bounds-queues-gap") [
  In catering#see("catering"), the queues narrow the gap of 12 contested dishes by #value("catering-bounds-queues-gap") points. Proofs of 9 dishes take at least #value("catering-proofs-russian_dolls-time") times as long without the Russian doll search, and #value("catering-proofs-waiting_times-time") times without the waiting times. On the whole day, plans are #value("catering-day-task_moves-plan")% worse without the moves of single tasks. Annealing the order of dishes changes their sum of completion times by less than the noise, but the makespan is #value("catering-makespan-job_order-plan")% longer without it.
]
