// The three findings, which the abstract states and each section opens with.
#import "../lib.typ": *
#let (real, demand) = (doors("lotsizing_public"), doors("backtest"))

#let verdicts = if all-verdicts.len() == 0 [These results hold no reproduction.] else [
  We judge #all-verdicts.len() published tables and figures. One paper prints its data, and we reproduce #tally("reproduced", "reproduced in part") of its results wholly or in part, on a plant inferred from them. On synthetic data, #tally("trend holds") trends hold and #tally("trend differs") differ.
  #if tally("not decided") > 0 [Our runs cannot decide the other #tally("not decided").]
]

#let longest(deadline, minimised) = {
  let rows = rows-of("baking", "against-published").filter(row => (row.bakery, row.deadline, row.minimised) == ("bk50", deadline, minimised))
  rows.sorted(key: row => number(row, "work")).at(-1, default: none)
}
#let (day, ovens) = (longest("–", "makespan"), longest("934", "idle time"))
#let is-below-published = every(..rows-of("lotsizing_public", "araujo").map(row => below(number(row, "Ours"), number(row, "Published best"))))

#let minute = [
  #if has-study("baking") {
    finding("our search ends a real bakery's day earlier than the published plans", below(number(day, "worst"), number(day, "published")))[
      Our search ends the day of the larger of two real bakeries after #amount(number(day, "mean"), digits: 0) minutes on average. The best published plan takes about #amount(number(day, "published"), digits: 0), but its method starts every dough as early as it can.
    ]
  }
  #if (real.known)("araujo") {
    finding("our annealing is below the published cost of every real lot sizing instance", is-below-published)[
      On all #(real.value)("araujo-plants") real lot sizing instances of one company, our annealing ends below the best published cost. The median saving is #(real.value)("araujo-median-saving")%.
    ]
  }
]

// What the policy `scenarios` wastes at a fill rate of 98%, over the settings with this shelf life.
#let wastes(life) = rows-of("backtest", "scenarios-against-buffer").filter(row => row.at("Shelf life") == life).map(row => number(row, "Waste (%), scenarios"))
#let (short, long) = (wastes("2"), wastes("5"))

#let freshness = if (demand.known)("forecast-fills") [
  We play the real demand of a restaurant and a bakery chain in synthetic plants. Plans for the forecast meet only #(demand.value)("forecast-fills")% of it.
  #finding("a short shelf life multiplies the waste", if () not in (short, long) { 3 * calc.max(..long) < calc.min(..short) })[
    A policy that sizes lots for the forecast's errors can meet 98%. It then wastes #amount(short.sorted().at(0, default: none), digits: 0) to #amount(short.sorted().at(-1, default: none), digits: 0)% of what is made if goods keep for two days, and under #(calc.floor(calc.max(0, ..long)) + 1)% if they keep for five.
  ]
  #if every((demand.clearly)("scenarios against rule, cost", "higher"), (demand.clearly)("scenarios against rule, waste", "within the noise")) == true [A simple rule without a solver costs less, and does not clearly waste more.]
] else [This tier does not measure what freshness costs under real demand.]
