"""The hybrid's stages for a week that HiGHS alone is slow on, and their shares of the time."""

import copy
import math

from foodsched.problems.yogurt.algorithms.context import SearchContext
from foodsched.problems.yogurt.algorithms.decomposition import search_by_groups
from foodsched.problems.yogurt.algorithms.fix_and_optimise import FixAndOptimise
from foodsched.problems.yogurt.algorithms.lagrangian_bound import lagrangian_bound
from foodsched.problems.yogurt.algorithms.milp_search import MilpSearch, variable_count
from foodsched.problems.yogurt.algorithms.restarts import restart
from foodsched.search.ablation import uses
from foodsched.search.budget import Deadline, Share
from foodsched.search.threads import side_by_side

LARGEST_MODEL = 300_000
# Above this, our trees get too few nodes, and HiGHS's cuts raise the bound further.
LARGEST_TREE = 9000
# The relaxation takes about a second at this size, and grows with its square.
ONE_SECOND_MODEL = 9000
# Building a model handles about this many variables a second.
BUILD_SPEED = 40_000

FIRST_ANNEALING = Share(0.12, "its first runs gain most, and the model needs a good plan")
RELAXATION = Share(0.2, "a model whose relaxation, or building, takes longer leaves no search")
FIRST_NEIGHBOURHOODS = Share(0.2, "a better plan lets the trees forget more nodes")
FINED_NEIGHBOURHOODS = Share(0.45, "without a plan nothing else matters")
FINED_ANNEALING = Share(0.6, "the rest is for HiGHS, which alone can prove that there is no plan")
HIGHS_SEARCH = Share(0.75, "its bound levels off, and the plan can still gain")
SECOND_SEARCH = Share(0.3, "with less than this left, HiGHS would not get past its root")
LAST_ANNEALING = Share(0.85, "the rest polishes its result")
PLAN_BEFORE_PROVING = Share(0.15, "other threads go on with the plan")
ANNEALING_TURN = Share(0.1, "beside a prover: long enough to cool, and the guide has moved on")
LAGRANGIAN_BOUND = Share(0.7, "the annealing needs the rest")


def _find_a_plan(milp: MilpSearch) -> None:
    """For a week that no rule can fit: allow shortages at a high price, until none is left."""
    context, run = milp.context, milp.run
    lenient = copy.copy(context.data)
    lenient.price = context.schedule.arrays.price
    fined = MilpSearch(context, lenient)
    fined.guide = milp.guide
    deadline = FINED_NEIGHBOURHOODS.until(run)
    FixAndOptimise(fined).search(deadline, patience=12, is_done=lambda: not context.is_short)
    if context.is_short:
        restart(context, FINED_ANNEALING.until(run), patience=6)
    if context.is_short:
        milp.solve_all(Deadline(run), first_plan_only=True)


def _suits_trees(context: SearchContext) -> bool:
    return variable_count(context.data) <= LARGEST_TREE and uses(context.run, "trees")


def _prove(milp: MilpSearch) -> None:
    """The first of several threads: the bound, once the plan is good enough to prune by."""
    around = FixAndOptimise(milp)
    around.search(PLAN_BEFORE_PROVING.until(milp.run), patience=3)
    if _suits_trees(milp.context):
        search_by_groups(around)
    milp.solve_all(Deadline(milp.run))


def _search(prover: MilpSearch, thread: int, heat: float) -> None:
    """Any other thread: neighbourhoods and annealing in turn, each until it stalls."""
    milp, end = copy.copy(prover), Deadline(prover.run)
    milp.context = prover.context.for_another_thread()
    around = FixAndOptimise(milp, thread)
    while not end.is_over():
        milp.guide = prover.guide
        around.search(end, patience=10)
        restart(milp.context, Deadline.after(milp.run, ANNEALING_TURN.of_limit(milp.run)), 3, heat)


def _improve_with_the_model(context: SearchContext, heat: float) -> None:
    run, end = context.run, Deadline(context.run)
    milp = MilpSearch(context, context.data)
    milp.relax()
    if context.is_short and not context.incumbent.is_infeasible:
        _find_a_plan(milp)
    if context.is_short:
        return
    if run.threads > 1:
        side_by_side(lambda n: _search(milp, n, heat) if n else _prove(milp), run.threads)
        return
    around = FixAndOptimise(milp)
    around.search(FIRST_NEIGHBOURHOODS.until(run), patience=5)
    if _suits_trees(context):
        search_by_groups(around)
    else:
        milp.solve_all(HIGHS_SEARCH.until(run))
    if run.remaining_s() > SECOND_SEARCH.of_limit(run):
        around.search(end, patience=6)
        milp.solve_all(end)
    else:
        restart(context, LAST_ANNEALING.until(run), patience=math.inf, heat=heat)
        around.search(end, patience=math.inf)


def _anneal(context: SearchContext, deadline: Deadline, patience: float, heat: float) -> None:
    """On every thread, once there is a plan to share."""

    def work(thread: int) -> None:
        own = context.for_another_thread() if thread else context
        restart(own, deadline, patience, heat)

    side_by_side(work, 1 if context.is_short else context.run.threads)


def can_build(size: int, seconds: float) -> bool:
    return size <= min(LARGEST_MODEL, BUILD_SPEED * seconds)


def improve_large(context: SearchContext, heat: float) -> None:
    run, size = context.run, variable_count(context.data)
    context.solver_threads = 1  # HiGHS gains little from more, and our own searches take them
    _anneal(context, FIRST_ANNEALING.until(run), 6, heat)
    if Deadline(run).is_over():
        return
    seconds, deadline = RELAXATION.of_limit(run), LAGRANGIAN_BOUND.until(run)
    if size <= min(LARGEST_MODEL, ONE_SECOND_MODEL * math.sqrt(seconds)):
        _improve_with_the_model(context, heat)
    elif not can_build(size, seconds) or lagrangian_bound(context.data, run, deadline):
        _anneal(context, Deadline(run), math.inf, heat)
    else:
        context.prove_infeasible()
