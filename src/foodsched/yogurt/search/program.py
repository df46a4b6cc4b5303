"""The tightened model in HiGHS: its relaxation, and searches of all of it or of a neighbourhood."""

from typing import Any

import numpy as np

from foodsched.solvers.highs import Highs, Outcome, Values
from foodsched.solvers.program import Program
from foodsched.yogurt.models.cuts import cycle_cuts
from foodsched.yogurt.models.solutions import choices, to_draft
from foodsched.yogurt.models.stock_paths import add_stock_paths
from foodsched.yogurt.models.tight import TightModel
from foodsched.yogurt.search.incumbent import Incumbent
from foodsched.yogurt.week import Week

CUT_ROUNDS = 6
NO_PLAN = "the solver proved that the orders do not fit the lines and recipes"


def variable_count(week: Week) -> int:
    """About the size of the tightened model, without building it."""
    days = len(week.days)
    orders = [sum(day + 1 for day in week.days if need[day]) for need in week.need]
    shares = sum(orders[rate.product] + 2 * days for rate in week.rates)
    return shares + 2 * days * sum(map(len, week.change_h))


class Solver:
    """`week` is the incumbent's, or a copy that allows shortages at a price."""

    def __init__(self, best: Incumbent, week: Week) -> None:
        self.best, self.run = best, best.run
        self.model = TightModel(week)
        add_stock_paths(self.model)
        self.highs = self.load(self.model.program)
        self.binaries = np.flatnonzero(self.model.program.integer)
        self.relaxed: Values | None = None
        self.prices: Values | None = None
        """The relaxation's solution and row duals, if it was solved in time."""
        self.is_infeasible = False

    def load(self, program: Program, **options: Any) -> Highs:
        return Highs(program, self.run.threads, self.run.seed, **options)

    def _left_s(self, until_s: float) -> float:
        return min(until_s, self.run.time_limit_s) - self.run.elapsed_s()

    def _note_infeasible(self, outcome: Outcome) -> None:
        if outcome.status == "infeasible" and self.run.plan is None:
            self.is_infeasible = True
            self.run.prove_infeasible(NO_PLAN)

    def relax(self, until_s: float) -> None:
        for _ in range(CUT_ROUNDS):
            outcome = self.highs.solve(self._left_s(until_s), relaxed=True)
            self._note_infeasible(outcome)
            if outcome.status != "optimal" or outcome.values is None:
                break
            self.run.prove_bound(outcome.bound)
            self.relaxed = outcome.values
            self.prices = np.array(self.highs.native.getSolution().row_dual)
            cuts = list(cycle_cuts(self.model, outcome.values))
            for terms in cuts:
                self.highs.add_row(terms, upper=0)
                self.model.program.constrain(terms, upper=0)
            self.prices = np.append(self.prices, np.zeros(len(cuts)))
            if not cuts or self.best.is_over(until_s):
                break

    def start(self) -> dict[int, float]:
        values = choices(self.model, self.best.draft)[self.binaries]
        return dict(zip(self.binaries.tolist(), values.tolist(), strict=True))

    def consider(self, values: Values) -> None:
        self.best.consider(to_draft(self.model, values), self.model.week)

    def solve_within(self, free: Values, limit_s: float, gap: float) -> Outcome:
        """Search with all binaries but the `free` ones as in the best plan."""
        chosen, is_free = choices(self.model, self.best.draft)[self.binaries], free[self.binaries]
        self.highs.set_bounds(self.binaries, chosen * (1 - is_free), np.maximum(chosen, is_free))
        outcome = self.highs.solve(limit_s, gap=gap, start=self.start())
        self.highs.set_bounds(self.binaries, 0, 1)
        return outcome

    def solve_all(self, until_s: float, first_plan_only: bool = False) -> None:
        if self.best.is_over(until_s):
            return
        self.highs = self.load(self.model.program)
        outcome = self.highs.solve(
            self._left_s(until_s),
            start=None if self.best.is_short else self.start(),
            on_solution=self.consider,
            on_bound=self.run.prove_bound,
            should_stop=lambda: self.run.closed or (first_plan_only and not self.best.is_short),
        )
        self._note_infeasible(outcome)
