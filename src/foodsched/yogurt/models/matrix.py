"""A program as sparse arrays, for taking it apart."""

from dataclasses import dataclass, replace

import numpy as np
from numpy.typing import NDArray
from scipy import sparse

from foodsched.solvers.highs import Values
from foodsched.solvers.program import Program

Mask = NDArray[np.bool_]


@dataclass(frozen=True)
class Matrix:
    """All variables run from 0 to a finite `upper`, so that any prices on rows give a bound."""

    offset: float
    costs: Values
    upper: Values
    integer: Mask
    rows: sparse.csr_array
    row_lower: Values
    row_upper: Values

    @classmethod
    def of(cls, program: Program) -> "Matrix":
        entries = (program.coefficients, program.columns, program.row_starts)
        return cls(
            program.offset,
            np.array(program.costs, float),
            np.array(program.upper, float),
            np.array(program.integer, bool),
            sparse.csr_array(
                entries, shape=(len(program.row_lower), len(program.costs)), dtype=float
            ),
            np.array(program.row_lower, float),
            np.array(program.row_upper, float),
        )

    def program(self) -> Program:
        return Program(
            offset=self.offset,
            costs=self.costs.tolist(),
            lower=[0.0] * len(self.costs),
            upper=self.upper.tolist(),
            integer=self.integer.tolist(),
            row_lower=self.row_lower.tolist(),
            row_upper=self.row_upper.tolist(),
            row_starts=self.rows.indptr.tolist(),
            columns=self.rows.indices.tolist(),
            coefficients=self.rows.data.tolist(),
        )

    def with_rows(self, kept: Mask) -> "Matrix":
        lower, upper = self.row_lower[kept], self.row_upper[kept]
        return replace(self, rows=self.rows[kept], row_lower=lower, row_upper=upper)

    def with_columns(self, kept: NDArray[np.int64]) -> "Matrix":
        """The other variables stand at 0."""
        costs, upper, integer = self.costs[kept], self.upper[kept], self.integer[kept]
        return replace(self, costs=costs, upper=upper, integer=integer, rows=self.rows[:, kept])

    def usable(self, prices: Values) -> Values:
        """The prices, without what a solver's tolerance leaves on the wrong side of 0."""
        prices = np.where(np.isinf(self.row_lower), np.minimum(prices, 0), prices)
        return np.where(np.isinf(self.row_upper), np.maximum(prices, 0), prices)

    def value_of_sides(self, prices: Values) -> float:
        above, below = prices > 0, prices < 0
        return float(prices[above] @ self.row_lower[above] + prices[below] @ self.row_upper[below])

    def bound_at(self, prices: Values) -> float:
        """The Lagrangian bound with all rows priced."""
        prices = self.usable(prices)
        gains = np.minimum(self.costs - self.rows.T @ prices, 0) @ self.upper
        return self.offset + self.value_of_sides(prices) + float(gains)
