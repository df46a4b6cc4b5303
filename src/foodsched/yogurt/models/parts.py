"""Splits the model into groups of lines that share no product, and prices what links them.

The groups then share only recipes. The sum of their bounds bounds the week, and a search that
closes each group's gap alone is far quicker than one that must close all at once.
"""

from dataclasses import dataclass, replace

import numpy as np

from foodsched.solvers.highs import Values
from foodsched.yogurt.models.matrix import SHARED, Matrix, Owners
from foodsched.yogurt.models.tight import TightModel


@dataclass
class Part:
    """In `matrix`, the variables of other parts are fixed at 0."""

    lines: list[int]
    matrix: Matrix
    prices: Values
    bound: float


def _owners(model: TightModel, matrix: Matrix, groups: list[list[int]]) -> Owners:
    """A line's variables are its group's, as are those of a product or recipe of one group."""
    group_of = {line: number for number, lines in enumerate(groups) for line in lines}
    owners = np.full(len(matrix.costs), SHARED)
    for line, day in model.line_runs:
        owners[model.variables_of(line, day)] = group_of[line]
    row_of = np.repeat(np.arange(len(matrix.row_lower)), np.diff(matrix.rows.indptr))
    columns = matrix.rows.indices
    touched = np.zeros((len(owners), len(groups)), bool)
    while True:
        # Ownership spreads from rows with one owner to variables that no other group touches.
        in_row = np.zeros((len(matrix.row_lower), len(groups)), bool)
        owned = owners[columns] != SHARED
        in_row[row_of[owned], owners[columns[owned]]] = True
        np.logical_or.at(touched, columns, in_row[row_of])
        new = (owners == SHARED) & (touched.sum(axis=1) == 1)
        if not new.any():
            return owners
        owners[new] = touched[new].argmax(axis=1)


def split(model: TightModel, groups: list[list[int]], prices: Values) -> tuple[float, list[Part]]:
    """A constant and the parts, from the relaxation's prices.

    Rows across parts are priced. A shared variable gets a copy in each part, at the cost that the
    part's own rows put on it.
    """
    matrix = Matrix.of(model.program)
    prices, owners = matrix.usable(prices), _owners(model, matrix, groups)
    row_owners, is_shared = matrix.row_owners(owners), owners == SHARED
    across = np.where(row_owners == SHARED, prices, 0.0)
    left_over = np.minimum(matrix.costs - matrix.rows.T @ prices, 0) * matrix.upper
    constant = matrix.offset + matrix.value_of_sides(across) + left_over[is_shared].sum()
    own_costs, parts = matrix.costs - matrix.rows.T @ across, []
    for number, lines in enumerate(groups):
        own, own_prices = matrix.with_rows(row_owners == number), prices[row_owners == number]
        present = (owners == number) | (is_shared & (abs(own.rows).sum(axis=0) > 0))
        costs = present * np.where(is_shared, own.rows.T @ own_prices, own_costs)
        own = replace(own, offset=0.0, costs=costs, upper=present * matrix.upper)
        parts.append(Part(lines, own, own_prices, own.bound_at(own_prices)))
    return float(constant), parts
