#import "../lib.typ": *
#let (tab,) = doors("lotsizing_public")

#tab("shelf-lives")
#tab("psp", keep: row => int(row.at("Periods")) > 30)
