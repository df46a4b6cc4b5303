#import "../lib.typ": *
#let (known, row, clearly) = doors("catering")
#let shops = row("public-sets", "brandimarte")

#if shops != none [
  == Public job shops

  A kitchen without its special rules is a flexible job shop, for which public test sets and strong results exist. They are not real data.
  #finding("our makespans are level with the best known on Brandimarte's shops", clearly("hybrid against the best known, brandimarte", "higher") != true)[
    In #shops.at("limit (s)") s, our search is level with the best known makespans @scheduleopt on the shops of #cite(<brandimarte1993>, form: "prose"). It matches or beats #shops.at("best known or better") of the #shops.instances.
  ]
  The supplement compares it with the library PyJobShop @lan2025.
]
