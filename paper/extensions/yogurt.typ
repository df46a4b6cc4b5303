#import "../lib.typ": *
#let (fig, see, see-fig) = doors("yogurt")

== Yogurt

The rules have their plans at once, and `hybrid` improves on them within seconds#see-fig("cost-against-time"). Its saving also depends on the load#see-fig("gain-against-load"). We record the gaps that it proves on each week and on data without the plants' structure#see("gaps-by-week").

#fig("cost-against-time", placement: none)
#fig("gain-against-load", placement: none)
