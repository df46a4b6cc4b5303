"""CP-SAT under a run's limits."""

import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from math import ceil
from typing import Any, Literal, NamedTuple

from ortools.sat.python import cp_model
from pydantic import Field

from foodsched.core.tables import BaseOptions
from foodsched.runtime.run import Run

RELATIVE_GAP = 1e-4
POLLING_S = 0.05

Values = Callable[[Any], int]
"""Gives a variable's or an expression's value in one solution."""


class SearchOptions(BaseOptions):
    """With two threads CP-SAT runs one complete search, and neighbourhood search beside it."""

    search: Literal["default", "no_lp", "quick_restart_no_lp", "lns", "lns_light"] = Field(
        default="default",
        description="CP-SAT's complete search on several threads; lns: neighbourhood search alone",
    )


SEARCHES: dict[str, dict[str, Any]] = {
    "default": {},
    "no_lp": {"subsolvers": ["no_lp"]},
    "quick_restart_no_lp": {"subsolvers": ["quick_restart_no_lp"]},
    "lns": {"use_lns_only": True},
    # On a kitchen's whole day, the full presolve outlasts a short limit.
    "lns_light": {
        "use_lns_only": True,
        "cp_model_probing_level": 0,
        "symmetry_level": 0,
        "max_presolve_iterations": 1,
    },
}


def search_parameters(options: SearchOptions | None) -> dict[str, Any]:
    return SEARCHES[options.search if options else "default"]


class Outcome(NamedTuple):
    """How a solve ended, in the units of the model's whole-number objective."""

    status: str
    """optimal (within the gap), feasible, infeasible, unknown, or invalid: numbers too large."""
    objective: int | None
    bound: int | None
    values: Values | None


class _Listener(cp_model.CpSolverSolutionCallback):
    def __init__(self, on_solution: Callable[[Values], object], run: Run) -> None:
        super().__init__()
        self._on_solution = on_solution
        self._run = run

    def on_solution_callback(self) -> None:
        self._on_solution(self.value)
        if self._run.closed:
            self.stop_search()


def solve(
    model: cp_model.CpModel,
    run: Run,
    *,
    time_limit_s: float | None = None,
    threads: int | None = None,
    on_solution: Callable[[Values], object] | None = None,
    on_bound: Callable[[int], object] | None = None,
    should_stop: Callable[[], bool] | None = None,
    **parameters: Any,
) -> Outcome:
    """Minimise until the limit, the run's limit or `run.closed`.

    Nothing is reported to the run: only the caller knows whether the model is the whole instance.
    `should_stop` is asked often, from another thread. `parameters` are CP-SAT's own.
    """
    solver = cp_model.CpSolver()
    limit = run.remaining_s() if time_limit_s is None else min(time_limit_s, run.remaining_s())
    defaults = {
        "max_time_in_seconds": max(limit, 0.0),
        "num_workers": threads or run.threads,
        "random_seed": run.seed % 2**31,
        # A shade tighter than the run's gap, so that rounding cannot leave the run open.
        "relative_gap_limit": 0.9 * RELATIVE_GAP,
        "catch_sigint_signal": False,
        # Presolve's inclusion step is reported to cut off optima in 9.15 (or-tools issue 5293).
        "presolve_inclusion_work_limit": 0,
    }
    for name, value in (defaults | parameters).items():
        if isinstance(value, list):
            getattr(solver.parameters, name).extend(value)
        else:
            setattr(solver.parameters, name, value)

    def report_bound(bound: float) -> None:
        if on_bound is not None:
            on_bound(_whole(bound))
        if run.closed:
            solver.stop_search()

    if on_bound is not None:
        solver.best_bound_callback = report_bound
    with _stopping(solver, should_stop):
        code = solver.solve(model, _Listener(on_solution, run) if on_solution else None)
    if code == cp_model.INFEASIBLE:
        return Outcome("infeasible", None, None, None)
    if code == cp_model.MODEL_INVALID:
        return Outcome("invalid", None, None, None)
    bound = _whole(solver.best_objective_bound)
    if on_bound is not None:
        on_bound(bound)
    if code == cp_model.UNKNOWN:
        return Outcome("unknown", None, bound, None)
    status = "optimal" if code == cp_model.OPTIMAL else "feasible"
    return Outcome(status, round(solver.objective_value), bound, solver.value)


@contextmanager
def _stopping(solver: cp_model.CpSolver, should_stop: Callable[[], bool] | None) -> Iterator[None]:
    """CP-SAT calls back only when it gains something, and that can take minutes."""
    if should_stop is None:
        yield
        return
    is_over = threading.Event()

    def watch() -> None:
        while not is_over.wait(POLLING_S):
            if should_stop():
                solver.stop_search()

    watcher = threading.Thread(target=watch)
    watcher.start()
    try:
        yield
    finally:
        is_over.set()
        watcher.join()


def _whole(bound: float) -> int:
    return ceil(bound - 1e-6)
