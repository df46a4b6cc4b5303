#import "../lib.typ": *
#let (size, change, clearly, see) = doors("yogurt")
#let (draft, repaired) = ("optimised against rule-expert (no repairs), plant ", "optimised against rule-expert, plant ")

== Yogurt

#finding("optimisation clearly saves on the yogurt planner's rule", every(clearly(draft + "A", "lower"), clearly(draft + "B", "lower")))[
  The main result holds: optimisation beats a planner's rule that places each order once. It saves #size(draft + "A", digits: 0) in the smaller plant, A, and #size(draft + "B", digits: 0) in the larger, B#see("effects"). The paper reports 10 to 19%.
] Its data is in a supplement that we could not get, so our weeks are synthetic. Its model does not reach the optimum on HiGHS, so our own plans stand in. The supplement gives their proven gaps.

#finding("a rule that repairs its plan loses under 3% to optimisation", every(below(-3, change(repaired + "A")), below(-3, change(repaired + "B"))))[
  But we wrote that rule ourselves, and the saving depends on what it may do. Once a short search repairs its plan, optimisation saves only #size(repaired + "A", digits: 2) and #size(repaired + "B", digits: 2).
] The planner in the paper also changed the schedule by hand, and so matches neither of our two readings.

#if (judged("yogurt", "Table 9").outcome, judged("yogurt", "Figure 5").outcome) == ("trend differs",) * 2 [
  Two trends differ. In our plant A, doubling line 1 saves more than doubling line 2, and the paper found the reverse. And a rule that takes the orders at random has to buy yogurt, which in the paper it never does. Both depend on data that we had to draw. One trend that holds, on the parts of plant B's cost, was a target of our generator.
]

#if judged("yogurt", "Table 10").outcome == "not decided" and judged("yogurt", "Table 10").claims.filter(claim => claim.holds == none and claim.at("in_scope", default: true)).all(claim => "end within" in claim.statement) [
  In the paper's Table 10, our runs leave only one claim open, which is when plant B's work ends.
]

#comparisons("yogurt", (
  "Plant A: optimised against the rule's one pass": draft + "A",
  "Plant B: optimised against the rule's one pass": draft + "B",
  "Plant A: optimised against the rule with repairs": repaired + "A",
  "Plant B: optimised against the rule with repairs": repaired + "B",
))[The change in cost from optimising a synthetic yogurt week.]
