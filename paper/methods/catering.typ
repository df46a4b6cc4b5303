#import "../lib.typ": *

== Catering

=== Plans

`dispatch` places whole dishes into the gaps that earlier ones left, in six orders and four styles, and keeps the best.
`search` anneals first that order of dishes and then a list of single tasks, with their machines
and oven loads. A list is timed by starting each task as early as those before it allow. Any
schedule, listed by start, comes out no later, so some list is optimal. A move joins two sub-lots in an oven load, gives a task another machine, swaps the times of two sub-lots, or shifts a sub-lot or a dish past a neighbour. The temperature falls from 0.3 to 0.02 times a scale set by the mean length of a task, and late work pays an adaptive penalty. Before any of this, late dishes move forward in the order of `dispatch` until none is late, as in squeaky wheel optimisation. The search keeps each team's free people as a step function of time. It starts a task at the first moment at which its machine is up and its people are free.

*Long days.* For the sum of completions of 250 or more tasks, a _rolling horizon_ builds the day from its start. Dishes enter in Smith's order: those with most work on busy machines go last, as far as their due dates allow. Only a window of about 200 tasks is annealed at a time. The dishes still to come stand as a price on the time at which each machine becomes free. A dish that stays late for four windows enters sooner from then on, and the day is begun again, at most once in a round. Where no priority rule meets the due dates, Smith's order would leave dishes late. They then enter in the order of the best plan, after annealing the dishes' order. The last fifth of a round anneals the whole day at a low temperature.

*Longest waits.* With a limit on a wait, a task may have to start later than it could, so that the next step follows in time. Such a kitchen is therefore searched by whole sub-lots. Each step takes the first gap on one of its machines. If it would wait too long, the step before is placed again, to end that much later. Ruin and recreate @schrimpf2000 replaces the moves of single tasks. A move takes out sub-lots of up to five dishes that are in each other's way, and places them again in another order, with some noise in the choice of machines. The rolling horizon adds a few dishes at a time, and anneals the latest of them and any that are late. If Smith's order ends with a late dish, the day is built again with the most urgent dishes first. That order also serves the first repair and the total tardiness.

*Replanning* turns the work that has begun into the state of the machines, teams and cooling cells, and runs `hybrid` on the rest. It then moves tasks back to their old places where that costs nothing.

*The models.* `milp` is the source's P2 as corrected. A machine without setups has the pairwise orders of P1, so on a plain shop this is P1. Its big-Ms come from the due dates and the objective of `dispatch`. `cpsat` is the usual model for CP-SAT @perron2023,
of optional intervals with a circuit on each machine that has setups, started from `dispatch`. It keeps equal sub-lots in order, and has a cumulative constraint for each team.

=== Proofs and bounds

Up to 130 tasks, `hybrid` gives most of its time to proofs and bounds. Up to 20, CP-SAT goes first and alone. Each extra thread runs a further search, but in a small kitchen the second thread goes on to the bounds.

*Whole ticks.* The methods count time in the longest tick that measures all durations, setups and openings, so thirds and sixtieths are exact. If there is none down to a millionth, times are rounded down to that, or to 0.00001 where one exceeds 100,000. Deadlines gain 0.00005. Both changes only relax the rules, and by less than the checker's tolerance. So bounds hold, and plans are valid.

*Confirmed claims.* We do not rely on the presolve of CP-SAT to prove a model infeasible. A claim that comes before any search counts only after a second solve, without presolve, has made it too.

*Windows.* `hybrid` turns the search's plan into narrow time windows. First, each setup is replaced by the quickest way between its two classes, through other work if need be. With these _least setups_, a setup holds between any two tasks on a machine, neighbours or not, and removing a dish delays no other. The earliest end $L_j$ of dish $j$ in an empty kitchen therefore bounds its completion time, and in any plan better than the best known value $U$,
$ C_j < U - sum_(k != j) L_k. $
CP-SAT searches only these windows, with an order variable for each pair of tasks that can still meet. A circuit is added only where a setup was shortened, which keeps the model exact. A task that cannot avoid a machine gets one more row, its _waiting time_: it starts after the sum of all such tasks before it, and after one change for each of their other classes. Equal sub-lots go first in, first out: if one overtook another while waiting, the two could exchange the rest of their routes without changing any machine's schedule. As in Russian doll search @verfaillie1996, @dolls solves the model for growing sets of dishes. Any plan, cut down to such a set, is a plan of that set under the least setups, so each optimum bounds a partial sum in the next. When a set takes too long and the dishes do not queue, a core-guided search raises the bound. With two threads, both run.

A sub-lot whose machines and waits are all fixed moves as one piece. Two such sub-lots can start only at certain distances from each other. CP-SAT gets those as one choice, which settles their order on every machine that they share.

#algorithm[The proof for a kitchen of $n$ dishes, given a plan of value $U$.][
  + Compute the least setups by shortest paths between the classes of food, and with them each dish's earliest end $L_j$.
  + Number the dishes, those with the most sub-lots first, and then those that the plan delays most beyond $L_j$. Let $S_1 = L_1$.
  + For $k = 2, ..., n - 1$, let $S_k$ be the least sum for the first $k$ dishes under the least setups. Its model has the rows $C_j >= L_j$ and $sum_(j <= i) C_j >= S_i$ for $i < k$, and looks only for sums below the plan's. Then $S_k + sum_(j > k) L_j$ is a bound.
  + Solve all $n$ dishes with the true setups, the same rows and $sum_j C_j < U$. Each solution lowers $U$, and when none is left, $U$ is optimal.
] <dolls>

*Stations.* In a large kitchen a linear program gives a second bound. A station of $m$ machines that can begin at
time $h$ does any work $W$ on average no sooner than $h + W slash 2m$, and each dish completes at
least its remaining route after its part of that work. Let dish $j$ have the work $W_j$ there, whose middle lies on average at least $ell_j$ before its completion. Every set $J$ of dishes, with the total work $W_J$, then satisfies
$ sum_(j in J) W_j (C_j - ell_j) >= W_J (h + W_J slash 2m). $
We minimise $sum_j C_j$ under these rows, and find the most violated by sorting the dishes by $C_j - ell_j$. A team counts as one more station.

*Prices.* We relax capacity on a time grid @hoitomt1993. Let $lambda_(r t) >= 0$ be the price of resource $r$, a machine or a team, in tick $t$, and $c_(r t)$ its capacity. A task that runs from $s$ to $e$ pays $w sum_(s - sigma <= t < e) lambda_(r t)$. Here $sigma$ is the shortest setup that can precede it, and $w$ is its share: 1 of a work station, $1 slash k$ of an oven whose load can hold at most $k$ of the dish's sub-lots with it, and its portions or people over the capacity of a cooling cell or team. This does not see that a machine must change foods, which is why most of a whole day's gap is the bound's. The prices bound sums of completion times and of tardiness, but not the makespan. They are left out where the limit allows too few steps.

*Queues.* We therefore keep the sequence of each machine $m$ that 3 to 20 _turns_ cannot avoid. A turn is a task, or the first load of sub-lots that may share an oven. Each such task $i$ gets prices $mu_(i t) >= 0$, and also pays $M_i (s_i) = sum_(t >= s_i) mu_(i t)$. The machine earns $M_i$ at the start of $i$'s turn. Let $R_m$ be the most that it can earn in any order of its turns, timed as early as the least setups allow. Let $F_i (C)$ be the least that sub-lot $i$ pays to finish by $C$, which a shortest path through its steps gives for all $C$ at once.

#proposition[For all $lambda, mu >= 0$, the sum of completion times is at least
$ sum_j min_C (max(C, L_j) + sum_(i in j) F_i (C)) - sum_(r, t) lambda_(r t) c_(r t) - sum_m R_m. $ <priced>]
#proof[Take any plan. Its dishes' completion times and payments add up to at least the first sum. It uses no resource beyond $c_(r t)$, so its payments at $lambda$ are at most the second. Its order on machine $m$ is one of those behind $R_m$, in which no turn starts later than its tasks do in the plan. As $M_i$ never rises with time, its payments at $mu$ are at most $R_m$.]

We hold each price for an eighth of a mean task's length, and maximise (@priced) by 1,500 deflected subgradient steps with Polyak's length. During the steps, a short annealing estimates $R_m$. The bound is claimed only at the mean of the last prices, where dynamic programming over the subsets of turns @held1962 gives $R_m$ exactly; its labels are the undominated pairs of an end and earnings for each subset and last class, and take up to about 400 MB. We then branch, best first, on the dish whose $C$ varied most over the steps: it completes by its mean, or later. A child takes 200 steps from its parent's prices. Large kitchens have no queues, and (@priced) is then the bound by prices alone. For tardiness, the delay takes the place of $C$.

*Least waits and weights* keep all these arguments. Routes and windows include the least waits, and costs the weights. A dish's spare cost in its window is divided by its weight. Least waits are rounded down to ticks. Weights are whole multiples of a common unit, and are rounded down where there is none.

*Longest waits* change more.

- It is no longer true that some list of tasks, each as early as it can be, is optimal. Only CP-SAT or a bound proves a plan optimal.
- A longest wait is rounded up to ticks, and gains a tick if a duration was rounded down. The same holds on the coarser clocks of the relaxations.
- Least setups, growing sets and waiting times still hold, since leaving a dish out changes no other dish's waits.
- Equal sub-lots still go in order, and first in, first out. After the exchange, both waits lie between the two old ones.
- The windows leave a longest wait out, unless the step before is kept in a replan. CP-SAT has it as a constraint.
- Stations, prices, queues and branching leave it out, which can only lower the bound. So a tight limit widens the gap.

The tests compare the exact methods with brute force on small random kitchens. Those have zero times, setups with short cuts, tight hours, waits, weights, and times that no tick measures.

=== Plain job shops

With unit machines only, one sub-lot a job and no setups, opening hours or due dates, the kitchen is the classic flexible job shop @buddala2018. For the makespan, a compiled tabu search moves one operation of a critical path at each step, much as in #cite(<mastrolilli2000>, form: "prose"): to
either end of its block, from an end into the block, or to its best place on another machine. A
move is scored by the longest path that it creates, plus a charge for any work that it adds. The charge and the lengths of the bans are drawn anew for each schedule.
A small population, kept apart by a distance that shrinks over the run, supplies new starts
between pairs of its members. A start averages their times, which keeps every precedence that they share, or takes each job from one of them. For the sum of completions, simulated annealing on the order of the
jobs and then on single operations takes the tabu search's place.

For the sum of completions, the bound by prices applies, and the annealing starts from the mean of its solutions.
Other bounds come from three sources. A group of machines must do all the work that can go nowhere else,
and each machine in use also waits for one job's earlier steps and leaves one job's later steps. For the sum of completions, the jobs queue for the group as on equal machines, where shortest first is optimal even with interruptions.
CP-SAT tightens this by choosing the machines, with no sequence. Last, CP-SAT gets the whole shop
with the objective held below the best plan's, in turns with the search: if that model is
infeasible, the plan is optimal. Times enter these models rounded down to whole ticks, which can
only lower a bound, and plans are timed with the true values.

=== Synthetic kitchens

The hospital's data is unpublished. Our generator draws a kitchen of the same shape, and was fixed before any method was tuned.

- It has 5 preparation stations, 2 mixers, 2 slicers, 5 ovens, 4 kettles, 4 sealers, 5 cooling cells and 2 labellers. Work stations and ovens open 1 to 3 h into the day.
- There are 10 routings of 3 to 5 steps. Each step has 2 or 3 machines of unequal speed.
- A dish has 1 to 3 sub-lots of up to 120 portions. A kitchen takes the first dishes of its seed's menu. From 4 to 12 dishes the sizes are those of the source's Table 3, and 84 dishes have 372 operations.
- Setups take 0.05 h within one of six foods, and 0.1 to 0.45 h between foods.
- Deliveries leave every 2 h. A dish is due for the first that leaves at least 1 h after a plain plan in menu order completes it, so the due dates can be met. That plan keeps any limits on waits.
- With teams, cooks prepare, mix and slice, and a mixer takes two of them. Packers seal and label.

The whole day is long: good plans take most of 24 h, and on some seeds more.

In that kitchen the dishes hardly wait for each other, whereas the source's mean completion time rises from 3.9 h with 4 dishes to 6.4 h with 8. A _contested_ kitchen has the same dishes, each step with its quickest times. But they share one preparation station, one oven, one kettle, two sealers and two cooling cells, and the kitchen opens half an hour earlier. We chose these figures so that the mean optimum of five seeds is within 10% of the source's at each of its five sizes. We fixed them before comparing any methods. The optima of its Table 3 therefore test nothing.
