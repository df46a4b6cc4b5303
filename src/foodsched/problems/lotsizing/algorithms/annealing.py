"""Simulated annealing over each line's and day's lots, in cycles that end with a linear program.

Hours, storage and demand that cannot be late are soft, with penalties that adapt as in
M. Gendreau, A. Hertz and G. Laporte (1994), A tabu search heuristic for the vehicle routing
problem, Management Science 40.
"""

import itertools
import math
from time import monotonic

import numpy as np

from foodsched.problems.lotsizing.algorithms.annealing_state import (
    load,
    lot_cost,
    new_state,
    pattern_of,
)
from foodsched.problems.lotsizing.algorithms.quantities import offer_pattern
from foodsched.problems.lotsizing.data import Array, ProblemData
from foodsched.problems.lotsizing.kernels.annealing import MOVES_A_CONSTRAINT, anneal
from foodsched.problems.lotsizing.plan import Plan
from foodsched.runtime.run import Run
from foodsched.search.ablation import uses
from foodsched.search.annealing import CoolingSchedule
from foodsched.search.budget import Deadline, Share
from foodsched.search.rng import new_rng

# In costs of a lot.
HOT, COLD = 0.3, 0.035
REHEAT = (0.1, 0.2, 0.15)
QUENCH = CoolingSchedule(COLD, 0.001)
HOURS_WEIGHT, MOST_HOURS_COST = 2.0, 10.0
QUENCH_SHARE = 0.05

FIRST_CYCLE_S = 0.3
LONG_CYCLE = Share(0.5, "large plants gain most from slow cooling, small ones from reheating")
REHEATS = 9
SLICE_S = 0.02
OFFERS_A_CYCLE = 10

RISE_A_CYCLE = 100.0
"""A constraint broken for a whole cycle would have its penalty raised by e to this power."""
FALL = 0.1
"""Of the rise. So each constraint that binds is broken about a tenth of the time."""
STEEPEST_RISE = 1.2


class Annealing:
    """One thread's search. It learns of other threads' plans through the run."""

    def __init__(self, data: ProblemData, run: Run, number: int = 0) -> None:
        self.data, self.run = data, run
        self.state = new_state(data, new_rng(np.random.default_rng([run.seed, number])))
        self._scale = lot_cost(data)
        self._lot_setup_h = _mean(data.changeover_h[data.can_change]) + _mean(
            data.setup_h[data.makes]
        )
        self._offered = math.inf

    def first_plan(self, deadline: Deadline) -> None:
        """Short cycles from the run's best plan or its start, until there is a plan."""
        seconds, start = FIRST_CYCLE_S, self.run.plan or self.run.start
        load(self.state, self.data, start)
        while not deadline.is_over():
            cooling = CoolingSchedule(REHEAT[0] if start else HOT, COLD)
            self.cycle(cooling, min(seconds, deadline.remaining_s()))
            if self.run.plan is not None:
                return
            seconds, start = 2 * seconds, None

    def improve(self, deadline: Deadline) -> None:
        """A long cycle that forgets all plans, then short ones that reheat the best."""
        if not deadline.is_over() and uses(self.run, "long_cycle"):
            share = LONG_CYCLE.fraction if uses(self.run, "reheating") else 1.0
            self.cycle(self._cooling(HOT), share * deadline.remaining_s())
        seconds = max(deadline.remaining_s() / REHEATS, FIRST_CYCLE_S)
        for heat in itertools.cycle(REHEAT):
            if deadline.is_over():
                return
            self.cycle(self._cooling(heat), min(seconds, deadline.remaining_s()), self.run.plan)

    def _cooling(self, heat: float) -> CoolingSchedule:
        """From a multiple of a lot's cost, with its hours at the price that the penalties show."""
        price = (self.state.line_days.penalty - self.state.least_hour_penalty).mean()
        hours_cost = min(HOURS_WEIGHT * price * self._lot_setup_h / self._scale, MOST_HOURS_COST)
        return CoolingSchedule(heat * (1 + hours_cost), COLD)

    def cycle(self, cooling: CoolingSchedule, seconds: float, start: Plan | None = None) -> None:
        """Cool once, from a plan or else from the present lots, and offer the best lots seen."""
        state = self.state
        if start is not None:
            load(state, self.data, start)
        state.best_cost[0] = self._offered = math.inf
        self._cool(cooling, (1 - QUENCH_SHARE) * seconds, FALL)
        if uses(self.run, "quench"):
            self._cool(QUENCH, QUENCH_SHARE * seconds, 0.0)
        if state.best_cost[0] < self._offered:
            self._offer_best()
        elif math.isinf(state.best_cost[0]):  # other quantities may yet fit these lots
            pattern = pattern_of(self.data, state.line_days.lot_count, state.lots)
            offer_pattern(self.data, pattern, self.run)

    def _cool(self, cooling: CoolingSchedule, seconds: float, fall: float) -> None:
        state, run = self.state, self.run
        slice_s = min(SLICE_S, seconds / 20)
        between_reviews = MOVES_A_CONSTRAINT * (len(state.line_days) + len(state.products))
        offer_at = monotonic() + max(seconds / OFFERS_A_CYCLE, FIRST_CYCLE_S)
        slices = cooling.scaled(self._scale).slices(seconds, slice_s, lambda: not run.closed)
        for temperature, moves in slices:
            reviews = 1 + moves // between_reviews
            rise = min(math.exp(RISE_A_CYCLE * slice_s / (seconds + 1e-9) / reviews), STEEPEST_RISE)
            anneal(state, temperature, moves, rise, rise**-fall)
            if monotonic() > offer_at and state.best_cost[0] < (run.objective or math.inf):
                self._offer_best()
                offer_at = monotonic() + max(seconds / OFFERS_A_CYCLE, FIRST_CYCLE_S)

    def _offer_best(self) -> None:
        state = self.state
        if state.best_cost[0] < self._offered:
            self._offered = state.best_cost[0]
            pattern = pattern_of(self.data, state.best_counts, state.best_lots)
            offer_pattern(self.data, pattern, self.run)


def _mean(values: Array) -> float:
    return float(values.sum() / max(values.size, 1))


def compile_annealing(data: ProblemData) -> None:
    state = new_state(data, new_rng(np.random.default_rng(0)))
    anneal(state, 0.0, 0, 1.0, 1.0)
