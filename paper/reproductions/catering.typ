#import "../lib.typ": *
#let (known, value, verdict, tab, fig, see, see-fig) = doors("catering")

== Catering

The hospital's data is unpublished, so our kitchens are synthetic. They have its 29
machines and 10 routings, and a nested series has exactly the jobs, sub-lots and operations of its
Table 3. In the _uncontested_ kitchens the dishes hardly wait for each other, whereas the paper's mean completion
time rises steeply with their number. The _contested_ kitchens put the same dishes on fewer machines. We fitted them to
the optima of that table alone, before comparing any methods on them. Only trends can be compared.

#if known("table3-sizes") [
  #if known("calibrated-sizes") [The mean optimum of the contested kitchens is within 10% of the paper's at #value("calibrated-sizes") sizes; `hybrid` proves #value("calibration-proven") of the optima behind these means.]
  On them the verdict is #verdict("Table 3") for the authors' Table 3 and #verdict("Figure 2") for their Figure 2 (@catering-claims). Which sizes a solver proves within a limit is a matter of its speed, and decides nothing; we test whether each further dish makes the proof longer.

  We run both exact methods for #value("table3-limit") s, without a start plan#see("table3-sizes"). Of the instances with up to 8 dishes, `milp` proves #value("table3-milp-small-proven") and `hybrid` #value("table3-hybrid-small-proven"). Of the sizes that the paper left open, they prove #value("table3-milp-open-proven") and #value("table3-hybrid-open-proven"). The time of both grows steeply with the dishes#see-fig("figure2-time"). The largest gap that `hybrid` leaves is #value("table3-hybrid-worst-gap")%.
]

#tab("table3-sizes", columns: ("jobs", "operations", "paper: sum (h)", "paper: time (s)", "sum (h)", "milp: proven", "milp: time (s)", "milp: gap (%)", "hybrid: time (s)", "hybrid: gap (%)"))
#fig("figure2-time", placement: none)
