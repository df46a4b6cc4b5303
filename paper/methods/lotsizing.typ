#import "../lib.typ": *

== Lot sizing

*The paper's model* (`milp`) is transcribed with each lot limited by the hours and the demand within its reach. Its relaxation is weak: a line that is set for a fraction of every family pays no changeover.

*The heuristics* (`rf`, `rf-fo`) follow the paper's algorithms on one model that is changed in place. The verdicts use the paper's model. By default the heuristics use our _slot model_, which has changeovers as flows, and the shares and presence rows that follow. Each window's relaxation is solved from the last basis, and branching starts only where it is fractional.

*Walks* (`flow`). We drop the slots. Let $u_(l f t)$ say that line $l$ starts day $t$ in family $f$, and $v_(l f t)$ that it runs $f$ on that day. Let $n_(l f g t)$ count the day's changeovers from $f$ to $g$, and $e_(l f t) = sum_g n_(l g f t)$ those into $f$. Lots $z_(l p t)$ and amounts $x_(l p t)$ are now by day, and $w_(l p t k)$ is the share of demand $d_(p k)$ that the line makes on day $t$, of which a part $gamma_(p, k-t)$ survives until then. With $S$ slots a day,
$ sum_f u_(l f 1) = 1, quad u_(l f t) + e_(l f t) = sum_g n_(l f g t) + u_(l, f, t+1), quad max(e_(l f t), u_(l, f, t+1)) <= v_(l f t) <= u_(l f t) + e_(l f t), $ <walk>
$ sum_f v_(l f t) <= S, quad w_(l p t k) <= z_(l p t) <= v_(l, f(p), t), quad sum_(p in f) x_(l p t) >= m_(l f) e_(l f t), $
$ x_(l p t) >= sum_k d_(p k) w_(l p t k) slash gamma_(p, k-t), quad sum_(l, t) w_(l p t k) = 1. $
The hours are limited as before, and a share bears the cost of its holding and ageing. What a minimum lot forces beyond all demand is oversold, wasted or held to the end, whichever is cheapest; under a storage limit the ways that free the room sooner are kept too. Ranks on the families keep each day's changeovers connected. In addition, for $p$ in $f$ and each first day $j$,
$ sum_(t >= j) w_(l p t k) <= v_(l f j) + sum_(t > j) e_(l f t), $ <presence>
summed over the days that can serve $k$: the shares add up to at most 1, and are 0 unless the line is in the family on day $j$ or enters it later. Without these _presence_ rows, half a line could make every second lot. As written, (@walk) enters a family at most once a day. A family that is a shortcut between two others, in time or cost, gets further visits, each with its own lots and minimum.

#proposition[The walk model has the same optimum as the paper's.]
#proof[No cost or time is negative, so the lots of one product within one run of its family on a day can be merged. So can those of the family left from the day before, with a later visit of it. A repeated visit of a family can be dropped, and its lots moved to the last visit, unless the family is a shortcut. Thus some optimal plan is a solution of the model. Conversely, a day's changeovers are connected and balanced, so they form an Euler walk, whose visits fit in the slots.]

`flow` starts from a greedy plan and solves the relaxation, with cuts against subtours. If that is not integral, it dives for whole visits, improves the plan in neighbourhoods of lines and days, fixes what the reduced costs rule out, and lets HiGHS branch on the rest.

*The default method* (`hybrid`) chooses by structure. Small instances, and those with a line for each family and hours to spare, go to `flow`. Most others get simulated annealing over a list of lots for each line and day. A move adds, drops, relocates or resizes a lot, exchanges two stretches of a day, lets another family run across midnight, or swaps lots between lines. A short ejection chain then relieves the days that it overfilled. Stock is sold oldest first, so a move prices only the days and products that it touches. Hours, storage and demand may be violated, at penalties that rise while they are and fall otherwise. Half of the time goes to one long cycle of cooling, from 0.3 to 0.035 times the typical cost of a lot, and the rest to nine short ones that reheat the best plan. Each cycle ends with a quench, and a linear program chooses the final quantities.

Its bound is the linear relaxation of the walk model, with cuts against subtours. Each amount is split by whether the line stays in the family all day, starts the day in it, or enters it, which stops a fraction of a line that stays from lending its hours to one that moves. The simplex method would not finish on the real plants, so we use a restarted Halpern iteration @lu2024. All variables have finite ranges, so its duals give a valid Lagrangian bound at any step.

Where one line makes one full lot a day, demand falls into orders of one lot each. A beam search then goes backwards in time, over states that hold each product's open orders and the product that is made next. A plan is also a path through days and orders that makes each order once. With a price on each order in place of that rule, a cheapest path is a bound, which the volume algorithm @barahona2000 maximises.
