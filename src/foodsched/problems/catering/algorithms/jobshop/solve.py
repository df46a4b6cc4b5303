"""What `search` and `hybrid` do on a plain flexible job shop, for both objectives."""

import numpy as np

from foodsched.problems.catering.algorithms.jobshop.improvers import (
    AnnealingImprover,
    Improver,
    TabuImprover,
)
from foodsched.problems.catering.algorithms.jobshop.memetic import MemeticSearch
from foodsched.problems.catering.algorithms.lagrangian_bound import bound_by_prices
from foodsched.problems.catering.bounds.jobshop import simple_bound
from foodsched.problems.catering.bounds.windows import due_date_windows
from foodsched.problems.catering.data.building import build_data
from foodsched.problems.catering.data.jobshop import (
    JobShopData,
    Schedule,
    build_jobshop,
)
from foodsched.problems.catering.instance import Instance
from foodsched.problems.catering.kernels.jobshop.routes import Routes, indices
from foodsched.runtime.run import Run
from foodsched.search.ablation import uses
from foodsched.search.budget import Share
from foodsched.search.incumbent import Incumbent

SMALL = 60
"""Up to so many operations, proofs are likely and get most of the time."""
MOST_PRICED_MODES = 50_000
FIRST_TURN = Share(1 / 10, "the bounds need a good plan to aim at")
LOADS = Share(1 / 20, "the choice of machines alone is solved quickly or not at all")
PRICES = Share(1 / 10, "for a sum, the Lagrangian bound is far above any that CP-SAT reaches")
SHORTEST_PROOF = Share(1 / 40, "a shorter turn would go on loading the model")
LONGEST_PROOF = Share(0.75, "the search still improves what CP-SAT found")


def warm_up(instance: Instance | None = None) -> None:
    """Compile or load the kernels for the instance's objective, or else for both."""
    kinds: dict[str, type[Improver]] = {
        "makespan": TabuImprover,
        "total_completion": AnnealingImprover,
    }
    links, zero = indices(np.array([1, 1])), indices(np.array([0]))
    first_mode, queue_start = indices(np.array([0, 1])), indices(np.array([1, 4]))
    one_operation = Routes(links, links, zero, first_mode, zero, np.ones(1, np.int64), queue_start)
    for objective, kind in kinds.items():
        if instance is None or instance.settings.objective == objective:
            improver = kind(one_operation, np.random.default_rng(0), lambda: False)
            improver.improve(improver.fresh(1), 1)


def search(instance: Instance, run: Run) -> None:
    """Search until the limit, until a plan meets the simple bound, or until long without gain."""
    shop, best = begin(instance, run)
    MemeticSearch(shop, best).advance(run.remaining_s(), patience=20 + shop.size**2)


def hybrid(instance: Instance, run: Run) -> None:
    """Search and CP-SAT in turns that triple in length."""
    # `search` does without OR-Tools.
    from foodsched.problems.catering.models.jobshop import disjunctive, loads

    shop, best = begin(instance, run)
    memetic = MemeticSearch(shop, best)
    turn_s = min(FIRST_TURN.of_limit(run), 2e-5 * shop.size**2)
    if not shop.makespan and len(shop.mode_ticks) <= MOST_PRICED_MODES and not memetic.is_over():
        data, seconds = build_data(instance), min(PRICES.of_limit(run), max(4 * turn_s, 0.01))
        if data.clock == shop.clock and (
            sketch := bound_by_prices(data, due_date_windows(data), best, seconds)
        ):
            memetic.follow(shop.schedule_like(data.plan(sketch)))
    memetic.advance(turn_s)
    has_loads = shop.makespan and uses(run, "stations") and best.cost <= disjunctive.MOST_TICKS
    if has_loads and not memetic.is_over():
        loads.bound_by_loads(shop, best, min(LOADS.of_limit(run), max(2 * turn_s, 0.05)))
    while not memetic.is_over():
        if disjunctive.fits(shop, best) and uses(run, "cpsat"):
            turns = 4 if shop.size <= SMALL else 1 if memetic.population.is_settled else 0.1
            seconds = max(turns * turn_s, SHORTEST_PROOF.of_limit(run))
            seconds = min(seconds, LONGEST_PROOF.of_rest(run))
            disjunctive.seek_proof(shop, best, seconds, memetic.adopt)
        turn_s *= 3
        memetic.advance(turn_s)


def begin(instance: Instance, run: Run) -> tuple[JobShopData, Incumbent[Schedule]]:
    """Times are rounded down to ticks, so a bound in ticks holds for the instance."""
    shop = build_jobshop(instance)
    best = Incumbent(run, shop.plan, to_objective=shop.clock.time)
    best.prove(simple_bound(shop))
    return shop, best
