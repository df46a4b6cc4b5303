#import "../lib.typ": *
#let (known, value, row, effect, see, tab) = doors("gaps")
#let (contested, roomy, day) = (row("kitchens", "contested", "12"), row("kitchens", "kitchen", "12"), row("kitchens", "whole-day", "84"))

*What stays open.* The larger kitchens keep a gap#see("kitchens").
#if contested != none and roomy != none [
  With 12 contested dishes, `hybrid` proves #contested.at("Proven") in #contested.at("Limit (s)") s and leaves at most #contested.at("Worst gap (%)")%. Uncontested dishes have a choice of machines at every step, and so no queues; there it proves #roomy.at("Proven") and leaves at most #roomy.at("Worst gap (%)")%.
]
#if day != none [
  The whole day has no queues, and its mean gap after #day.at("Limit (s)") s is #day.at("Mean gap (%)")%.
]
#if known("Long runs against short, catering") [
  A longer run shows on which side such a gap lies#see("plan-or-bound"). In #value("catering-long-limit") s the plans change by #effect("Long runs against short, catering"), and the bounds by at most #value("catering-bound-rises")%. The #value("catering-gap-left")% that remain are most likely the bound's, since it charges every task its shortest setup.
]

#tab("kitchens")
#tab("plan-or-bound")
