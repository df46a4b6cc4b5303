"""A program built from whole arrays of variables and rows at once."""

import numpy as np
from numpy.typing import ArrayLike

from foodsched.lotsizing.models.plant import Array
from foodsched.solvers.program import Program

ABSENT = -1


class Grid:
    """Variables and rows are arrays of indices, with `ABSENT` where there is none.

    `add` broadcasts rows against variables, so a row sums over every axis that it lacks.
    """

    def __init__(self) -> None:
        self.costs, self.upper = np.zeros((2, 0))
        self.integer = np.zeros(0, dtype=bool)
        self._flushed_variables = 0
        self._flushed_rows = 0
        self._start_over()

    def _start_over(self) -> None:
        self._row_lower, self._row_upper = np.zeros((2, 0))
        self._entries: list[tuple[Array, Array, Array]] = []

    def variables(
        self, where: Array, cost: ArrayLike = 0, upper: ArrayLike = np.inf, integer: bool = False
    ) -> Array:
        """A non-negative variable wherever `where` is true."""
        indices = _number(where, len(self.upper))
        self.costs = _append(self.costs, cost, where)
        self.upper = _append(self.upper, upper, where)
        self.integer = _append(self.integer, integer, where)
        return indices

    def binaries(self, where: Array, cost: ArrayLike = 0) -> Array:
        return self.variables(where, cost, upper=1, integer=True)

    def rows(self, where: Array, lower: ArrayLike = -np.inf, upper: ArrayLike = np.inf) -> Array:
        """An empty row wherever `where` is true."""
        indices = _number(where, self._flushed_rows + len(self._row_lower))
        self._row_lower = _append(self._row_lower, lower, where)
        self._row_upper = _append(self._row_upper, upper, where)
        return indices

    def equations(self, where: Array, side: ArrayLike = 0) -> Array:
        return self.rows(where, side, side)

    def add(self, rows: Array, variables: Array, coefficient: ArrayLike = 1) -> None:
        """Add `coefficient * variables` to `rows`."""
        present = (rows != ABSENT) & (variables != ABSENT) & np.not_equal(coefficient, 0)
        self._entries.append(
            (_pick(rows, present), _pick(variables, present), _pick(coefficient, present))
        )

    def at_most(self, smaller: Array, larger: Array, times: ArrayLike = 1) -> Array:
        """The rows `smaller <= times * larger`, one for each of the smaller variables."""
        rows = self.rows(smaller != ABSENT, upper=0)
        self.add(rows, smaller)
        self.add(rows, larger, np.negative(times))
        return rows

    def flush(self) -> Program:
        """The variables and rows that are new since the last flush."""
        rows, variables, coefficients = map(np.concatenate, zip(*self._entries, strict=True))
        width = max(len(self.upper), 1)
        cells, cell_of = np.unique(rows * width + variables, return_inverse=True)
        row_numbers = self._flushed_rows + np.arange(len(self._row_lower) + 1)
        program = Program(
            costs=self.costs[self._flushed_variables :].tolist(),
            lower=[0.0] * (len(self.upper) - self._flushed_variables),
            upper=self.upper[self._flushed_variables :].tolist(),
            integer=self.integer[self._flushed_variables :].tolist(),
            row_lower=self._row_lower.tolist(),
            row_upper=self._row_upper.tolist(),
            row_starts=np.searchsorted(cells, row_numbers * width).tolist(),
            columns=(cells % width).tolist(),
            coefficients=np.bincount(cell_of, coefficients).tolist(),
        )
        self._flushed_variables = len(self.upper)
        self._flushed_rows += len(self._row_lower)
        self._start_over()
        return program


def value_of(variables: Array, values: Array) -> Array:
    """The values of an array of variables; 0 where there is none."""
    return np.append(values, 0.0)[variables]


def present(*arrays: Array) -> Array:
    """The variables of some arrays, as one flat array."""
    return np.concatenate([array[array != ABSENT] for array in arrays])


def _number(where: Array, first: int) -> Array:
    indices = np.full(where.shape, ABSENT)
    indices[where] = first + np.arange(np.count_nonzero(where))
    return indices


def _pick(values: ArrayLike, where: Array) -> Array:
    return np.broadcast_to(values, where.shape)[where]


def _append(old: Array, values: ArrayLike, where: Array) -> Array:
    return np.concatenate([old, _pick(values, where).astype(old.dtype)])
