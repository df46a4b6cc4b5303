#import "../lib.typ": *
#let (row, effect, see, tab) = doors("held_out")
#let (random, versus) = (row("held-out", "lotsizing/araujo_random"), row("effects", "hybrid against fo"))

*Held-out sets.* We solved the instances on which no method was developed, beside their counterparts from development#see("held-out"). Ice cream and baking have no counterpart.
#if none not in (random, versus) [
  On the random instances of #cite(<araujo2021>, form: "prose"), `hybrid` finds #random.Plans plans for #random.Instances instances. Our greedy method finds only #versus.Instances, so fix-and-optimise has no start on the others. On the instances with a start, the costs of `hybrid` differ from those of fix-and-optimise by #effect("hybrid against fo")#see("effects"). We cannot tell how much of the wide gaps there is the plans' and how much the bounds'.
]

#tab("held-out")
#tab("effects")
