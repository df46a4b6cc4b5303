"""Runs the annealer in rounds of growing length, and reports what it finds."""

from math import inf

from foodsched.problems.catering.algorithms.annealing import ORDER_STAGE, Annealer
from foodsched.problems.catering.algorithms.context import Context
from foodsched.problems.catering.data import Schedule
from foodsched.runtime.run import Run
from foodsched.search.ablation import uses
from foodsched.search.budget import Share

GROWTH = 1.5
LONG_ROUND_S = 1.0
PREVIEW = Share(1 / 20, "a long round has nothing to show until it is cold")
REPORTING = Share(0.03, "building and checking plans must not slow the search")


def first_schedule(context: Context) -> Schedule:
    """The better of the priority rules' and the user's, which may overrun."""
    annealer = Annealer(context.data, context.run.seed)
    if context.hint:
        annealer.adopt(context.hint)
    return annealer.schedule()


def _order_share(run: Run) -> float:
    if not uses(run, "task_moves"):
        return 1.0
    return ORDER_STAGE.fraction if uses(run, "job_order") else 0.0


class Search:
    """On creation, offers the earlier plan as repaired, and that of the priority rules."""

    def __init__(self, context: Context, number: int = 0) -> None:
        self.context, self.run = context, context.run
        self.annealer = Annealer(
            context.data, self.run.seed + 7919 * number, _order_share(self.run)
        )
        self.round_s = max(0.002, 3e-5 * len(context.data.tasks) ** 2)
        self._next_report_s = 0.0
        self._report_takes_s = 0.0
        self._is_fresh = True
        self._refines = bool(context.hint) and number % 2 == 0
        if self._refines:
            context.offer(self.annealer.adopt(context.hint))
        self._report()

    def advance(self, seconds: float = inf, patience: float = inf) -> None:
        """Search for this long, or until `patience` rounds in a row bring nothing."""
        run, idle_rounds = self.run, 0
        until = min(run.time_limit_s - self._report_takes_s, run.elapsed_s() + seconds)
        while idle_rounds < patience and self._carry_on() and (left := until - run.elapsed_s()) > 0:
            before = self.annealer.objective
            length = left if left < 2 * self.round_s else self.round_s
            if self._is_fresh and self._refines:
                cool = self.annealer.refine
            else:
                cool = self.annealer.round
                if self._is_fresh and length > LONG_ROUND_S:
                    cool(PREVIEW.fraction * length, self._carry_on)
                    length -= PREVIEW.fraction * length
            self._is_fresh = False
            cool(length, self._carry_on)
            self._report()
            self.round_s *= GROWTH
            idle_rounds = idle_rounds + 1 if self.annealer.objective == before else 0

    def finish(self, patience: float = inf) -> None:
        """Search to the end of the run, and say why if that brings no plan."""
        self.advance(patience=patience)
        self.context.report_overrun(self.annealer.schedule())

    def _carry_on(self) -> bool:
        if self.run.elapsed_s() >= self._next_report_s:
            self._report()
        return not self.context.best.is_settled

    def _report(self) -> None:
        if self.annealer.objective is not None and self.annealer.objective < self.context.best.cost:
            began = self.run.elapsed_s()
            self.context.offer(self.annealer.schedule())
            self._report_takes_s = self.run.elapsed_s() - began
            self._next_report_s = began + self._report_takes_s / REPORTING.fraction
