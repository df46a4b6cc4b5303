"""The shared incumbent, set up to prove plans more finely than the usual gap does."""

from collections.abc import Callable

from foodsched.problems.icecream.algorithms.beam_search import BeamResult, BeamSearch
from foodsched.problems.icecream.data import ProblemData, Solution
from foodsched.problems.icecream.kernels.records import Ints
from foodsched.problems.icecream.plan import Plan
from foodsched.runtime.run import Run
from foodsched.search.ablation import uses
from foodsched.search.budget import Share
from foodsched.search.incumbent import Incumbent

# Plans closer than this count as equally good; it is a tenth of the checker's tolerance.
STEP_H = 1e-5
# The project's gap is 0.03 h on the paper's largest instances, too coarse to compare with it.
SECONDS_TO_CLOSE_THE_LAST_GAP = 1.0
# Most small instances are over by then, and checking a plan takes them longer than finding it.
FIRST_PLAN_AFTER_S = 0.02
CHECKING = Share(0.2, "checking a plan takes longer than finding the next")


def new_incumbent(run: Run, to_plan: Callable[[Solution], Plan]) -> Incumbent[Solution]:
    return Incumbent(run, to_plan, step=STEP_H, checking=CHECKING, first_after_s=FIRST_PLAN_AFTER_S)


def new_beam(data: ProblemData, best: Incumbent[Solution]) -> BeamSearch:
    run = best.run
    return BeamSearch(data, lambda: has_time(best), run.fixed_part, uses(run, "dominance"))


def consider(best: Incumbent[Solution], order: Ints, found: BeamResult) -> None:
    best.offer(Solution(order.copy(), found.turns), found.cost)


def has_time(best: Incumbent[Solution]) -> bool:
    """Long loops call this, so it also sends a waiting plan."""
    best.send_if_due()
    return best.run.remaining_s() > 0


def is_done(best: Incumbent[Solution]) -> bool:
    """Whether the plan is proven, or the time is up."""
    near_enough = best.run.closed and best.run.elapsed_s() > SECONDS_TO_CLOSE_THE_LAST_GAP
    return not has_time(best) or best.bound >= best.target or near_enough
