"""The order of the hybrid's stages, and their shares of the time limit."""

import copy
import math

from foodsched.yogurt.search.bounding import bound_by_parts
from foodsched.yogurt.search.incumbent import Incumbent
from foodsched.yogurt.search.neighbourhoods import reoptimise
from foodsched.yogurt.search.program import Solver, variable_count
from foodsched.yogurt.search.restarts import mend, restart

SMALL_MODEL = 1000
LARGEST_MODEL = 300_000
# The relaxation takes about a second at this size, and grows with its square.
ONE_SECOND_MODEL = 9000


def _find_a_plan(solver: Solver, limit_s: float) -> None:
    """For a week that no rule can fit: allow shortages at a high price, until none is left."""
    best = solver.best
    lenient = copy.copy(best.week)
    lenient.price = best.planner.plant.price
    helper = Solver(best, lenient)
    helper.relaxed = solver.relaxed
    reoptimise(helper, 0.5 * limit_s, patience=12, is_done=lambda: not best.is_short)
    if best.is_short:
        solver.solve_all(limit_s, first_plan_only=True)


def improve(best: Incumbent, heat: float = 1.0) -> None:
    """Improve the plan and the bound until they meet or the time is up.

    A lower `heat` keeps the repairs closer to the first plan.
    """
    run, limit_s, size = best.run, best.run.time_limit_s, variable_count(best.week)
    run.prove_bound(best.week.cost_floor())
    if size <= SMALL_MODEL:
        Solver(best, best.week).solve_all(limit_s)
        return
    if size > LARGEST_MODEL or (size / ONE_SECOND_MODEL) ** 2 > limit_s / 2:
        restart(best, limit_s, patience=math.inf, heat=heat)
        return
    restart(best, 0.15 * limit_s, patience=6, heat=heat)
    if best.is_over(limit_s):
        return
    solver = Solver(best, best.week)
    solver.relax(limit_s)
    if best.is_short and not solver.is_infeasible:
        _find_a_plan(solver, limit_s)
    if best.is_short:
        return
    reoptimise(solver, 0.25 * limit_s, patience=4)
    if joined := bound_by_parts(solver, 0.8 * limit_s):
        mend(best, joined, limit_s)
    has_time_for_all = run.remaining_s() > 0.3 * limit_s
    if not has_time_for_all:
        restart(best, 0.9 * limit_s, patience=math.inf, heat=heat)
    reoptimise(solver, limit_s, patience=6 if has_time_for_all else math.inf)
    if not best.is_over(limit_s):
        solver.solve_all(limit_s)
