#import "../lib.typ": *
#let (tab,) = doors("lotsizing")

#tab("effects")
