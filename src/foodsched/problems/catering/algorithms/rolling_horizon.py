"""Plans a long day from its start, with only a window of its tasks open at a time.

A move early in a whole day disturbs all that follows, so annealing hardly ever accepts one. In a
window the jobs still to come are left out, and stand only as a price on the machines' time.
"""

from collections.abc import Iterator
from math import ceil
from typing import NamedTuple

import numpy as np

from foodsched.problems.catering.kernels.arrays import (
    COOLER,
    NONE,
    OVEN,
    SLOT,
    UNIT,
    DataArrays,
    Records,
)
from foodsched.problems.catering.kernels.task_list import TaskList, Window, window_of

WORK_A_PAIR = 3e-8
"""Of tasks: each window copies the whole list, and the windows grow in number with it."""


class HorizonParameters(NamedTuple):
    fewest_tasks: int = 250
    """A smaller kitchen is annealed whole."""
    least_work_a_task: float = 2e-4
    """With less, the windows are no better than the priority rules."""
    window: int = 180
    """Its tasks, at the usual work. More work affords a wider one."""
    usual_work_a_task: float = 2e-3
    steps_a_window: int = 6
    """A task stays open for so many steps."""
    price_a_job: float = 0.5
    """What a job that is left out pays for a tick by which all machines end later."""
    most_priced_jobs: int = 100
    stretch: float = 1.08
    """Jobs are expected to start this much later than in the best plan, since they wait less."""
    waiting: float = 1.2
    """A job is expected to take this multiple of its route."""
    hurrying: float = 1.4
    """And this much longer again, after each build that left it late."""


class RollingHorizon:
    def __init__(self, arrays: DataArrays, first: Records, parameters: HorizonParameters) -> None:
        """The `first` schedule shows which machines are busy."""
        self._arrays, self._parameters = arrays, parameters
        self._lead_times = parameters.waiting * route_lengths(arrays)
        tasks, options = arrays.tasks, arrays.options
        machines = arrays.machines[options["machine"]]
        portions = np.repeat(tasks["portions"], tasks["options"])
        sublots = np.repeat(arrays.jobs["sublots"][tasks["job"]], tasks["options"])
        sharers = np.where(machines["kind"] == UNIT, 1, machines["capacity"] // portions)
        sharers = np.where(machines["kind"] == OVEN, np.minimum(sharers, sublots), sharers)
        setup = arrays.setups.sum() / max(1, np.count_nonzero(arrays.setups))
        times = (options["duration"] + setup * (machines["kind"] != COOLER)) / sharers
        loads = np.bincount(first["machine"], times[first["option"]], len(arrays.machines))
        loads = loads / max(loads.max(), 1.0)
        # The busiest machines hold up the day, so their time is worth most.
        self._worth = loads * loads * loads + 1e-9
        priced = np.minimum.reduceat(times * self._worth[options["machine"]], tasks["first_option"])
        self._work = np.bincount(tasks["job"], priced) + 1e-9

    def applies(self, work: float) -> bool:
        size, parameters = len(self._arrays.tasks), self._parameters
        least_work = size * max(parameters.least_work_a_task, WORK_A_PAIR * size)
        return size >= parameters.fewest_tasks and work >= least_work

    def order_of(self, best: Records) -> Records:
        """The jobs by their starts in a schedule."""
        return np.argsort(self._starts(best), kind="stable")

    def smiths_order(self, best: Records) -> Records:
        """From the end of the day: of the jobs that can be so late, most work per weight.

        W. E. Smith (1956), Various optimizers for single-stage production, Naval Research
        Logistics Quarterly 3. The `best` schedule tells how soon so much work can have begun.
        """
        tasks, jobs, work = self._arrays.tasks, self._arrays.jobs, self._work
        starts, known = self._starts(best), self.order_of(best)
        begun = work[known].cumsum()
        times = starts.min() + self._parameters.stretch * (starts[known] - starts.min())
        ratios = work / np.maximum(jobs["importance"], 1e-9)
        latest = jobs["due"] - self._lead_times
        releases = tasks["earliest"][jobs["first_task"]]
        left, order = np.arange(len(jobs)), []
        while len(left):
            now = times[min(np.searchsorted(begun, work[left].sum()), len(times) - 1)]
            merit = np.where(latest[left] >= now, ratios[left], latest[left] - now)
            if releases[left].max() > max(now, releases[left].min()):
                merit[releases[left] < releases[left].max()] = -np.inf
            order.append(left[merit.argmax()])
            left = left[left != order[-1]]
        return np.array(order[::-1])

    def hurry(self, is_late: Records) -> None:
        """These jobs come sooner in Smith's order from now on."""
        self._lead_times[is_late] *= self._parameters.hurrying

    def task_list(self, jobs: Records) -> TaskList:
        """Job after job and step after step, with no machines chosen yet."""
        tasks = self._arrays.tasks
        order = np.lexsort((tasks["step"], np.argsort(jobs)[tasks["job"]]))
        slots = np.zeros(len(tasks), SLOT)
        slots["option"], slots["joins"], slots["position"] = NONE, 1, np.argsort(order)
        return TaskList(order, slots)

    def windows(self, tasks: TaskList, work: float) -> Iterator[tuple[Window, int, float]]:
        """Each window, the jobs that it prices, and its share of the work that is left.

        The caller sorts each window by start before it takes the next. A job that overruns stays
        open for up to another width.
        """
        parameters, size = self._parameters, len(tasks.order)
        width = parameters.window * (work / size / parameters.usual_work_a_task) ** (1 / 6)
        step = width / parameters.steps_a_window
        job_ends = 1 + np.flatnonzero(np.diff(self._arrays.tasks["job"][tasks.order], append=NONE))
        wished = size - step * np.arange(ceil(max(size - 2 * width / 3, 1) / step))
        lasts, first, timed = np.unique(np.searchsorted(job_ends, wished)).tolist(), 0, 0
        for number, last in enumerate(lasts):
            end = int(job_ends[last])
            position = min(end - int(width), timed - 1)
            if late := _first_overrun(self._arrays, tasks, tasks.order[first:timed]):
                position = min(position, max(late.start, end - int(2 * width)))
            first = _first_of_its_time(tasks, position)
            priced = min(len(job_ends) - 1 - last, parameters.most_priced_jobs)
            prices = parameters.price_a_job * priced * self._worth / self._worth.sum()
            window = window_of(self._arrays, tasks, first, end)._replace(machine_prices=prices)
            yield window, priced, 1 / (len(lasts) - number)
            timed = end

    def _starts(self, slots: Records) -> Records:
        """By job, the mean start of its sub-lots."""
        tasks = self._arrays.tasks
        totals = np.bincount(tasks["job"], slots["start"] * (tasks["step"] == 0))
        return totals / self._arrays.jobs["sublots"]


def route_lengths(arrays: DataArrays) -> Records:
    """By job, the least time that a sub-lot takes on average."""
    tasks = arrays.tasks
    shortest = np.minimum.reduceat(arrays.options["duration"], tasks["first_option"])
    return np.bincount(tasks["job"], shortest + tasks["min_wait"]) / arrays.jobs["sublots"]


def _first_overrun(arrays: DataArrays, tasks: TaskList, among: Records) -> range:
    """The positions from the start of its job to the first task that ends too late, if any does."""
    jobs, slots = arrays.tasks["job"], tasks.slots
    overruns = (slots["late"][among] > 0) | (slots["end"][among] > arrays.jobs["due"][jobs[among]])
    if not overruns.any():
        return range(0)
    task = among[overruns.argmax()]
    return range(slots["position"][jobs == jobs[task]].min(), slots["position"][task] + 1)


def _first_of_its_time(tasks: TaskList, position: int) -> int:
    """A window that begins here splits no oven load."""
    starts = tasks.slots["start"][tasks.order[: max(0, position + 1)]]
    return int(np.searchsorted(starts, starts[-1])) if len(starts) else 0
