"""Best-first branch and bound on the jobs' completion times, over the relaxation with queues."""

import heapq
from dataclasses import dataclass, field, replace
from math import ceil, inf, log2

import numpy as np

from foodsched.problems.catering.algorithms.context import Context
from foodsched.problems.catering.algorithms.lagrangian_bound import (
    FROM_NOTHING,
    Effort,
    ascend,
    choose_grid,
)
from foodsched.problems.catering.data import SMALLEST_DATA
from foodsched.problems.catering.kernels.arrays import Records
from foodsched.problems.catering.kernels.priced_routes import Floats
from foodsched.problems.catering.models.priced_kitchen import PricedKitchen
from foodsched.search.ablation import uses
from foodsched.search.annealing import CoolingSchedule
from foodsched.search.budget import Deadline, Share

MOST_TURNS = 20
SETS_PER_S = 3e5
"""A cautious guess at the speed of a queue's dynamic program, with time for the steps besides."""
FROM_THE_PARENT = Effort(200, CoolingSchedule(2.0, 0.1))
STEPS = Share(0.7, "of the time left: only the dynamic programs after them prove anything")
MOST_BYTES = 5e8


@dataclass(order=True)
class Node:
    bound: float
    jobs: Records = field(compare=False)
    """With this node's range for each completion time."""
    prices: Floats = field(compare=False)
    job: int = field(compare=False)
    middle: int = field(compare=False)
    """The job whose completion varied most between the steps, and its mean."""


def warm_up() -> None:
    three = SMALLEST_DATA.only([0, 0, 0])
    kitchen = PricedKitchen(three, until=1, period=1, most_turns=MOST_TURNS)
    kitchen.solve(prices := np.zeros_like(kitchen.capacity))
    kitchen.bound(prices)


class LagrangianTree:
    """Solves its root by the deadline. `floors` bound each job's cost from below."""

    def __init__(self, context: Context, floors: list[int], deadline: Deadline) -> None:
        self._best, self._open = context.best, list[Node]()
        data, seconds = context.data, deadline.remaining_s()
        grid = choose_grid(data, context.windows, self._best, seconds, turns=len(data.tasks))
        if grid is None or not uses(context.run, "queues"):
            return
        jobs = [
            job._replace(ended=max(job.ended, job.counts_from + floor)) if floor else job
            for job, floor in zip(data.jobs, floors, strict=True)
        ]
        coarse, self._factor = replace(data, jobs=jobs).coarsened(grid.factor), grid.factor
        most_turns = min(MOST_TURNS, int(log2(1 + SETS_PER_S * seconds)))
        self._kitchen = PricedKitchen(coarse, grid.until, grid.period, most_turns)
        if self._kitchen.has_queues:
            self._open.append(self._solve(None, deadline))
            self._prove()

    @property
    def is_open(self) -> bool:
        """Whether the kitchen has queues, and the lowest node a job whose completion varies."""
        if not self._open or self._best.is_settled or not uses(self._best.run, "branching"):
            return False
        node = self._open[0]
        job, has_room = node.jobs[node.job], len(self._open) * node.prices.nbytes < MOST_BYTES
        return has_room and node.bound > -inf and bool(job["ended"] <= node.middle < job["due"])

    def branch(self) -> None:
        while self.is_open:
            node = heapq.heappop(self._open)
            for side, tick in (("due", node.middle), ("ended", node.middle + 1)):
                self._kitchen.jobs[:] = node.jobs
                self._kitchen.jobs[side][node.job] = tick
                heapq.heappush(self._open, self._solve(node, Deadline(self._best.run)))
            self._prove()

    def _solve(self, parent: Node | None, deadline: Deadline) -> Node:
        kitchen = self._kitchen
        effort, start = (FROM_THE_PARENT, parent.prices) if parent else (FROM_NOTHING, None)
        steps_until = Deadline.after(deadline.run, STEPS.fraction * deadline.remaining_s())
        ascent = ascend(kitchen, self._best.cost / self._factor, steps_until, effort, start)
        bound = kitchen.bound(ascent.prices, Deadline(deadline.run).is_over)
        settled = ascent.completions[len(ascent.completions) // 3 :]
        job = int(settled.std(axis=0).argmax())
        bound = max(bound, parent.bound if parent else -inf)
        return Node(bound, kitchen.jobs.copy(), ascent.prices, job, int(settled[:, job].mean()))

    def _prove(self) -> None:
        lowest = min(self._open[0].bound, self._best.cost)
        self._best.prove(self._factor * ceil(max(lowest, 0)))
