#import "../lib.typ": *

== Yogurt

*Rules.* `rule-random` and `rule-company` are our reading of the tool. They insert each day's orders, at random or in the company's order, on the line that is free first, on the due day or earlier, rounded up to the minima. `rule-expert` is the best that we could write without a solver. It places whole families at their cheapest positions, tight lines first, and then makes a fixed number of repairs by ruin and recreate @schrimpf2000: a few products are taken out, a block is opened, closed or moved, and the products go back. Early repairs are kept even if they cost a little. With these repairs it is a metaheuristic of ours. The paper's rules make one pass, so every verdict rests on its first draft.

*The tightened model.* For each line and day, binaries $y_b$ say that block $b$ is packed, $o_b$ that it comes first, and $x_(a b)$ that it follows block $a$. A changeover carries as a flow $h_(a b)$ the hours that the rest of the day needs after it. With $underline(P)_a$ the least work of a block,
$ sum_b o_b <= 1, quad o_b + sum_a x_(a b) = y_b, quad sum_c x_(b c) <= y_b, $
$ P_b + sum_c (theta_(b c) x_(b c) + h_(b c)) <= W_b o_b + sum_a h_(a b), quad 0 <= h_(a b) <= (min(W_b, W_a - underline(P)_a) - theta_(a b)) x_(a b). $ <hours-flow>
A lot $i$ is a product $p$ on a line and day $t$, with a binary $z_i$. Its quantity $Q_i$ is made of shares $w_(i k)$ of the orders $d_(p k)$ that are due on days $k >= t$, and of a surplus $s_i$. Let $q_(p k)$ be the share that is bought, and let the binary $m_(r t)$ say that recipe $r$ is fermented. With minimum lots $underline(Q)$, and limits $underline(R)$ and $overline(R)$ on a recipe,
$ Q_i = s_i + sum_k d_(p k) w_(i k) >= underline(Q)_i z_i, quad w_(i k) <= z_i, quad s_i <= max(underline(Q)_i, underline(R)_r) z_i, quad q_(p k) + sum_i w_(i k) = 1, $
$ z_i <= y_b <= m_(r t), quad y_b <= sum_(i in b) z_i, quad underline(R)_r m_(r t) <= sum_(i in (r, t)) Q_i <= overline(R)_r m_(r t). $
The work $P_b$ is linear in $z$ and $Q$. The objective charges $sum_b o_b$ with the line's daily cost, $m$ with the recipe's, $x$ with the changeover's, $q$ with the purchase, and $Q$ with the packing. A share is held for $k - t$ days, and a surplus to the end.

#proposition[The tightened model has the optimum of the problem.]
#proof[Buying before the due day never pays, and a surplus above both minima can be cut, so some optimal plan has this form. Along the day's path, the least flow that (@hours-flow) allows into a block is the left side of (@day-fits) without that block's own changeover, so the two conditions agree. Summing (@hours-flow) over a cycle off the path shows that it holds no work.]

We add three kinds of valid rows. Cuts against cycles are separated by minimum cuts. For each hour of readiness, all blocks that wait for it share its window. And once the days on which a product or recipe is packed are known, each batch is at least the minimum and lasts until the next. These choices are the paths of a small network, and the stock must be at least that of a mixture of such _stock paths_.

*The default method* (`hybrid`) goes on with the expert's repairs as simulated annealing, and then re-optimises two days, a line or a few recipes in turn on this model, by fix-and-optimise. Its bound comes from a forest of branch-and-bound trees. Groups of lines that share no product are tied only by recipes. We give each group its own copy of a shared recipe, and add a binary _link_ for each day and set of groups that might use one batch; a link refunds all but one of their costs and waives their minima. Every plan is a solution of this relaxation at its own cost. Each group $g$ gets a copy of its links, whose cost is divided by the duals of the linear relaxation, and a tree with open nodes $N_g$. Any solution lies in one open node of each tree, and these cannot have fixed a link differently. With $z(n)$ the bound of node $n$,
$ min { sum_g z(n_g) : n_g in N_g, "no link is fixed to both" 0 "and" 1 } $ <forest-bound>
is thus a lower bound. @forest branches in the nodes that attain it. Groups that agree on their links cost the sum of their trees' sizes, where a single tree would need their product. The same nodes guide the search for plans, which frees the lots on which they differ from the best one. If the relaxation is solved with a gap left, all lines form one group, whose tree is exact. The smallest instances and those of plant B's size go to HiGHS whole. With two threads, one raises the bound while the other searches for plans.

#algorithm[The forest of linked trees for yogurt, given a plan of cost $U$.][
  + Solve each group's root. Keep a queue of _scenarios_, each of which fixes some links, ordered by their bounds; the first fixes none.
  + Take the lowest scenario, and from each tree the cheapest open node that agrees with it. The scenario's bound is the sum of theirs; drop it if a tree has no such node.
  + If two of these nodes fix a link differently, split the scenario on that link. In that case, or if it is no longer the lowest, go to step 2.
  + The sum is now (@forest-bound). Stop if it reaches $U$, or if the nodes are whole and agree on every link.
  + Of the trees whose node is fractional or differs from the others on a link, take the one that has had the least time. Branch its node by pseudocosts, adding for a link the gain expected in the other trees. Go to step 2.
] <forest>
