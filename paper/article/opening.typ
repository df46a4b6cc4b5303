#import "../lib.typ": *
#import "answers.typ"

#pad(x: 1.2cm, y: 0.3em)[
  #set text(size: 9.5pt)
  *Abstract.* Studies of food production scheduling are hard to compare, because each brings its own plant, a commercial solver and often private data. We restate five published problems as rules with independent checkers, and solve them with open software. We then ask three questions.
  _Which published results hold?_ #answers.verdicts
  _What do open methods reach on real data in a minute?_ #answers.minute
  _What does freshness cost?_ #answers.freshness
  One command solves the benchmark's #results.runs runs and rebuilds this article from them.

  *Keywords:* production scheduling; lot sizing; perishable goods; food industry; benchmark; reproducibility

  #if results.provisional [
    _This copy was built from fewer instances or other limits than those of the full tier. It shows that the whole chain works, and its figures and verdicts are provisional._
  ]
  #if reported.len() < problems.len() [
    _Of the four reproductions it covers only these: #reported.map(study => lower(study.title)).join(", ")._
  ]
]

= Introduction

Food adds its own difficulties to scheduling @akkerman2009. Some must age before it is packed, and much spoils soon after. Cleaning depends on what ran before. Dough and cooked meals cannot wait between two steps.

The literature answers with a mixed-integer linear program (MILP) for each plant @mendez2006 @harjunkoski2014. Dairies have had the most attention @entrup2005 @doganis2007 @kopanos2010. Each model is tested on its own plant's data, with a commercial solver. So a reader can seldom repeat an experiment, and the author of a new method has nothing to compare with. Job shops have public instances and best known values @dauzere2024, and so do general MILPs @gleixner2021. We know of no such base for food production.

This article presents one. We took four papers that differ in decision, objective and horizon, and rebuilt their models, heuristics and experiments. We added a fifth problem for the sake of its data, which is from two real bakeries. For each problem we wrote a method that uses its structure and proves a bound. The benchmark fixes the rules of a problem and not a formulation, so models and heuristics meet on equal terms.

We then go beyond the papers, and ask how much food is wasted to meet an uncertain demand. Planning for perishable goods has its own literature @amorim2013. Perishable stock under random demand is an old subject @nahmias1982, and so is lot sizing for a service level @bookbinder1988 @minner2010. We bring the question to lines that several products share, with their hours and changeovers, and play it on real demand.

A supplement holds the models, the proofs, the errata of the four papers and the long tables. It also gives the command that reruns each table and figure.
