"""CP-SAT's part of `hybrid`: look only for schedules that beat the best, or show there are none."""

from collections.abc import Sequence
from typing import Any

from foodsched.catering.bounds import route_bounds
from foodsched.catering.incumbent import Incumbent
from foodsched.catering.models.intervals import IntervalModel
from foodsched.catering.models.sequencing import (
    add_circuit,
    add_first_in_first_out,
    add_least_gaps,
    add_pairs,
)
from foodsched.catering.shop import Shop
from foodsched.catering.windows import start_windows
from foodsched.solvers import cpsat

# The linear relaxation of these models is too weak to pay for itself.
PARAMETERS: dict[str, Any] = {"linearization_level": 0, "threads": 1}
TICKS_PER_TASK = 150
LEAST_COARSENING = 8


class Prover:
    """`floors` bound each job's completion time from below."""

    def __init__(self, best: Incumbent) -> None:
        self.best = best
        self.floors = route_bounds(best.shop, best.windows)

    def solve_jobs_alone(self, seconds: float) -> None:
        """Sub-lots of one job compete with each other, which its route's length does not show."""
        best = self.best
        split = [number for number, job in enumerate(best.shop.jobs) if len(job.sublots) > 1]
        for number in split if len(best.shop.jobs) > 1 else ():
            if best.is_settled:
                return
            alone = best.relaxed.only([number])
            model = _model(alone, alone, [self.floors[number]], [alone.jobs[0].due])
            assert model is not None, "the job's windows were found open"
            outcome = cpsat.solve(
                model.model, best.run, time_limit_s=seconds / len(split), **PARAMETERS
            )
            if outcome.status == "infeasible":
                best.prove_none_better()
            self.floors[number] = max(self.floors[number], outcome.bound or 0)
            best.prove(best.shop.value(self.floors))

    def descend(self, seconds: float) -> None:
        """Find ever better schedules. The quickest way to a proof, but it has no bound to show."""
        self._solve(seconds)

    def ascend(self, seconds: float) -> None:
        """Raise the bound by finding sets of jobs that cannot all be as early as it supposes."""
        factor = self._mean_duration() // TICKS_PER_TASK
        if factor < LEAST_COARSENING:
            self._solve(seconds, optimize_with_core=True)
        else:  # on a fine clock the bound would creep up tick by tick
            self._ascend_coarsely(seconds / 3, factor)
            self.descend(2 * seconds / 3)

    def _mean_duration(self) -> int:
        tasks = self.best.shop.tasks
        return sum(min(option.duration for option in task.options) for task in tasks) // len(tasks)

    def _ascend_coarsely(self, seconds: float, factor: int) -> None:
        """Any schedule, rounded down, is one of the coarse shop, and ends at most a tick sooner."""
        best, coarse = self.best, self.best.relaxed.coarsened(factor)
        if best.is_settled:
            return
        floors = [floor // factor - 1 for floor in self.floors]
        deadlines = [deadline // factor for deadline in self._deadlines(best.objective)]
        model = _model(coarse, coarse, floors, deadlines)
        if model is None:
            best.prove_none_better()
            return
        cpsat.solve(
            model.model,
            best.run,
            time_limit_s=seconds,
            on_bound=lambda bound: best.prove(bound * factor),
            optimize_with_core=True,
            **PARAMETERS,
        )

    def _solve(self, seconds: float, **parameters: Any) -> None:
        best, shop, to_beat = self.best, self.best.shop, self.best.objective
        if best.is_settled:
            return
        model = _model(shop, best.relaxed, self.floors, self._deadlines(to_beat))
        if model is None:
            best.prove_none_better()
            return
        if to_beat is not None:
            model.model.add(model.objective < to_beat)
        outcome = cpsat.solve(
            model.model,
            best.run,
            time_limit_s=seconds,
            on_solution=lambda values: best.offer(model.schedule(values)),
            on_bound=lambda bound: best.prove(min(bound, to_beat or bound)),
            **PARAMETERS | parameters,
        )
        if outcome.status == "infeasible":
            best.prove_none_better()

    def _deadlines(self, to_beat: int | None) -> list[int]:
        """In a better schedule, a job can lose only what the others' floors leave over."""
        shop = self.best.shop
        if to_beat is None:
            return [job.due for job in shop.jobs]
        if shop.minimises_makespan:
            return [to_beat - 1] * len(shop.jobs)
        slack = to_beat - 1 - sum(self.floors)
        return [floor + slack for floor in self.floors]


def _model(
    shop: Shop, relaxed: Shop, floors: Sequence[int], deadlines: list[int]
) -> IntervalModel | None:
    """None if some task has no window left."""
    windows = start_windows(relaxed, deadlines)
    if not all(windows):
        return None
    model = IntervalModel(shop, windows)
    for number, (machine, least) in enumerate(zip(shop.machines, relaxed.machines, strict=True)):
        if machine.setups:
            add_pairs(model, number, least)
        if machine.setups != least.setups:  # some detour is quicker, so neighbours matter
            add_circuit(model, number)
        elif machine.setups and shop.minimises_makespan:
            add_least_gaps(model, number)
    add_first_in_first_out(model)
    for completion, floor in zip(model.completions, floors, strict=True):
        model.model.add(completion >= floor)
    return model
