#import "../lib.typ": *
#let unseen = doors("held_out")
#let (random, real) = ((unseen.row)("held-out", "lotsizing/araujo_random"), (unseen.row)("held-out", "lotsizing/araujo"))

= Limits

*Synthetic data.* Three of the four reproductions rest on generated instances. A trend that differs here may hold in the authors' plants, and one that holds is no replication. The real demand is played in plants of our own making, and other plants may rank the policies differently. Of the data that we call real, only the bakeries' is that of a food plant.

*Our reading.* Each of the four printed models needed corrections or assumptions before a plan could be checked against it. The supplement lists them. We did not consult the authors.

*Tuning.* We developed our methods on the sets on which we report them, and then solved sets that we had held out.
#if none not in (random, real) and (unseen.known)("largest-rise") [
  On fresh seeds of the lot sizing, yogurt and catering generators, the mean gap rises by at most #(unseen.value)("largest-rise") points.
  #finding("the gaps are wider on other authors' unseen lot sizing instances", below(number(real, "Mean gap (%)"), number(random, "Mean gap (%)")))[
    The random lot sizing instances of #cite(<araujo2021>, form: "prose") are harder for us. They keep a mean gap of #amount(number(random, "Mean gap (%)"), digits: 0)%, where the real ones keep #amount(number(real, "Mean gap (%)"), digits: 0)% on one thread.
  ]
] else [This tier leaves them out.]

*Baselines.* The papers used commercial solvers, on which their models may do far better than on HiGHS. So our comparisons say what a user of open software gains.

*Measurement.* Many comparisons rest on five to eight instances, and the intervals are not corrected for their number. The papers' models and heuristics ran on the clock, so their plans need not repeat. Unlike plans, proofs carry no certificate that a separate program could check.

= Conclusion

A model as printed is not yet a specification, and a checker shows where the two part. With the rules fixed, open methods that use a plant's structure prove the small instances, and improve on the published costs of one company's lot sizing. The larger bakery, a kitchen's whole day and most of that company's instances keep wide gaps. Under real demand, the plan for the forecast is not the plan to run. What is missing most is data from real food plants. A new set of instances is a folder and a new method is one file, and both get the same limits, checker and tables as ours.

#heading(numbering: none)[Code and data]

The code and the sources of this article are under the MIT licence, and each public set keeps the licence of its source. In a copy of the repository, #raw("scripts/reproduce --tier " + results.tier) solves every run again, and compares itself with the committed results where there are any.#if results.tier == "full" [ That takes hours on two cores.] The numbers here are read from the results, and the build fails if they no longer bear out a finding. The software and this text were written by language models.
