"""Column generation over line-days: a bound in which each line's day is a mixture of real days.

Any prices on the rows that link line-days give a bound, so the search may stop at any time. The
best prices go back into the model as one cut per line-day.
"""

import math
from collections.abc import Callable
from dataclasses import replace

import numpy as np
from scipy import sparse

from foodsched.solvers.highs import Highs, Values
from foodsched.yogurt.models.matrix import SHARED, Matrix
from foodsched.yogurt.models.shifts import LineDay
from foodsched.yogurt.models.tight import Terms

SMOOTHING = (0.85, 0.7, 0.4, 0.0)
"""The weight of the best prices so far against the master's, lowered until a column is found."""
QUICK_NODES = 2_000
THOROUGH_NODES = 300_000
CLOSE_ENOUGH = 3e-4
PRIMAL_SIMPLEX = 4


class Master:
    """The linking rows, with a column for each known day of a line."""

    def __init__(self, matrix: Matrix, days: list[LineDay], threads: int) -> None:
        self.days = days
        self.owners = np.full(len(matrix.costs), SHARED)
        for number, day in enumerate(days):
            self.owners[day.variables + day.helpers] = number
        self.free = np.flatnonzero((self.owners == SHARED) & (matrix.upper > 0))
        # A row that a line-day's doing nothing would break, such as an order, links too.
        self.is_link = (matrix.row_owners(self.owners) == SHARED) | (matrix.row_lower > 0)
        self.is_link |= abs(matrix.rows) @ (self.owners == SHARED) > 0
        self.links = links = matrix.with_rows(self.is_link)
        self.transposed = links.rows.T.tocsr()
        self.runs = np.array([day.runs for day in days])
        one_day_each = sparse.eye_array(len(matrix.costs), format="csr")[self.runs]
        self.entries = sparse.vstack([links.rows, one_day_each], format="csc")
        program = replace(
            links,
            costs=links.costs[self.free],
            upper=links.upper[self.free],
            integer=np.zeros(len(self.free), bool),
            rows=links.rows[:, self.free],
        ).program()
        for _ in days:
            program.constrain([], upper=1)
        self.solver = Highs(program, threads, presolve="off", simplex_strategy=PRIMAL_SIMPLEX)

    def reduced_costs(self, prices: Values) -> Values:
        return self.links.costs - self.transposed @ prices

    def price(self, prices: Values, nodes: int) -> tuple[float, Values]:
        """The cheapest day found for each line-day, and the bound if those are the cheapest."""
        costs, values = self.reduced_costs(prices), np.zeros(len(self.owners))
        for day in self.days:
            day.cheapest(costs, 0.0, nodes, values)
        values[self.free] = (costs[self.free] < 0) * self.links.upper[self.free]
        return self.links.offset + self.links.value_of_sides(prices) + float(costs @ values), values

    def add(self, values: Values, duals: Values | None = None) -> int:
        """Add the working days in `values`; with `duals`, only those that improve the master."""
        used = np.flatnonzero((values > 1e-9) & (self.owners != SHARED))
        shape, wanted = (len(values), len(self.days)), values[self.runs] > 0.5
        days = sparse.csc_array((values[used], (used, self.owners[used])), shape=shape)
        if duals is not None:
            wanted &= days.T @ (self.links.costs - self.entries.T @ duals) < -1e-4
        days = days[:, np.flatnonzero(wanted)]
        count, entries = days.shape[1], self.entries @ days
        self.solver.native.addCols(
            count, days.T @ self.links.costs, np.zeros(count), np.full(count, np.inf),
            entries.nnz, entries.indptr[:-1], entries.indices, entries.data,
        )  # fmt: skip
        return int(count)

    def solve(self) -> tuple[float, Values] | None:
        native = self.solver.native
        native.run()
        solution = native.getSolution()
        if native.modelStatusToString(native.getModelStatus()) != "Optimal":
            return None
        return native.getObjectiveValue(), np.array(solution.row_dual)


def best_prices(master: Master, prices: Values, should_stop: Callable[[], bool]) -> Values:
    """Improve prices on the linking rows. The master must hold the days of a valid plan."""
    nodes = QUICK_NODES
    best, values = master.price(prices, nodes)
    master.add(values)
    while not should_stop() and (solved := master.solve()):
        ceiling, duals = solved
        added = 0
        for weight in SMOOTHING if ceiling - best > CLOSE_ENOUGH * abs(ceiling) else ():
            trial = master.links.usable(weight * prices + (1 - weight) * duals[: len(prices)])
            estimate, values = master.price(trial, nodes)
            if estimate > best:
                best, prices = estimate, trial
            if added := master.add(values, duals):
                break
        if not added:
            if nodes >= THOROUGH_NODES:
                break
            nodes *= 6
            best, values = master.price(prices, nodes)
            master.add(values, duals)
    return prices


def day_cuts(master: Master, prices: Values) -> list[Terms]:
    """Rows `terms >= 0`: at these prices, a working day costs at least the cheapest one."""
    costs, cuts = master.reduced_costs(prices), []
    for day in master.days:
        least = day.cheapest(costs, math.inf, THOROUGH_NODES, np.zeros(len(costs)))
        if math.isfinite(least):
            terms = [(variable, costs[variable]) for variable in day.variables]
            scale = max(1.0, max(abs(cost) for _, cost in terms) / 100)
            margin = 1e-6 * (abs(least) + scale)
            cuts.append([(v, cost / scale) for v, cost in [*terms, (day.runs, margin - least)]])
    return cuts
