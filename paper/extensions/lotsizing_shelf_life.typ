#import "../lib.typ": *
#let (known, value, row, effect, tab, see) = doors("lotsizing_shelf_life")
#let (alone, ratio) = (row("rules", "kept", "Shelf life alone"), row("rules", "kept", "Ratio"))
#let both = row("rules", "kept", "Stranded stock and ratio")
#let (cheap, dear) = (row("prices", "P4", "kept", "2"), row("prices", "P6", "kept", "2"))

== The price of a shelf life

A product's _cycle_ is the time between its lots when nothing expires. We expected the price of a shelf life to follow from a _ratio_: the time in which a lot can be sold, over the cycle.
#if cheap != none and dear != none [
  We fitted rules to the four odd real instances, and checked them on the four even ones. The ratio alone fails. It misses the price by #ratio.at("Error, checking") percentage points on average, and the shelf life alone by #alone.at("Error, checking")#see("rules").

  What it overlooks is opening stock that outlasts the shelf life. Two weeks add #dear.at("Price (%)")% to the cost of P6, and every plan pays #dear.at("Stranded (%)") points for such stranded stock. P4 strands none, and its cost rises by #cheap.at("Price (%)")%. Without the opening stock, two weeks change the cost of the eight instances by #effect("A shelf life of 2 against none, opening stock netted"), and with it by #effect("A shelf life of 2 against none, opening stock kept"). The size of this difference rests on our synthetic cost of waste.

  Our best rule adds #value("factor")% / ratio#super(value("exponent")) to the cost of the stranded stock. Its error of #both.at("Error, checking") points narrowly misses our test, which was to halve that of the shelf life alone, and it is too low on the even instances.
] else [This tier tries that on synthetic instances only.]

#if known("One line: min_days_left 4 against 3") [
  Customers who demand some of the shelf life shorten it in the same way. On a synthetic line with a shelf life of five days, each of the first four days that they demand raises the cost further, by #effect("One line: min_days_left 1 against 0"), #effect("One line: min_days_left 2 against 1"), #effect("One line: min_days_left 3 against 2") and #effect("One line: min_days_left 4 against 3").
]

#tab("rules")
