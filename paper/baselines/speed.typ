#import "../lib.typ": *
#let (known, value, row, effect, median, tab, fig, see, see-fig) = doors("speed")
#let factor = quoted.with(mean: "Factor", unit: "")

We ran each problem's strongest method beside its paper's model, and for kitchens beside CP-SAT too. Within a comparison all methods have the same time limit and threads. All but PyJobShop's defaults start from the problem's quickest constructive plan, whose time counts. CP-SAT has two threads, so that it runs its neighbourhood search, and a setting that was best or within 1% of the best in a trial, which shares only one instance with the comparison. #if results.tier == "quick" [This tier takes a few of the smaller instances and limits of seconds, which caps every factor.]

We measure the time to a plan within 1% of the best known, which may come from a longer run, and the primal integral @berthold2013, which is the gap to the best plan summed over time#see("versus-milp"). Where a method misses the target, the factor depends on the limit; the integral and the curves#see-fig("convergence") then say more. We compare the final objectives too#see("effects").

#let real = row("versus-milp", "araujo", "hybrid", "milp")
#if real != none and row("versus-milp", "published", "dp", "milp") != none [
  On the published ice cream cases, `milp` takes longer than `dp` by a factor of #factor(row("versus-milp", "published", "dp", "milp")). On the real lot sizing instances, the final costs of `hybrid` differ from those of `milp` by #effect("hybrid against milp, lotsizing/araujo"). But `milp` returns its start unchanged on #real.at("Its start unchanged") of these #real.at("Instances"), and there the figure only compares `hybrid` with our own greedy plan. The tables count such runs for every baseline.

  #if row("effects", "hybrid against fo, lotsizing/araujo") != none [A stronger baseline is fix-and-optimise from the same start, against which the change is #effect("hybrid against fo, lotsizing/araujo"), with a median of #median("hybrid against fo, lotsizing/araujo"). The labels `rf-s1` and `rf-s9` are two relax-and-fix strategies of #cite(<araujo2021>, form: "prose"). They were made for an hour of CPLEX, and often keep the start here.]
]

#if row("versus-milp", "contested", "hybrid", "cpsat") != none and row("versus-milp", "whole-day", "hybrid", "cpsat") != none [
  On synthetic kitchens the stronger baseline is CP-SAT. With 8 to 12 dishes the factor is #factor(row("versus-milp", "contested", "hybrid", "cpsat")), and the final plans differ by #effect("hybrid against cpsat, catering/contested"). On the whole day they differ by #effect("hybrid against cpsat, catering/whole-day"). There the table counts how often our own search misses the target too. We have not compared with the kitchen authors' own metaheuristics @abderrabi2021.
]

#tab("versus-milp", columns: ("Problem", "Set", "Baseline", "Our time (s)", "Its time (s)", "Factor", "95% interval", "W/T/L", "Our misses", "Its misses", "Its start unchanged", "Our integral (s)", "Its integral (s)"))
#fig("convergence")

#if known("versus-pyjobshop") [
  For the plain flexible job shop, a user would sooner pick a library than the paper's model. We therefore compare with PyJobShop @lan2025 on CP-SAT, whose plans pass through our checker like any other#see("versus-pyjobshop"). #value("pyjobshop-settings")#if known("hybrid against pyjobshop, catering/behnke") [ Our makespans differ from its own by #effect("hybrid against pyjobshop, catering/brandimarte") on Brandimarte's shops, with a median of #median("hybrid against pyjobshop, catering/brandimarte"), and by #effect("hybrid against pyjobshop, catering/behnke") on Behnke's larger ones. #if known("hybrid against pyjobshop, catering/brandimarte, 60 s") [With a minute, on the five shops where PyJobShop was furthest behind in a trial, the change is #effect("hybrid against pyjobshop, catering/brandimarte, 60 s").] CP-SAT is made for more threads and longer limits than these.]

  #tab("versus-pyjobshop", columns: ("Set", "Objective", "Our limit (s)", "Better", "Equal", "Worse", "Factor", "95% interval", "W/T/L", "Our integral (s)", "Its integral (s)"))
]

#tab("effects")

#if known("solvers") [The papers' models can also run on SCIP @bestuzheva2023, Gurobi, CPLEX and Xpress. We ran the two open solvers side by side#see("solvers")\; the plans of HiGHS differ from those of SCIP by #effect("milp on HiGHS against SCIP").]
The archive also gives the time and memory of every method, reader and checker at up to ten times the papers' largest sizes.
