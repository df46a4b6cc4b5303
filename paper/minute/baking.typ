#import "../lib.typ": *
#import "../article/answers.typ": day, ovens
#let (row, fig, see-fig) = doors("baking")
#let minutes(cells, column) = amount(number(cells, column), digits: 0)
#let small = row("against-published", "bk15", "idle time", "471")

== Two bakeries

#finding("our search leaves ovens idle for less than half the published time", if ovens != none { below(2 * number(ovens, "worst"), number(ovens, "published")) })[
  The larger gain is in the time for which hot ovens stand idle. Given the best published makespan as its deadline, our search leaves the larger bakery's ovens idle for #minutes(ovens, "mean") minutes. The published plan leaves them idle for #minutes(ovens, "published")#see-fig("fronts"). With a later finish, the least published idle time is #minutes(row("hypervolumes", "bk50", "published"), "least idle time") minutes. Our figures are means of #minutes(ovens, "runs") seeds, each with #minutes(ovens, "work") units of work on one thread.
]
#if small != none and small.proven == small.runs [
  In the smaller bakery we prove that #minutes(small, "mean") idle minutes are the least for its shortest day. The published plan has #minutes(small, "published").
]

#cite(<babor2023>, form: "prose") search only the order of the doughs, and start each as early as it can. Our search may start a batch at any time, which is how it closes the gaps in an oven. So the comparison is between two spaces of plans, more than between two searches. The day's bound is #minutes(day, "bound") minutes, far below our plans, so better ones may exist.

The data @babor2022 is a transcription that we could not check against the original workbooks. Most published points were read off figures. The paper does not mention batches. We repeat each dough as often as its data says, which gives makespans in the paper's range. Our larger bakery has nine oven compartments, and the paper's has ten. We also tuned our search on the larger bakery. For these reasons we claim no record.

#fig("fronts", caption: [What a later finish saves in idle ovens, in the smaller bakery (bk15) and the larger (bk50). The label `hybrid` is our ruin and recreate, and `nsga2` is the paper's genetic algorithm as we rebuilt it. Each front pools its method's runs under work limits. On the larger bakery ours had far more work in all. The data is a transcription, and most published points were read off figures.])
