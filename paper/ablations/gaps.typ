#import "../lib.typ": *
#let (known, value, effect, see, tab) = doors("gaps")

*What stays open.* We gave the kitchens two threads#see("kitchens").
#if known("contested-12-limit") [
  With 12 contested dishes, `hybrid` proves #value("contested-12-proven") in #value("contested-12-limit") s and leaves at most #value("contested-12-worst-gap")%. Uncontested dishes have a choice of machines at every step, and so no queues; there it proves #value("kitchen-12-proven") and leaves at most #value("kitchen-12-worst-gap")%.
]
#if known("whole-day-84-limit") [
  The whole day has no queues, and its mean gap after #value("whole-day-84-limit") s is #value("whole-day-84-mean-gap")%.
]
#if known("effect-catering-longer") [
  A longer run shows on which side such a gap lies#see("plan-or-bound"). In #value("catering-long-limit") s the plans change by #effect("catering-longer"), and the bounds by at most #value("catering-bound-rises")%. The #value("catering-gap-left")% that remain are most likely the bound's, since it charges every task its shortest setup.
]

#tab("kitchens")
#tab("plan-or-bound")
