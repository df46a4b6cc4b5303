== Perishable lot sizing

In the general lot sizing and scheduling problem of #cite(<alipour2020>, form: "prose"), each day of each line has a fixed number of slots, and each slot is set for one product family. A lot pays a setup. A change of family pays a sequence-dependent changeover and must be followed by a minimum lot. Goods pass quality control, then lose a share each day, sell for less as they age, and expire. The paper solves its model with CPLEX, and proposes relax-and-fix (RF) and fix-and-optimise (FO) over windows of $alpha$ slots that overlap by $beta$.

Let $y_(l f s)$ say that line $l$ is set for family $f$ in slot $s$, $z_(l p s)$ that it makes a lot of product $p$ there, and $x_(l p s)$ how much. Let $I_(p t a)$ be the stock of age $a$ on the morning of day $t$, and $q_(p t a)$ the sales from it. With minimum lots $m$, demands $d$ and losses $lambda$,
$ sum_f y_(l f s) = 1, quad x_(l p s) > 0 => z_(l p s) = 1, quad z_(l p s) <= y_(l, f(p), s), quad sum_(p in f) x_(l p s) >= m_(l f) (y_(l f s) - y_(l, f, s-1)), $
$ I_(p t 0) = sum_l sum_(s in t) x_(l p s), quad I_(p, t+1, a+1) = (1 - lambda_(p a)) I_(p t a) - q_(p t a) >= 0, quad sum_a q_(p t a) >= d_(p t). $
Goods in quality control lose nothing and cannot be sold, and goods past their shelf life are waste. A day's changeovers, setups and production must fit in the line's hours, and all stock in the store. The cost of changeovers, setups, production, holding, ageing and waste is minimised.

Real plants have further rules: opening stock, backlog, a ban on selling more than the demand, stock counted in the evening, goods that keep, lines that start set for a family, and forbidden changeovers. The checker and all our methods take these too.
