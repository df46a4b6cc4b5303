#import "../lib.typ": *
#let (known, value, size, change, clearly, tab, fig, see, see-fig) = doors("lotsizing_public")

#if known("araujo") [
  == One company's lot sizing

  #finding("the saving on the real lot sizing instances is clear", clearly("hybrid against the published best", "lower"))[
    Our annealing saves #value("araujo-mean-saving")% on the best published costs on average, but three instances give #value("araujo-top-three-share")% of that#see("araujo").
  ] It is below the published cost in #value("araujo-runs-below") runs. Those costs took CPLEX or relax-and-fix up to an hour @araujo2023, and we take them from the authors' manuscript @araujo2021.

  The instances, P1 to P8, are from a maker of personal care goods. They are the only real data of this model that we found, and nothing in them spoils. They share one company, so the intervals say nothing of others#see("effects").

  #finding("most of the saving on the real instances comes in short runs", below(0.5, if known("early-limits") { change("Short runs of hybrid against the published best") / change("hybrid against the published best") }))[
    Separate runs of about ten seconds already save #size("Short runs of hybrid against the published best") on average, though they need not win on every instance.
  ] The longer runs#see-fig("cost-against-time") end with a gap of #value("araujo-mean-gap")% on average.

  #tab("araujo", columns: ("Instance", "Lines", "Products", "Company", "Published best", "Ours", "Worst seed", "Against best (%)", "Our bound", "Gap (%)", "Time (s)"), caption: [Costs on the real lot sizing instances, on two threads. Ours, the bound and the time are means over the seeds. The company's own plans and the published best are from #cite(<araujo2021>, form: "prose").])

  #comparisons("lotsizing_public", (
    "About a minute, against the published best": "hybrid against the published best",
    "About ten seconds, against the published best": "Short runs of hybrid against the published best",
    "About a minute, against the company's plan": "hybrid against the company's plan",
  ))[The change in cost by our annealing on the real lot sizing instances.]

  #if known("methods") [
    The approach of #cite(<alipour2020>, form: "prose") does not cope with these instances on HiGHS. In #value("methods-limits"), their model finds a plan for #value("methods-milp-plans") of them. Their relax-and-fix, run on a stronger model of ours, finds #value("methods-rf-plans").replace(regex("^0$"), "none").
  ]

  #if has("speed", "hybrid against fo, lotsizing/araujo") {
    let speed = doors("speed")
    finding("our annealing beats fix-and-optimise on the real instances", (speed.clearly)("hybrid against fo, lotsizing/araujo", "lower"))[
      The strongest baseline that we found is fix-and-optimise from a greedy plan. With the same start, time and thread, our plans cost #(speed.size)("hybrid against fo, lotsizing/araujo", digits: 0) less on average. The relax-and-fix of the instances' authors does worse in so short a time on HiGHS.
    ]
  }

  #fig("cost-against-time", caption: [Our plan and bound over time on each real lot sizing instance, with a line for each seed. The panels' scales differ.])
]

#if known("psp-long-reached") and known("james") [
  The same software solves public test sets with a single production line, which are not real data. In _pigment sequencing_ @houndji2014 @ceschia2017, the line makes one unit a period. Our method proves #value("psp-short-proven") short instances. It matches or beats the published cost on #value("psp-long-reached") of the #(value("psp-long-proven").split().last()) long ones. The supplement names the published values that our plans or bounds contradict. On the instances of #cite(<james2011>, form: "prose"), its largest gap is #value("james-worst-gap")%.
]
