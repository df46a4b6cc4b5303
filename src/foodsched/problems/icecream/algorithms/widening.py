"""The best turns for one order, by beam searches of growing width.

This is complete anytime beam search (W. Zhang, 1998, AAAI-98).
"""

import math
import time
from itertools import cycle

from foodsched.problems.icecream.algorithms.beam_search import SOFTNESS, BeamSearch
from foodsched.problems.icecream.algorithms.incumbent import consider, is_done
from foodsched.problems.icecream.bounds import fixed_order_bound
from foodsched.problems.icecream.data import Solution
from foodsched.problems.icecream.kernels.records import Ints
from foodsched.search.ablation import uses
from foodsched.search.budget import Share
from foodsched.search.incumbent import Incumbent

FIRST_WIDTH = 8
GROWTH = 3
SOFTNESSES = (SOFTNESS, SOFTNESS / 4, SOFTNESS * 4)
NEXT_PASS = Share(0.8, "a pass that is cut off gives nothing, so it leaves a margin")


def order_bound(beam: BeamSearch, order: Ints) -> float:
    """Take up an order, and return a bound on its cost."""
    return max(beam.load(order), fixed_order_bound(beam.arrays, beam.batches))


def first_plan(beam: BeamSearch, best: Incumbent[Solution], order: Ints) -> float:
    """Find a plan for the order at once, and return a bound for the order."""
    bound = order_bound(beam, order)
    turns = beam.data.turns_on_call(beam.batches)
    best.offer(Solution(order.copy(), turns), beam.data.starts(beam.batches, turns)[1])
    consider(best, order, beam.search(bound, 1, strict=False))
    return bound


def widen(
    beam: BeamSearch,
    best: Incumbent[Solution],
    order: Ints,
    seconds: float,
    *,
    only_order: bool = False,
) -> None:
    """Widen the beam until a pass is exact or the seconds are spent.

    What is proven of an order holds for the instance if it is the `only_order`.
    """
    ends = time.monotonic() + seconds
    bound, width = order_bound(beam, order), FIRST_WIDTH
    prunes, widens = uses(best.run, "pruning"), uses(best.run, "widening")
    for softness in cycle(SOFTNESSES) if widens else SOFTNESSES:
        began = time.monotonic()
        if is_done(best) or bound >= best.target or began >= ends:
            return
        found = beam.search(best.target, width, strict=prunes, softness=softness)
        consider(best, order, found)
        took = time.monotonic() - began
        if found.exact:
            if only_order:
                best.prove(best.cost)
            return
        affordable = NEXT_PASS.fraction * (ends - time.monotonic()) / max(took, 1e-6)
        if widens:
            width = min(beam.widest, max(1, math.floor(width * min(GROWTH, affordable))))
