#import "../lib.typ": *
#let (known, tab) = doors("catering")

#if known("table3-sizes") {
  claims-table("catering", ("Table 3", "Figure 2"))[The findings of the catering paper, tested with `milp` on contested synthetic kitchens.]
}
#tab("effects")
