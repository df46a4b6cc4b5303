"""The bound of the strong relaxation, with subtour cuts added as its solution shows a need."""

import math

import numpy as np

from foodsched.problems.lotsizing.algorithms.first_order import FirstOrderSolver
from foodsched.problems.lotsizing.data import ProblemData
from foodsched.problems.lotsizing.models.relaxation import Relaxation

STEPS_BETWEEN_CUTS = 1000
# It ends when bound and solution are this close, in two rounds without cuts.
CLOSE = 2e-4
MOST_STEPS_WITHOUT_CUTS = 30_000


class CuttingPlanes:
    def __init__(self, data: ProblemData, with_cuts: bool = True) -> None:
        self.relaxation, self._with_cuts = Relaxation(data), with_cuts
        self._sizes = self.relaxation.typical_sizes()
        matrix = self.relaxation.program.matrix()
        self.solver = FirstOrderSolver(matrix, self._sizes)
        self.bound = -math.inf
        self.ceiling = matrix.offset + float(matrix.costs @ matrix.upper)
        self.has_converged = self._was_close = False
        self._cut_at = STEPS_BETWEEN_CUTS

    def advance(self) -> None:
        """Take some steps, and look for cuts if that is due."""
        solver, matrix = self.solver, self.solver.matrix
        solver.advance()
        self.bound = max(self.bound, matrix.bound_at(solver.prices))
        if solver.steps < self._cut_at:
            return
        if self._with_cuts and self.relaxation.walks.cut_subtours(solver.values):
            self.solver = FirstOrderSolver(self.relaxation.program.matrix(), self._sizes, solver)
            self._was_close = False
        else:
            cost = matrix.offset + float(np.dot(matrix.costs, solver.values))
            is_close = abs(cost - self.bound) <= CLOSE * cost
            is_stuck = solver.steps > MOST_STEPS_WITHOUT_CUTS
            self.has_converged = is_stuck or (is_close and self._was_close)
            self._was_close = is_close
        self._cut_at = self.solver.steps + STEPS_BETWEEN_CUTS
