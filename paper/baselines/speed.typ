#import "../lib.typ": *
#let (known, value, effect, tab, fig, see, see-fig) = doors("speed")

We ran each problem's strongest method beside its paper's model, and for kitchens beside CP-SAT too. Within a comparison all methods have the same limit and threads, and start from the problem's quickest constructive plan, whose time counts. CP-SAT has two threads, so that it runs its neighbourhood search, and a setting that was best or within 1% of the best in a trial, which shares only one instance with the comparison. #if results.tier == "quick" [This tier takes a few of the smaller instances and limits of seconds, which caps every factor.] We measure the time to a plan within 1% of the best, and the primal integral, which is the gap to the best plan summed over time#see("versus-milp"). Where the baseline misses the target, the factor depends on the limit and is only a floor; the integral and the curves#see-fig("convergence") then say more. We compare the final objectives too#see("effects").

#if known("factor-araujo-hybrid-milp") and known("factor-published-dp-milp") [
  On data that others wrote, `hybrid` reaches the target on the real plants sooner than `milp` by a factor of #value("factor-araujo-hybrid-milp"), and its final costs differ by #effect("lotsizing/araujo-hybrid-milp"). On the published ice cream cases, the factor of `dp` is #value("factor-published-dp-milp").
]
#if known("factor-contested-hybrid-cpsat") and known("factor-whole-day-hybrid-cpsat") [
  On synthetic kitchens the stronger baseline is CP-SAT. With 8 to 12 dishes the factor is #value("factor-contested-hybrid-cpsat"), and the final plans differ by #effect("catering/contested-hybrid-cpsat"). On the whole day they differ by #effect("catering/whole-day-hybrid-cpsat"). The factor there is #value("factor-whole-day-hybrid-cpsat"), since our own search needs most of the limit.
]

#tab("versus-milp", columns: ("Problem", "Set", "Baseline", "Our time (s)", "Its time (s)", "Factor", "95% interval", "W/T/L", "Its misses", "Our integral (s)", "Its integral (s)"))
#fig("convergence")

#if known("versus-pyjobshop") [
  For the plain flexible job shop, a user would sooner pick a library than the paper's model. We therefore compare with PyJobShop @lan2025 on CP-SAT, whose plans pass through our checker like any other#see("versus-pyjobshop").#if known("effect-catering/behnke-hybrid-pyjobshop") [ Our makespans differ from its own by #effect("catering/brandimarte-hybrid-pyjobshop") on Brandimarte's shops, and by #effect("catering/behnke-hybrid-pyjobshop") on Behnke's larger ones. CP-SAT is made for more threads and longer limits than these.]

  #tab("versus-pyjobshop", columns: ("Set", "Objective", "Our limit (s)", "Better", "Equal", "Worse", "Factor", "95% interval", "W/T/L", "Our integral (s)", "Its integral (s)"))
]

#tab("effects")

#if known("solvers") [The papers' models can also run on SCIP, Gurobi, CPLEX and Xpress. We ran the two open solvers side by side#see("solvers")\; the plans of HiGHS differ from those of SCIP by #effect("solvers").]
The archive also gives the time and memory of every method, reader and checker at up to ten times the papers' largest sizes.
