#import "../lib.typ": *
#let (value, see) = doors("icecream_rules")

*How firm is our reading of the ice cream plant?* We inferred the vessels and the products' order from the same tables against which we test them, so the #value("agreeing-ours") agreements among #value("cases") makespans are in-sample. They fall when one thing in the reading is changed#see("readings"). No time-out or misprint explains #value("unexplained-cases") of the differing makespans#see("unexplained"). The model exactly as printed gives #value("explained-by-printed") of them. If the packing changeover from X to W takes no time, #value("explained-by-x-to-w") follow, and #value("explained-by-l1") equal the optimum of line L1 alone. These readings were found from those same values, so they are conjectures.
