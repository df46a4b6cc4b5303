#import "../lib.typ": *
#let (known, tab, fig, see, see-fig) = doors("speed")

We ran each problem's strongest method beside its paper's model, and for kitchens beside CP-SAT too. Within a comparison all methods have the same limit and threads, and start from the problem's quickest constructive plan, whose time counts. CP-SAT has two threads, so that it runs its neighbourhood search, and the setting that did best in a trial, which shares only one instance with the comparison. #if results.tier == "quick" [This tier takes a few of the smaller instances and limits of seconds, which caps every factor.] We measure the time to a plan within 1% of the best, and the primal integral, which is the gap to the best plan summed over time#see("versus-milp"). Where the baseline misses the target, the factor depends on the limit and is only a floor; the integral and the curves#see-fig("convergence") then say more. We compare the final objectives too#see("effects").

#tab("versus-milp", columns: ("Problem", "Set", "Baseline", "Instances", "Our time (s)", "Its time (s)", "Factor", "95% interval", "Its misses", "Our integral (s)", "Its integral (s)"))
#fig("convergence")

#if known("versus-pyjobshop") [
  For the plain flexible job shop, a user would sooner pick a library than the paper's model. We therefore compare with PyJobShop @lan2025 on CP-SAT, whose plans pass through our checker like any other#see("versus-pyjobshop").

  #tab("versus-pyjobshop", columns: ("Set", "Objective", "Our limit (s)", "Better", "Equal", "Worse", "Factor", "95% interval", "Our integral (s)", "Its integral (s)"))
]

#tab("effects")

#if known("solvers") [The papers' models can also run on SCIP, Gurobi, CPLEX and Xpress. We ran the two open solvers side by side#see("solvers").]
The archive also gives the time and memory of every method, reader and checker at up to ten times the papers' largest sizes.
