#import "../lib.typ": *
#let (known, fig, see, see-fig) = doors("yogurt")

== Yogurt

The rules have their plans at once, and `hybrid` improves on them within seconds#see-fig("cost-against-time"). Its saving also depends on the load#see-fig("gain-against-load"). We record the gaps that it proves on each week and on data without the plants' structure#see("gaps-by-week")#if known("gaps-on-two-threads") [, and with a second thread#see("gaps-on-two-threads")].

#fig("cost-against-time", placement: none)
#fig("gain-against-load", placement: none)
