"""The search for plans: a population, bred and improved by all threads of the run.

A memetic algorithm (Moscato, 1989, Caltech report C3P 826): each child is improved by a local
search before it competes.
"""

import threading
from concurrent.futures import ThreadPoolExecutor
from math import inf

import numpy as np

from foodsched.problems.catering.algorithms.jobshop.improvers import (
    AnnealingImprover,
    Improver,
    TabuImprover,
)
from foodsched.problems.catering.algorithms.jobshop.population import Population
from foodsched.problems.catering.data.jobshop import JobShopData, Schedule
from foodsched.problems.catering.kernels.jobshop.job_order import WORK_WEIGHTS
from foodsched.problems.catering.kernels.jobshop.routes import build_routes, indices
from foodsched.search.ablation import uses
from foodsched.search.incumbent import Incumbent

GRACE_S = 0.2
"""So long past the limit, a last plan still gets out."""


class MemeticSearch:
    """Can be paused and resumed. It offers a first plan as soon as it is made."""

    def __init__(self, shop: JobShopData, best: Incumbent[Schedule]) -> None:
        self._shop, self._best, self._run = shop, best, best.run
        run = best.run
        kind = TabuImprover if shop.makespan else AnnealingImprover
        routes = build_routes(shop)
        randoms = np.random.default_rng(run.seed % 2**64).spawn(run.threads)
        self._improvers = [kind(routes, random, self.is_over) for random in randoms]
        self._pace = self._improvers[0].pace(run.time_limit_s, run.threads)
        self.population = Population(self._pace.members, shop.job)
        self._lock = threading.Lock()
        self._starts: list[Schedule] = []
        self._guide: Schedule | None = None
        self._in_vain = 0
        before_s = run.elapsed_s()
        shortest_first = np.argsort(shop.job_length) * WORK_WEIGHTS + WORK_WEIGHTS // 2
        self._offer(self._improvers[0].job_by_job(shortest_first))
        self._reserve_s = max(0.0, run.elapsed_s() - before_s - GRACE_S)
        if run.start is not None:
            start = Schedule(*map(indices, shop.schedule_like(run.start)))
            self._offer(start)
            self.adopt(start)

    def adopt(self, schedule: Schedule) -> None:
        """Have a schedule from elsewhere improved and taken in."""
        self._starts.append(schedule)

    def follow(self, guide: Schedule) -> None:
        """Draw the first members from this schedule's neighbourhood, and not afresh."""
        self._guide = Schedule(*map(indices, guide))

    def advance(self, seconds: float, patience: float = inf) -> None:
        """Search for about so long, or until `patience` schedules in a row bring no gain."""
        until_s = self._run.elapsed_s() + seconds
        first, *others = self._improvers
        with ThreadPoolExecutor(max(1, len(others))) as pool:
            running = [pool.submit(self._breed, other, until_s, patience) for other in others]
            self._breed(first, until_s, patience)
            for thread in running:
                thread.result()

    def is_over(self) -> bool:
        """Leaves the time to check the last plan, which counts in a very large shop."""
        return self._best.is_proven or self._run.remaining_s() <= self._reserve_s

    def _offer(self, schedule: Schedule) -> bool:
        return self._best.offer(schedule, self._shop.ticks(schedule))

    def _breed(self, improver: Improver, until_s: float, patience: float) -> None:
        run, steps = self._run, self._pace.steps
        while not self.is_over() and run.elapsed_s() < until_s and self._in_vain < patience:
            with self._lock:
                start = self._starts.pop() if self._starts else None
                if start is None and self.population.is_full and uses(run, "population"):
                    start = self.population.child(improver.random)
            if start is None and self._guide:
                member = improver.refine(self._guide, steps)
            else:
                member = improver.improve(start or improver.fresh(steps), steps)
            with self._lock:
                self._in_vain = 0 if self._offer(member.schedule) else self._in_vain + 1
                self.population.add(member, run.elapsed_s() / run.time_limit_s)
