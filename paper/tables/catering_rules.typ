#import "../lib.typ": *
#let (tab,) = doors("catering_rules")

#tab("whole-day")
#tab("effects")
