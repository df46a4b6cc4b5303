#import "../lib.typ": *
#let (known, value, size, clearly, fig, see, see-fig) = doors("backtest")

== Waste against fill rate

A plan that meets its forecast says nothing of what real demand does to it. So we play lot sizing day by day. Each morning a _policy_ plans a week ahead from the demand of earlier days. That day's lots are made, and then its true demand arrives. The forecast is the mean of the last six days with the same weekday. The _fill rate_ is the share of the demand that is met on its day. Costs leave out the sales that are lost.

#if results.tier == "quick" [This tier has a synthetic history.] else [The demand is published with the ddop package @ddop. We report two half-years of the restaurant, and one for each of three groups of shops. We designed the policies on earlier days, and in the bakery chain on other shops. Each half-year is played with three shelf lives, and with cheap or dear _setups_, which are the fixed costs of lots.] The lines, costs and shelf lives are ours.

We compare three policies, each with a level that trades waste against the fill rate#see-fig("waste-against-fill-rate"). The policy `buffer` plans for the forecast plus a fixed share, with our annealing. The policy `scenarios` starts from such a plan. It then sizes each lot to balance shortage against waste, over the forecast's past errors. The policy `rule` has no solver, and tops each family's stock up in a fixed cycle.

#fig("waste-against-fill-rate", caption: [Waste against fill rate. Each point is one level of a policy, and the vertical line marks 98%. Dashed lines have five times the costs of setups and changeovers. The panels' scales of waste differ. The plants are synthetic.])

#if known("settings-with-less-waste") [
  #finding("sizing lots for the forecast's errors clearly cuts waste, at a clear cost", every(clearly("scenarios against buffer, waste", "lower"), clearly("scenarios against buffer, cost", "higher")))[
    *Sizing lots for the errors cuts waste, and is not free.* At a fill rate of 98%, `scenarios` wastes #size("scenarios against buffer, waste", digits: 0) less than `buffer`#see("effects"). It wastes less in #value("settings-with-less-waste") combinations of demand, shelf life and setup cost. But it makes more lots, so it costs #size("scenarios against buffer, cost", digits: 0) more. Its goods also reach the customer with #size("scenarios against buffer, days left", digits: 0) less of their shelf life left.
  ]

  #finding("no policy with a solver beats the simple rule on both cost and waste", every(clearly("buffer against rule, cost", "lower"), clearly("buffer against rule, waste", "higher"), clearly("scenarios against rule, cost", "higher"), clearly("scenarios against rule, waste", "within the noise")))[
    *Neither policy with a solver beats the simple rule on both cost and waste.* The policy `buffer` costs #size("buffer against rule, cost", digits: 0) less than `rule`, mostly where setups are dear. But it wastes #size("buffer against rule, waste", digits: 0) more, since it joins lots, and larger lots are more exposed to a wrong forecast. The policy `scenarios` costs #size("scenarios against rule, cost") more than `rule`, and does not clearly waste less.
  ]

  These figures read each curve at 98% after the fact.#if results.tier != "quick" [ With five days, `scenarios` nearly always fills more than that. We then take its level of least waste, so there it is compared at a higher fill rate than the others.] The supplement also gives what a planner would have got with levels from the earlier days.

  #comparisons("backtest", (
    "Waste: scenarios against buffer": "scenarios against buffer, waste",
    "Cost: scenarios against buffer": "scenarios against buffer, cost",
    "Days left at the sale: scenarios against buffer": "scenarios against buffer, days left",
    "Waste: buffer against rule": "buffer against rule, waste",
    "Cost: buffer against rule": "buffer against rule, cost",
    "Waste: scenarios against rule": "scenarios against rule, waste",
    "Cost: scenarios against rule": "scenarios against rule, cost",
  ))[The policies at a fill rate of 98%. An instance is here one half-year of demand, with the mean over its shelf lives and setup costs.]
]
