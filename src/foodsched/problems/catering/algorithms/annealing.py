"""The local search: rounds that anneal first the order of jobs, then single tasks.

Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983), with an adaptive penalty on late work.
"""

from collections.abc import Callable, Iterable, Iterator
from copy import deepcopy

import numpy as np

from foodsched.problems.catering.algorithms.priority_rules import best_rule
from foodsched.problems.catering.data import SMALLEST_DATA, Hint, ProblemData, Schedule
from foodsched.problems.catering.kernels.arrays import (
    NEVER,
    Best,
    Prices,
    Records,
    as_arrays,
    as_schedule,
    as_slots,
    no_best,
    seed_kernels,
)
from foodsched.problems.catering.kernels.job_order import anneal_order, place_all
from foodsched.problems.catering.kernels.task_list import as_task_list, new_scratch
from foodsched.problems.catering.kernels.task_moves import anneal_tasks
from foodsched.search.annealing import CoolingSchedule
from foodsched.search.budget import Share

# Temperatures at the start and end of a stage, in mean task durations for ten jobs.
ORDER_COOLING = CoolingSchedule(0.2, 0.02)
TASK_COOLING = CoolingSchedule(0.3, 0.02)
REFINING = 0.5
"""The share of those temperatures at which a given plan is improved without being lost."""
EARLINESS_PRICE = 0.1
"""Under total tardiness, jobs that are on time still gain by making room for the others."""
TARDINESS_HEAT = 0.15
"""Of that for completion times, since a delay costs only the jobs that are late."""
FULL_HEAT_S = 3e-6
"""Times the square of the number of tasks: a shorter stage stays cooler."""
ORDER_STAGE = Share(0.15, "of a round: the order of jobs settles long before single tasks do")
SLICES_PER_STAGE = 40
LONGEST_SLICE_S = 0.03
OVERRUN_PRICES = (2.0, 1e4)


def warm_up() -> None:
    Annealer(SMALLEST_DATA, 0).round(0.0)


class Annealer:
    """Keeps the best schedule over its rounds, beginning with that of the priority rules."""

    def __init__(
        self, data: ProblemData, seed: int, order_share: float = ORDER_STAGE.fraction
    ) -> None:
        self.data, self._order_share = data, order_share
        self.arrays = as_arrays(data)
        self._queue, self._best = best_rule(self.arrays)
        self._adopted = self._best.slots
        self._overrun_price = 2 * OVERRUN_PRICES[0]
        seed_kernels(seed % 2**32)

    @property
    def objective(self) -> int | None:
        """Of the best schedule, if it meets all due dates and closing times."""
        overrun, objective = self._best.score
        return None if overrun else int(objective)

    def schedule(self) -> Schedule:
        return as_schedule(self.data, self.arrays, self._best.slots)

    def round(self, seconds: float, carry_on: Callable[[], bool] = lambda: True) -> None:
        """Cool down once; `carry_on` is asked every few milliseconds."""
        found = self._anneal_order(self._order_share * seconds, carry_on)
        seconds *= 1 - self._order_share
        self._anneal_tasks(found.slots, self._cooling(TASK_COOLING, seconds, carry_on))

    def adopt(self, hint: Hint) -> Schedule:
        """Take in an earlier plan. Returns it with no task sooner than it was, and few later.

        Tasks that it lacks are tried both after all others and as soon as they are ready.
        """
        tasks = self.arrays.tasks.copy()
        for number, (_, start) in hint.items():
            tasks["earliest"][number] = max(start, tasks["earliest"][number])
        not_sooner, scratch = self.arrays._replace(tasks=tasks), new_scratch(self.arrays)
        for unplanned in (self.data.horizon, 0):
            timed = as_task_list(self.arrays, as_slots(self.data, not_sooner, hint, unplanned))
            prices = self._prices(timed.slots)
            anneal_tasks(not_sooner, timed, deepcopy(timed), scratch, prices, 0.0, 0, self._best)
            self._anneal_tasks(timed.slots, [(0.0, 0)])
        self._adopted = timed.slots
        # The order of jobs starts from that of their mean times in this plan.
        jobs, ends = self.arrays.tasks["job"], timed.slots["end"]
        is_open = np.array([not task.is_kept for task in self.data.tasks])
        self._queue.turns["job"] = np.argsort(
            np.bincount(jobs, ends * is_open) / np.bincount(jobs, is_open)
        )
        return as_schedule(self.data, self.arrays, timed.slots)

    def refine(self, seconds: float, carry_on: Callable[[], bool]) -> None:
        """A round that goes on from the adopted plan, unless a new order of jobs beats that."""
        trial_s, gentle = ORDER_STAGE.fraction * seconds, TASK_COOLING.scaled(REFINING)
        self._anneal_tasks(self._adopted, self._cooling(gentle, trial_s, carry_on))
        refined = tuple(self._best.score)
        self._anneal_order(trial_s, carry_on)
        cooling = gentle if tuple(self._best.score) == refined else TASK_COOLING
        self._anneal_tasks(
            self._best.slots, self._cooling(cooling, seconds - 2 * trial_s, carry_on)
        )

    def _anneal_order(self, seconds: float, carry_on: Callable[[], bool]) -> Best:
        arrays, queue, found = self.arrays, self._queue, no_best(self.arrays)
        rival = deepcopy(queue)
        for temperature, moves in self._cooling(ORDER_COOLING, seconds, carry_on):
            prices = self._prices(queue.state.slots)
            place_all(arrays, queue, prices, found)
            anneal_order(arrays, queue, rival, prices, temperature, moves, found)
            if tuple(found.score) < tuple(self._best.score):
                self._best = deepcopy(found)
        return found

    def _anneal_tasks(self, slots: Records, slices: Iterable[tuple[float, int]]) -> None:
        arrays, kept = self.arrays, as_task_list(self.arrays, slots)
        trial, scratch = deepcopy(kept), new_scratch(arrays)
        for temperature, moves in slices:
            prices = self._prices(kept.slots)
            anneal_tasks(arrays, kept, trial, scratch, prices, temperature, moves, self._best)

    def _cooling(
        self, cooling: CoolingSchedule, seconds: float, carry_on: Callable[[], bool]
    ) -> Iterator[tuple[float, int]]:
        """A temperature and a number of moves for each slice of the time, and for at least one."""
        slice_s = min(LONGEST_SLICE_S, seconds / SLICES_PER_STAGE)
        scale = self.arrays.mean_duration * self._heat_scale(seconds)
        return cooling.scaled(scale).slices(seconds, slice_s, carry_on)

    def _heat_scale(self, seconds: float) -> float:
        """Melt no more than there is time to cool. In a sum, delays cost more with more jobs."""
        effort = min(1.0, max(0.02, seconds / (FULL_HEAT_S * len(self.data.tasks) ** 2)))
        if self.data.minimises_makespan:
            return 0.5 * effort
        if self.data.objective_name == "total_tardiness":
            effort *= TARDINESS_HEAT
        return effort * (min(len(self.data.jobs), 100) / 10) ** 0.7

    def _prices(self, slots: Records) -> Prices:
        """Overrun gets dearer while the current schedule has any, and cheaper otherwise."""
        dues = self.arrays.jobs["due"][self.arrays.tasks["job"]]
        overruns = slots["late"].any() or (slots["end"] > dues).any()
        price = self._overrun_price * (1.1 if overruns else 0.9)
        self._overrun_price = min(max(price, OVERRUN_PRICES[0]), OVERRUN_PRICES[1])
        if self.data.objective_name == "total_tardiness":
            return Prices(EARLINESS_PRICE, self._overrun_price, 0)
        if not self.data.minimises_makespan:
            return Prices(1.0, self._overrun_price, NEVER)
        # Every job that ends as late as the best schedule pays, not just the last.
        target = int(self._best.score[1]) - 1
        return Prices(0.5 / len(self.data.jobs), self._overrun_price, target)
