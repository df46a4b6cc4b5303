"""The tightened model cut into line-days, each of which the pricing kernels solve exactly."""

from itertools import pairwise

import numpy as np

from foodsched.solvers.highs import Values
from foodsched.yogurt.models.tight import TightModel
from foodsched.yogurt.pricing import shift as records
from foodsched.yogurt.pricing.sequencing import best_day
from foodsched.yogurt.pricing.shift import Array, Shift


def _table(kind: np.dtype, rows: list[dict[str, float]]) -> Array:
    return np.array([tuple(row.get(name, 0) for name in kind.names or ()) for row in rows], kind)


class LineDay:
    """One line on one day, and its variables in the model.

    The search skips what could save less than `tolerance`; its bound allows for that.
    """

    def __init__(self, model: TightModel, line: int, day: int, tolerance: float) -> None:
        self.model, self.line, self.day = model, line, day
        self.blocks = model.week.blocks_on(line)
        self.runs = model.line_runs[line, day]
        self.variables = model.variables_of(line, day)
        self.helpers = model.further_h[line, day]
        self.shift = self._as_shift()
        self.shift.search["tolerance"] = tolerance

    def _as_shift(self) -> Shift:
        model, week, count = self.model, self.model.week, len(self.blocks)
        windows = sorted({week.blocks[block].window_h for block in self.blocks}, reverse=True)
        change_h = np.array([week.change_h[block] for block in self.blocks])
        change_cost = np.array([week.change_cost[block] for block in self.blocks])
        blocks: list[dict[str, float]] = []
        lots: list[dict[str, float]] = []
        parts: list[dict[str, float]] = []
        for column, block in enumerate(self.blocks):
            first_lot, others = len(lots), np.arange(count) != column
            for number in week.rates_in[block]:
                rate, first_part = week.rates[number], len(parts)
                parts += [
                    {"variable": part, "hours_per_unit": h, "most_h": h * model.program.upper[part]}
                    for part, h in model.packing_h[number, self.day]
                ]
                lots.append(
                    {"variable": model.has_lot[number, self.day], "block": column}
                    | {"first_part": first_part, "end_part": len(parts)}
                    | {"setup_h": rate.setup_h, "min_h": rate.min_kg / rate.kg_per_h}
                )
            blocks.append(
                {"variable": model.has_block[block, self.day]}
                | {"level": windows.index(week.blocks[block].window_h)}
                | {"first_lot": first_lot, "end_lot": len(lots)}
                | {"entry_h": min(change_h[others, column], default=0.0)}
                | {"entry_cost": min(change_cost[others, column], default=0.0)}
            )
        pieces = len(parts) + len(lots) + count
        return Shift(
            blocks=_table(records.BLOCK, blocks),
            lots=_table(records.LOT, lots),
            parts=_table(records.PART, parts),
            change_h=change_h,
            change_cost=change_cost,
            window_h=np.array(windows),
            part_order=np.arange(len(parts)),
            pieces=np.zeros(pieces, records.PIECE),
            piece_order=np.arange(pieces),
            free_h=np.zeros(len(windows)),
            sequence=np.zeros(count, np.int64),
            best_sequence=np.zeros(count, np.int64),
            promise=np.zeros((count + 1, count)),
            branches=np.zeros(len(lots), np.int64),
            search=np.zeros(1, records.SEARCH),
        )

    def cheapest(self, costs: Values, to_beat: float, nodes: int, values: Values) -> float:
        """A lower bound on any working day's cost. A day under `to_beat` goes into `values`."""
        line_cost = costs[self.runs]
        gain = best_day(self.shift, costs, line_cost - to_beat, nodes, values)
        if length := self.shift.search["best_length"][0]:
            sequence = [self.blocks[column] for column in self.shift.best_sequence[:length]]
            changes = self.model.changes[self.line, self.day]
            values[self.runs] = values[self.model.comes_first[sequence[0], self.day]] = 1
            values[[changes[pair] for pair in pairwise(sequence) if pair in changes]] = 1
        return float(line_cost - gain)
