"""The dynamic program as a beam search, within the time and the memory that there is.

P. S. Ow and T. E. Morton (1988), Filtered beam search in scheduling, International Journal of
Production Research 26. A pass whose beam never overflows is the exact dynamic program.
"""

import math
from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from foodsched.problems.icecream.bounds import cleanup_loss_h
from foodsched.problems.icecream.data import ProblemData
from foodsched.problems.icecream.kernels.beam import CUT, SIZE, Layers, advance, begin, trace_back
from foodsched.problems.icecream.kernels.labels import FILLS, Goal
from foodsched.problems.icecream.kernels.queues import queue_all
from foodsched.problems.icecream.kernels.records import BATCH, Ints
from foodsched.problems.icecream.kernels.tardiness import MOST_BATCHES_AHEAD

MOST_BEAM_BYTES = 200 * 2**20
TIMES_BETWEEN_CLOCK_READINGS = 500_000
SOFTNESS = 0.02


class BeamResult(NamedTuple):
    cost: float
    """Infinite if no plan within the target was found."""
    turns: Ints
    exact: bool
    """No label was cut for want of room or time: nothing within the target is better."""


class BeamSearch:
    """Searches one order at a time, and asks `has_time` every few milliseconds."""

    def __init__(
        self,
        data: ProblemData,
        has_time: Callable[[], bool],
        fixed_part: float = 0.0,
        dominance: bool = True,
    ) -> None:
        self.data, self.arrays = data, data.arrays
        self.batches = np.zeros(data.fills, BATCH)
        self._has_time, self._fixed_part = has_time, float(fixed_part)
        self._cleanup_loss_h = cleanup_loss_h(self.arrays)
        self._lines, self._dominance = data.lines, dominance
        self._times = 1 + int((FILLS + self.arrays.vessels).sum())
        label_bytes = 8 * (self._times + self._lines + 5) * (1 + self._lines) + 4 * data.fills
        self.widest = max(1, MOST_BEAM_BYTES // label_bytes)
        times = self._times + self.arrays.by_tardiness * self._lines * MOST_BATCHES_AHEAD
        self._effort = 1 + TIMES_BETWEEN_CLOCK_READINGS // (times * (1 + self._lines))
        self._layers = self._make_layers(1)

    @property
    def width(self) -> int:
        """The most labels that a layer of the last pass could hold."""
        return len(self._layers.labels)

    def load(self, order: Ints) -> float:
        """Take up an order, and return its cost if the lines did not hinder one another."""
        return queue_all(self.arrays, order, self.batches)

    def search(
        self,
        target: float,
        width: int,
        *,
        strict: bool = True,
        softness: float = SOFTNESS,
        margin_h: float | None = None,
    ) -> BeamResult:
        """Look for the best turns that cost at most `target`, with at most `width` labels a layer.

        Unless `strict`, the target only guides.
        With `margin_h`, the best turns are those that move the fewest batches; see `Goal`.
        """
        if min(width, self.widest) != self.width:
            self._layers = self._make_layers(min(width, self.widest))
        layers, turns = self._layers, np.empty(len(self.batches), np.int64)
        moves = margin_h is not None, margin_h or 0.0
        goal = Goal(float(target), strict, softness, self._fixed_part, self._cleanup_loss_h, *moves)
        begin(self.arrays, self.batches, goal, layers)
        while not advance(self.arrays, self.batches, goal, layers, self._effort):
            if not self._has_time():
                return BeamResult(math.inf, turns, exact=False)
        cost = trace_back(layers, turns) if layers.progress[SIZE] else math.inf
        return BeamResult(cost, turns, exact=not layers.progress[CUT])

    def _make_layers(self, width: int) -> Layers:
        successors = width * self._lines
        return Layers(
            labels=np.empty((width, self._times)),
            heads=np.empty((width, self._lines), np.int64),
            successors=np.empty((successors, self._times)),
            successor_heads=np.empty((successors, self._lines), np.int64),
            ranks=np.empty(successors),
            trail=np.empty((len(self.batches), width), np.int32),
            progress=np.zeros(3, np.int64),
            dominance=self._dominance,
        )
