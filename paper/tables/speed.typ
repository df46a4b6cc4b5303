#import "../lib.typ": *
#let (tab,) = doors("speed")

#tab("solvers")
