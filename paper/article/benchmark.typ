#import "../lib.typ": *

= The benchmark

The benchmark is five problems, a checker for each, and one protocol for all methods. @plants-figure shows the plants, and @instances-table their data. Ice cream is from #cite(<wari2016>, form: "prose"), who extend #cite(<kopanos2012>, form: "prose"). Perishable lot sizing is from #cite(<alipour2020>, form: "prose"), and yogurt from #cite(<samouilidou2023>, form: "prose"). Hospital catering is from #cite(<abderrabi2020>, form: "prose"), and baking from #cite(<babor2023>, form: "prose").

#figure(
  include "plants.typ",
  caption: [The five plants, simplified. Blue units work on the food, yellow ones hold it for a set time, and green ones are stock and demand. The _makespan_ is the time at which the last work ends. Routes in the kitchen and the bakery differ by product.],
  kind: image,
  placement: auto,
) <plants-figure>

#figure(
  ruled-table(
    ("Problem", "Real data", "Other data"),
    (
      ([Ice cream], [], [The paper's 50 instances in three variants; synthetic plants]),
      ([Lot sizing], [Eight instances of one company, with up to 7 lines and 26 products; the demand of a restaurant and a bakery chain], [Synthetic instances in the paper's ten sizes; public test sets]),
      ([Yogurt], [], [Two synthetic plants, with 93 and 176 products]),
      ([Catering], [], [Synthetic kitchens of 4 to 84 dishes; public job shops]),
      ([Baking], [A day of each of two bakeries, with 16 and 62 batches], []),
    ),
    columns: (auto, 1fr, 1fr),
    roomy: true,
  ),
  caption: [The instances behind the results of this article.],
  kind: table,
) <instances-table>

== Methods

Each problem has a structure that its general model hides, and our methods differ from the papers' mainly in using it.

*Ice cream: a dynamic program.* Once the order in which the pasteuriser serves the lines is known, every batch can start as early as its rules allow. So only that order needs a search, and a dynamic program does it exactly.

*Lot sizing: walks and annealing.* Products come in _families_, and a line needs a _changeover_ between two families. The paper gives each day a fixed number of _slots_, each for one family, so one plan can be written in many ways. We describe a day as a walk through the product families instead (@walk-figure). We call this the _walk model_, and models of its kind are known @haase1996 @guimaraes2014 @copil2017. We also assign each lot to the days whose demand it meets @krarup1977, which lets the model price age and shelf life exactly. It solves small instances. Large ones get simulated annealing over the lots, and the model's linear relaxation gives their bound. Unlike the local search of #cite(<meyr2000>, form: "prose"), ours moves the quantities itself and solves no linear program in its loop.

#figure(
  include "walk.typ",
  caption: [One day of one line, which makes a lot of each of three families. With numbered slots, a solver must tell equal plans apart. The walk model chooses only the changeovers, the lots, and the family in which the day ends.],
  kind: image,
) <walk-figure>

*Yogurt: annealing and a tighter model.* Annealing finds the plans. The model that bounds them follows a line's hours from each changeover to the next, which makes its relaxation much tighter.

*Catering: local search and decomposition.* Annealing moves single tasks and whole dishes. The constraint solver CP-SAT @perron2023 proves small kitchens. A Lagrangian decomposition @guignard1987 bounds larger ones.

*Baking: ruin and recreate.* The search takes a few batches out and puts them back wherever they fit @schrimpf2000.

== Protocol

A method returns plans, and never reports its own objective. A checker that shares no code with any method recomputes the objective and tests every rule. A method may also prove a _bound_, which no plan can beat. The _gap_ is the distance from a plan to its bound, as a share of the plan's value. We call a plan _optimal_, and its instance _proven_, only if the gap is within 0.01%.

The papers' models are written in Pyomo @hart2011 and run on the open solver HiGHS @huangfu2018. The supplement compares it with SCIP @bestuzheva2023. Methods in one comparison get the same limit and threads, unless we say otherwise.

A run that ends at a time limit gets further on a faster machine, so it does not repeat. Our methods can therefore stop after counted _work_ instead. One unit of work is about a second of one thread. The same seed and work then give the same plan, however slow or busy the machine is. Our methods run on such limits, and we write a unit of a limit as a second. The papers' models get as many seconds on the clock. Comparisons of speed are on the clock for all methods, and so are all measured times.

Comparisons are paired by instance, and average over the seeds first. The text gives the means, and the tables add Student's 95% intervals and the medians. We call a difference _clear_ if its interval excludes zero.
