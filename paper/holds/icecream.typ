#import "../lib.typ": *
#let (value,) = doors("icecream")
#let count(name) = int(value(name))

== Ice cream

#finding("nearly all published ice cream makespans are optimal", count("proven") == count("cases") and count("agreeing") >= 0.9 * count("cases"))[
  Nearly all published makespans equal the optima of the plant that we inferred. Our dynamic program proves all #value("cases") cases, each within #value("dp-longest-ms") ms. Of these optima, #value("agreeing") agree with the paper's to #value("tolerance-h") h.
] Ours is lower in #value("lower") cases and higher in #value("higher"). A published value below a proven optimum means that our rules or data differ from the authors'.

This agreement is in-sample. Our copy of the paper lacks its figures. So we inferred each line's vessels and the order of its products from the same tables, and judge its Figure 3 only by its makespans. The agreement shows that one simple plant explains the results, and not that this plant is the authors'.
