"""A sparse mixed-integer program, built column by column and row by row."""

import math
from collections.abc import Iterable
from dataclasses import dataclass, field

Terms = Iterable[tuple[int, float]]
"""Pairs of a variable and its coefficient."""


@dataclass
class Program:
    """A minimisation. Variables and rows are plain indices, which makes building it fast."""

    offset: float = 0.0
    costs: list[float] = field(default_factory=list)
    lower: list[float] = field(default_factory=list)
    upper: list[float] = field(default_factory=list)
    integer: list[bool] = field(default_factory=list)
    row_lower: list[float] = field(default_factory=list)
    row_upper: list[float] = field(default_factory=list)
    row_starts: list[int] = field(default_factory=lambda: [0])
    columns: list[int] = field(default_factory=list)
    coefficients: list[float] = field(default_factory=list)

    def variable(
        self, cost: float = 0.0, lower: float = 0.0, upper: float = math.inf, integer: bool = False
    ) -> int:
        self.costs.append(cost)
        self.lower.append(lower)
        self.upper.append(upper)
        self.integer.append(integer)
        return len(self.costs) - 1

    def binary(self, cost: float = 0.0) -> int:
        return self.variable(cost, upper=1.0, integer=True)

    def constrain(self, terms: Terms, lower: float = -math.inf, upper: float = math.inf) -> int:
        """Add `lower <= sum of terms <= upper`. A variable may stand in several terms."""
        merged = merge(terms)
        self.columns.extend(merged)
        self.coefficients.extend(merged.values())
        self.row_starts.append(len(self.columns))
        self.row_lower.append(lower)
        self.row_upper.append(upper)
        return len(self.row_lower) - 1


def merge(terms: Terms) -> dict[int, float]:
    merged: dict[int, float] = {}
    for variable, coefficient in terms:
        merged[variable] = merged.get(variable, 0.0) + coefficient
    return merged
