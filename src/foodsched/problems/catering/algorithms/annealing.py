"""The local search: rounds that anneal first the order of jobs, then single tasks.

Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983), with an adaptive penalty on late work.
"""

from collections.abc import Callable
from copy import deepcopy
from math import inf, sqrt
from typing import NamedTuple

import numpy as np

from foodsched.problems.catering.algorithms.priority_rules import (
    best_rule,
    work_to_book,
    work_to_place,
)
from foodsched.problems.catering.algorithms.rolling_horizon import (
    HorizonParameters,
    RollingHorizon,
)
from foodsched.problems.catering.data import SMALLEST_DATA, Hint, ProblemData, Schedule
from foodsched.problems.catering.kernels.arrays import (
    LEAST_OVERRUN_PRICE,
    NEVER,
    DataArrays,
    Prices,
    Records,
    adapt_prices,
    as_arrays,
    as_schedule,
    as_slots,
    no_best,
)
from foodsched.problems.catering.kernels.job_order import anneal_order, place_all
from foodsched.problems.catering.kernels.task_list import (
    TaskList,
    Window,
    as_task_list,
    new_scratch,
    window_of,
)
from foodsched.problems.catering.kernels.task_moves import anneal_tasks
from foodsched.runtime.budget import Budget
from foodsched.search.annealing import CoolingSchedule, anneal
from foodsched.search.rng import new_rng, random_source

WORK_A_CALL, WORK_A_MOVE, WORK_A_MACHINE, WORK_A_TASK = 2e-5, 7e-7, 2e-8, 3e-8


class AnnealingParameters(NamedTuple):
    """Temperatures are in mean task durations, for ten jobs."""

    order: CoolingSchedule = CoolingSchedule(0.2, 0.02)
    order_share: float = 0.15
    """Of a round. The order of jobs settles long before single tasks do."""
    tasks: CoolingSchedule = CoolingSchedule(0.3, 0.02)
    refining: CoolingSchedule = CoolingSchedule(0.15, 0.01)
    """Improves a given plan without losing it."""
    horizon: HorizonParameters | None = HorizonParameters()
    window: CoolingSchedule = CoolingSchedule(0.35, 0.07)
    horizon_share: float = 0.8
    late_windows: int = 4
    """A job that is late in so many in a row is seldom mended, so the horizon starts again."""
    least_for_a_restart: float = 0.25
    """Of the horizon's work."""
    after_the_horizon: CoolingSchedule = CoolingSchedule(0.07, 0.02)
    overrun_price_ratio: float = 5.0
    """Between any two jobs, at most. Else one job gets on time by making many others late."""
    earliness_price: float = 0.1
    """Under total tardiness, jobs that are on time still gain by making room for the others."""
    tardiness_heat: float = 0.15
    """Of that for completion times, since a delay costs only the jobs that are late."""
    full_heat: float = 1.5e-6
    """Times the square of the number of tasks, the work below which a stage stays cooler."""
    repair_patience: int = 10
    """Tries in a row without gain, for each job."""


USUAL_ANNEALING = AnnealingParameters()


def warm_up() -> None:
    Annealer(SMALLEST_DATA, random_source(0), Budget()).round(Budget(0.0))


class Annealer:
    """Keeps the best schedule over its rounds, beginning with that of the priority rules.

    `carry_on` is asked every few milliseconds.
    """

    rolling_objectives: tuple[str, ...] = ("total_completion",)

    def __init__(
        self,
        data: ProblemData,
        random: np.random.Generator,
        budget: Budget,
        parameters: AnnealingParameters = USUAL_ANNEALING,
        carry_on: Callable[[], bool] = lambda: True,
    ) -> None:
        self.data, self._budget, self._parameters = data, budget, parameters
        self._random, self._rng, self._carry_on = random, new_rng(random), carry_on
        self.arrays = as_arrays(data)
        budget.charge(data.work_of_a_pass)
        self._queue, self._best = best_rule(self.arrays, budget)
        self._adopted, self._scratch = self._best.slots, new_scratch(self.arrays)
        self._overrun_prices = np.full(len(data.jobs), 2 * LEAST_OVERRUN_PRICE)
        self._work_a_task = WORK_A_TASK + work_to_book(self.arrays) / len(data.tasks)
        self._is_tight = self.objective is None  # no priority rule meets the due dates
        self._horizon = None
        if parameters.horizon and data.objective_name in self.rolling_objectives:
            self._horizon = RollingHorizon(self.arrays, self._best.slots, parameters.horizon)

    @property
    def objective(self) -> int | None:
        """Of the best schedule, if it meets all due dates and closing times."""
        overrun, objective = self._best.score
        return None if overrun else int(objective)

    def schedule(self) -> Schedule:
        return as_schedule(self.data, self.arrays, self._best.slots)

    def rolls(self, work: float) -> bool:
        """Whether a round of so much work has a rolling horizon."""
        return self._horizon is not None and self._horizon.applies(work)

    def round(self, budget: Budget) -> None:
        """Cool down once."""
        parameters = self._parameters
        if self._horizon and self.rolls(budget.left()):
            slots = self._roll(self._horizon, budget.share(parameters.horizon_share))
            self._anneal_whole(slots, parameters.after_the_horizon, budget)
        else:
            slots = self._anneal_order(budget.share(parameters.order_share))
            self._anneal_whole(slots, parameters.tasks, budget)

    def repair(self, budget: Budget) -> None:
        """Move late jobs forward in the order of jobs, and keep what overruns no more.

        Squeaky wheel optimization (Joslin and Clements, 1999). Moves of single tasks would delay
        the whole rest of a tight day.
        """
        turns, random, in_vain = self._queue.turns, self._random, 0
        kept, overruns = turns.copy(), self._overruns(len(turns), budget)
        patience = self._parameters.repair_patience * len(turns)
        while overruns.any() and in_vain < patience and not budget.is_used_up():
            ranks, late = np.arange(len(turns), dtype=float), np.flatnonzero(overruns)
            rank = random.choice(late)
            if random.random() < 1 / 2:
                ranks[rank] -= 0.5 + (1 + rank) ** random.random()
            else:  # or a job ahead of it gives way
                ranks[int(rank + 1 - (1 + rank) ** random.random())] = rank + 0.5
            turns[:], in_vain = kept[np.argsort(ranks, kind="stable")], in_vain + 1
            # Most tries already fail on the jobs up to the last late one.
            if self._overruns(late[-1] + 1, budget).sum() > overruns.sum():
                continue
            if (tried := self._overruns(len(turns), budget)).sum() <= overruns.sum():
                in_vain = 0 if tried.sum() < overruns.sum() else in_vain
                kept, overruns = turns.copy(), tried
        turns[:] = kept

    def _overruns(self, count: int, budget: Budget) -> Records:
        """Place the first so many jobs of the order. Returns by how much each overruns."""
        arrays, turns, slots = self.arrays, self._queue.turns[:count], self._queue.state.slots
        best = self._best if count == len(arrays.jobs) else no_best(arrays)
        with budget.unshared():
            place_all(arrays, self._queue._replace(turns=turns), self._prices(), best)
        placing = work_to_place(arrays) * count / len(arrays.jobs)
        budget.charge(placing + 5 * WORK_A_CALL + WORK_A_TASK * len(slots))
        return self._overruns_by_job(slots)[turns["job"]]

    def _overruns_by_job(self, slots: Records) -> Records:
        jobs, tasks = self.arrays.jobs, self.arrays.tasks
        overruns = np.maximum(slots["late"], slots["end"] - jobs["due"][tasks["job"]])
        return np.maximum.reduceat(overruns, jobs["first_task"])

    def adopt(self, hint: Hint) -> Schedule:
        """Take in an earlier plan. Returns it with no task sooner than it was, and few later.

        Tasks that it lacks are tried both after all others and as soon as they are ready.
        """
        tasks = self.arrays.tasks.copy()
        for number, (_, start) in hint.items():
            tasks["earliest"][number] = max(start, tasks["earliest"][number])
        not_sooner = self.arrays._replace(tasks=tasks)
        for unplanned in (self.data.horizon, 0):
            timed = as_task_list(self.arrays, as_slots(self.data, not_sooner, hint, unplanned))
            self._time(not_sooner, timed)
            self._time(self.arrays, as_task_list(self.arrays, timed.slots))
            self._budget.charge(3 * self.data.work_of_a_pass)
        return self._start_from(timed.slots)

    def _start_from(self, slots: Records) -> Schedule:
        """The order of jobs starts from that of their mean times in this plan."""
        self._adopted = slots
        jobs, ends = self.arrays.tasks["job"], slots["end"]
        is_open = np.array([not task.is_kept for task in self.data.tasks])
        self._queue.turns["job"] = np.argsort(
            np.bincount(jobs, ends * is_open) / np.bincount(jobs, is_open), kind="stable"
        )
        return as_schedule(self.data, self.arrays, slots)

    def refine(self, budget: Budget) -> None:
        """A round that goes on from the adopted plan, unless a new order of jobs beats that."""
        parameters, trial = self._parameters, USUAL_ANNEALING.order_share
        self._anneal_whole(self._adopted, parameters.refining, budget.part(trial))
        refined = tuple(self._best.score)
        self._anneal_order(budget.part(trial))
        cooling = parameters.refining if tuple(self._best.score) == refined else parameters.tasks
        self._anneal_whole(self._best.slots, cooling, budget)

    def _roll(self, horizon: RollingHorizon, budget: Budget) -> Records:
        """On a tight day Smith's order would leave jobs late, so an annealed order serves."""
        parameters, jobs = self._parameters, len(self.data.jobs)
        if parameters.order_share and self._is_tight:
            self._anneal_order(budget.share(parameters.order_share))
        is_smiths = parameters.order_share and not self._is_tight
        order = horizon.smiths_order if is_smiths else horizon.order_of
        for least in (parameters.least_for_a_restart * budget.limit, inf):
            tasks = horizon.task_list(order(self._best.slots))
            budget.charge(jobs * (WORK_A_CALL + WORK_A_TASK * jobs))
            is_whole = self._anneal_windows(horizon, tasks, budget, least)
            horizon.hurry(self._overruns_by_job(tasks.slots) > 0)
            if is_whole:
                break
        return tasks.slots

    def _anneal_windows(
        self, horizon: RollingHorizon, tasks: TaskList, budget: Budget, least: float
    ) -> bool:
        """Gives up on a job that stays late, if more than the `least` work is left."""
        late_for = np.zeros(len(self.data.jobs), int)
        for window, priced, share in horizon.windows(tasks, budget.left()):
            if budget.left() > least and late_for.max() >= self._parameters.late_windows:
                return False
            stage = budget.share(share)
            heat = sqrt((priced + len(window.jobs)) / 10) * self._effort(stage, window)
            cooling = self._parameters.window.scaled(self.arrays.mean_duration * heat)
            self._anneal_tasks(tasks, window, cooling, stage)
            late_for = (late_for + 1) * (self._overruns_by_job(tasks.slots) > 0)
        return True

    def _anneal_order(self, budget: Budget) -> Records:
        arrays, queue, found = self.arrays, self._queue, no_best(self.arrays)
        rival, jobs, work = deepcopy(queue), np.arange(len(arrays.jobs)), work_to_place(arrays)

        def try_moves(temperature: float, moves: int) -> float:
            prices = self._prices()
            adapt_prices(arrays, queue.state.slots, jobs, prices)
            place_all(arrays, queue, prices, found)
            placed = anneal_order(
                arrays, queue, rival, prices, temperature, moves, found, self._rng
            )
            if tuple(found.score) < tuple(self._best.score):
                self._best = deepcopy(found)
            return 3 * WORK_A_CALL + work * (1 + moves / 6 + placed / len(jobs))

        cooling = self._parameters.order.scaled(self._heat(budget))
        anneal(try_moves, cooling, budget, carry_on=self._carry_on)
        return found.slots

    def _anneal_whole(self, slots: Records, cooling: CoolingSchedule, budget: Budget) -> None:
        tasks = as_task_list(self.arrays, slots)
        window = window_of(self.arrays, tasks)
        self._anneal_tasks(tasks, window, cooling.scaled(self._heat(budget)), budget)

    def _anneal_tasks(
        self,
        tasks: TaskList,
        window: Window,
        cooling: CoolingSchedule,
        budget: Budget,
    ) -> None:
        state = self.arrays, tasks, deepcopy(tasks), self._scratch, window
        work_a_move = WORK_A_MOVE + WORK_A_MACHINE * len(self.arrays.machines)
        prices, ratio = self._overrun_prices, self._parameters.overrun_price_ratio

        def try_moves(temperature: float, count: int) -> float:
            np.maximum(prices, prices[window.jobs].max() / ratio, out=prices)
            timed = anneal_tasks(*state, self._prices(), temperature, count, self._best, self._rng)
            return WORK_A_CALL + work_a_move * count + self._work_a_task * timed

        budget.charge(10 * (WORK_A_CALL + WORK_A_TASK * len(tasks.order)))
        anneal(try_moves, cooling, budget, carry_on=self._carry_on)

    def _time(self, arrays: DataArrays, tasks: TaskList) -> None:
        """Time a whole list as it stands."""
        state = arrays, tasks, deepcopy(tasks), self._scratch, window_of(arrays, tasks)
        anneal_tasks(*state, self._prices(), 0.0, 0, self._best, self._rng)

    def _effort(self, budget: Budget, window: Window | None = None) -> float:
        """Lowers the temperature where the budget is too small to cool from the usual one."""
        size = window.end - window.first if window else len(self.data.tasks)
        return min(1.0, max(0.02, budget.left() / (self._parameters.full_heat * size**2)))

    def _heat(self, budget: Budget) -> float:
        """The unit of temperature in the whole kitchen. In a sum, a delay costs more jobs."""
        heat = self.arrays.mean_duration * self._effort(budget)
        if self.data.minimises_makespan:
            return 0.5 * heat
        if self.data.objective_name == "total_tardiness":
            heat *= self._parameters.tardiness_heat
        return heat * (min(len(self.data.jobs), 100) / 10) ** 0.7

    def _prices(self) -> Prices:
        if self.data.objective_name == "total_tardiness":
            return Prices(self._parameters.earliness_price, self._overrun_prices, 0)
        if not self.data.minimises_makespan:
            return Prices(1.0, self._overrun_prices, NEVER)
        # Every job that ends as late as the best schedule pays, not just the last.
        target = int(self._best.score[1]) - 1
        return Prices(0.5 / len(self.data.jobs), self._overrun_prices, target)
