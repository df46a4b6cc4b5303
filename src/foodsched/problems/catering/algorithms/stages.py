"""How `hybrid` divides its time between the search, CP-SAT and the relaxations."""

from foodsched.problems.catering.algorithms.conflicts import find_clash
from foodsched.problems.catering.algorithms.context import Context
from foodsched.problems.catering.algorithms.lagrangian_bound import bound_by_prices
from foodsched.problems.catering.algorithms.lagrangian_tree import LagrangianTree
from foodsched.problems.catering.algorithms.proofs import Prover
from foodsched.problems.catering.algorithms.restarts import Search
from foodsched.problems.catering.models.busy_times import busy_time_bound
from foodsched.problems.catering.models.size import pairs
from foodsched.search.ablation import uses
from foodsched.search.budget import Deadline, Share
from foodsched.search.threads import side_by_side

PROVABLE_TASKS = 130
"""Up to here CP-SAT gets most of the time."""
MOST_PAIRS = 30_000
"""Up to here it gets at least a try."""
MOST_PAIRS_WITHOUT_A_PLAN = 150_000
PAIRS_PER_S = 50_000
"""How fast CP-SAT's model is built. Nothing can interrupt that."""
MOST_DOLLS_LEFT = 5
"""A Russian doll search that stalls with more jobs left out than this will not end in time."""
QUEUEING = 1 / 4
"""Where the relaxations close this much of a gap, jobs queue, and a core-guided search stalls."""

FIRST_PLAN = Share(1 / 10, "a good plan narrows every window, and small shops have one at once")
JOBS_ALONE = Share(1 / 10, "each job's own optimum is the floor that all later models use")
FIRST_DESCENT = Share(1 / 10, "CP-SAT settles most small shops before the search would")
SECOND_SEARCH = Share(1 / 3, "where a proof did not come quickly, the plan may be at fault")
RUSSIAN_DOLLS = Share(0.8, "the likeliest way to prove a sum")
SMALL_LP = Share(1 / 50, "the linear program of a small shop takes milliseconds")
PRICES = Share(1 / 10, "a few hundred steps give nearly all of the Lagrangian bound")
ROOT = Share(1 / 2, "where jobs queue, no other bound comes near the tree's first")
BEFORE_BRANCHING = Share(1 / 2, "the tree narrows a gap, but only CP-SAT closes it")

LARGE_LP = Share(1 / 20, "it is the only bound that scales to any size")
SEARCH_BEFORE_BOUNDS = Share(1 / 3, "CP-SAT's windows are narrow only behind a good plan")
JOBS_ALONE_IN_LARGE = Share(1 / 20, "no proof is likely, so floors get less")
BOUND_IN_LARGE = Share(1 / 6, "enough to raise the bound, and the search keeps the rest")
BEFORE_A_CLASH = Share(1 / 5, "a search that has no plan by then suggests due dates that clash")
WITHOUT_A_PLAN = Share(1 / 2, "the search and CP-SAT each get a try at a first plan")


def search_and_prove(context: Context) -> None:
    """The first thread also proves, and in a small shop the second bounds; others only search."""
    data = context.data
    is_small = len(data.tasks) <= PROVABLE_TASKS and pairs(data) <= MOST_PAIRS
    prover = Prover(context) if is_small else None

    def work(number: int) -> None:
        search = Search(context, number)
        if number == 0 and prover:
            _go_for_a_proof(context, search, prover)
        elif number == 0:
            _go_for_a_plan(context, search)
        elif number == 1 and prover and not data.minimises_makespan:
            _go_for_a_bound(context, search, prover)
        search.finish()

    side_by_side(work, context.run.threads)


def _go_for_a_proof(context: Context, search: Search, prover: Prover) -> None:
    run, is_makespan = context.run, context.data.minimises_makespan
    search.advance(min(3 * search.round_s, FIRST_PLAN.of_limit(run)))
    prover.solve_jobs_alone(JOBS_ALONE.of_limit(run))
    if context.to_beat is None or is_makespan:
        prover.descend(FIRST_DESCENT.of_limit(run))
    if context.to_beat is None or is_makespan:
        search.advance(SECOND_SEARCH.of_limit(run), patience=8)
    else:
        _prove_a_sum(context, search, prover)
    prover.descend(run.remaining_s())


def _prove_a_sum(context: Context, search: Search, prover: Prover) -> None:
    run = context.run
    prover.russian_doll_search(RUSSIAN_DOLLS.of_rest(run))
    if run.threads == 1:
        _go_for_a_bound(context, search, prover)
    elif prover.jobs_left > MOST_DOLLS_LEFT:
        search.advance()
    else:
        search.advance(SECOND_SEARCH.of_rest(run), patience=6)
    prover.russian_doll_search(run.remaining_s(), persist=True)


def _go_for_a_bound(context: Context, search: Search, prover: Prover) -> None:
    run, best = context.run, context.best
    is_alone = run.threads == 1  # else another thread goes on with the Russian doll search
    search.advance(SECOND_SEARCH.of_rest(run), patience=6)
    if context.to_beat is None:
        return
    bound_by_stations(context, SMALL_LP.of_limit(run))
    bound_by_prices(context.data, context.windows, best, PRICES.of_limit(run))
    without_queues = best.bound

    def has_gained_on(bound: float) -> bool:
        return best.bound - bound > QUEUEING * (best.cost - bound)

    tree = LagrangianTree(context, prover.floors, Deadline.after(run, ROOT.of_rest(run)))
    if tree.is_open and has_gained_on(without_queues):
        if is_alone and prover.jobs_left <= MOST_DOLLS_LEFT:
            prover.russian_doll_search(BEFORE_BRANCHING.of_rest(run), persist=True)
        tree.branch()
    elif not is_alone or not has_gained_on(prover.bound):
        prover.ascend(run.remaining_s())


def _go_for_a_plan(context: Context, search: Search) -> None:
    run, size = context.run, pairs(context.data)
    bound_by_stations(context, LARGE_LP.of_limit(run))
    if context.to_beat is None:
        search.advance(min(search.round_s, BEFORE_A_CLASH.of_limit(run)))
    if context.to_beat is None:
        deadline = Deadline.after(run, BEFORE_A_CLASH.of_limit(run))
        if clash := find_clash(context.relaxed, search.annealer.schedule(), deadline):
            context.prove_none_better(clash)
    bound_by_prices(context.data, context.windows, context.best, PRICES.of_limit(run))
    if size <= MOST_PAIRS:
        search.advance(SEARCH_BEFORE_BOUNDS.of_limit(run))
        prover = Prover(context)
        prover.solve_jobs_alone(JOBS_ALONE_IN_LARGE.of_limit(run))
        bound = prover.descend if context.data.minimises_makespan else prover.ascend
        bound(BOUND_IN_LARGE.of_limit(run))
    buildable = PAIRS_PER_S * WITHOUT_A_PLAN.of_rest(run)
    if context.to_beat is None and size <= min(MOST_PAIRS_WITHOUT_A_PLAN, buildable):
        search.advance(WITHOUT_A_PLAN.of_rest(run))
        if context.to_beat is None:
            Prover(context).descend(WITHOUT_A_PLAN.of_rest(run))


def bound_by_stations(context: Context, seconds: float) -> None:
    applies = uses(context.run, "stations") and not context.data.minimises_makespan
    if applies and not context.best.is_settled:
        context.best.prove(busy_time_bound(context.data, context.windows, seconds))
