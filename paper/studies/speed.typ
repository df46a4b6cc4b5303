#import "../lib.typ": *

= Speed

We ran each problem's strongest method beside its paper's model, on the same instances, limit and core. #if results.tier == "quick" [This tier takes a few of the smaller instances and limits of seconds, which caps every ratio.] else [The instances are the larger half of each paper's sizes.] @speed-versus-milp gives two ratios. The first compares whole runs, and so the time to a proof. It is near one where neither method finishes, however different their plans. The second compares the times at which each first held a plan as good as the model's last; where the model found none, any plan of ours counts. The gaps show the quality at the same time, and @speed-convergence how it came about.

#results-table("speed", "versus-milp")
#results-figure("speed", "convergence")

#if has("speed", "versus-pyjobshop") [
  For the plain flexible job shop, a user would sooner pick a library than the paper's model. @speed-versus-pyjobshop compares with PyJobShop on CP-SAT, whose plans pass through our checker like any other.

  #results-table("speed", "versus-pyjobshop")
]

#if has("speed", "reading-growth") [
  The archive also gives the time and memory of the methods, the readers and the checkers at multiples of the papers' largest sizes.
]
