#import "../lib.typ": *

= Speed

We ran each problem's strongest method beside its paper's model, on the same instances, limit and core. #if results.tier == "quick" [This tier takes a few of the smaller instances and limits of seconds, which caps every ratio.] else [The instances are the larger half of each paper's sizes.] @speed-versus-milp gives two ratios. The first compares whole runs, and so the time to a proof. It is near one where neither method finishes, however different their plans. The second compares the times at which each first held a plan as good as the model's last; where the model found none, any plan of ours counts. The gaps show the quality at the same time, and @speed-convergence how it came about.

#if problems.all(study => has("speed", study + "-speed-up")) [
  Over whole runs the factor is #fact("speed", "icecream-speed-up") for ice cream, #fact("speed", "lotsizing-speed-up") for lot sizing, #fact("speed", "yogurt-speed-up") for yogurt and #fact("speed", "catering-speed-up") for catering. A run of ours that ends without a proof uses its whole limit too, and so contributes a factor of at most one.
]

#results-table("speed", "versus-milp")
#results-figure("speed", "convergence")

#if has("speed", "versus-pyjobshop") [
  For the plain flexible job shop, a user would sooner pick a library than the paper's model. @speed-versus-pyjobshop compares with PyJobShop on CP-SAT, whose plans pass through our checker like any other.

  #results-table("speed", "versus-pyjobshop")
]

#if has("speed", "reading-growth") [
  @speed-reading-growth shows the readers and checkers at multiples of the papers' largest sizes. The ice cream tables grow with the square of the scale, since they hold a changeover for each pair of products. The archive gives the time and memory of every method at these sizes.

  #results-figure("speed", "reading-growth")
]
