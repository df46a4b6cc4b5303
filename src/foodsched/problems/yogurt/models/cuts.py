"""Cuts against cycles of changeovers, which the relaxation would use to skip dear ones."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from foodsched.problems.yogurt.models.tight import Terms, TightModel
from foodsched.solvers.highs import Highs, Outcome, Values

START = -1
VIOLATION = 0.02
CUT_ROUNDS = 6
Network = dict[int, dict[int, float]]


class Relaxation(NamedTuple):
    outcome: Outcome
    prices: Values | None
    """The rows' duals, if it was solved in time."""


def add_cycle_cuts(model: TightModel, highs: Highs, values: Values) -> int:
    cuts = list(cycle_cuts(model, values))
    for terms in cuts:
        highs.add_row(terms, upper=0)
        model.program.constrain(terms, upper=0)
    return len(cuts)


def relax_with_cuts(
    model: TightModel, highs: Highs, left_s: Callable[[], float], cuts: bool = True
) -> Relaxation:
    """The last round that was solved, or else the first."""
    solved = None
    for _ in range(CUT_ROUNDS):
        outcome = highs.solve(left_s(), relaxed=True)
        if outcome.status != "optimal" or outcome.values is None:
            break
        prices = highs.native.getSolution().row_dual
        added = add_cycle_cuts(model, highs, outcome.values) if cuts else 0
        solved = Relaxation(outcome, np.append(prices, np.zeros(added)))
        if not added or left_s() <= 0:
            break
    return solved or Relaxation(outcome, None)


def cycle_cuts(model: TightModel, values: Values) -> Iterator[Terms]:
    """Violated rows `terms <= 0`: a set of blocks holds fewer changeovers than blocks."""
    level = values.tolist()
    for (line, day), changes in model.changes.items():
        packed = {block: model.has_block[block, day] for block in model.data.blocks_on(line)}
        network: Network = defaultdict(dict)
        network[START] = {block: level[model.comes_first[block, day]] for block in packed}
        for (before, after), change in changes.items():
            if level[change] > 1e-6:
                network[before][after] = level[change]
        covered: set[int] = set()
        for block in sorted(packed, key=lambda block: -level[packed[block]]):
            if block not in covered:
                cycle = _cut_off(network, block, level[packed[block]] - VIOLATION)
                if cycle:
                    covered |= cycle
                    inside = [(x, 1.0) for pair, x in changes.items() if cycle.issuperset(pair)]
                    yield inside + [(packed[other], -1.0) for other in sorted(cycle - {block})]


def _cut_off(network: Network, block: int, wanted: float) -> set[int]:
    """The block's side of a minimum cut, if less than `wanted` can flow to it from the start."""
    spare: Network = defaultdict(lambda: defaultdict(float))
    for before, targets in network.items():
        for after, capacity in targets.items():
            spare[after][before] = capacity
    while wanted > 0:
        towards = _search_back(spare, block)
        if START not in towards:
            return set(towards)
        path, node = [], START
        while node != block:
            path.append((node, towards[node]))
            node = towards[node]
        flow = min(spare[after][before] for before, after in path)
        for before, after in path:
            spare[after][before] -= flow
            spare[before][after] += flow
        wanted -= flow
    return set()


def _search_back(spare: Network, block: int) -> dict[int, int]:
    """Each node from which flow can reach the block, and its next step."""
    towards, queue = {block: block}, [block]
    for node in queue:
        for before, capacity in spare[node].items():
            if capacity > 1e-6 and before not in towards:
                towards[before] = node
                queue.append(before)
    return towards
