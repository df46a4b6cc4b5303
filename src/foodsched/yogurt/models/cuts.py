"""Cuts against cycles of changeovers, which the relaxation would use to skip dear ones."""

from collections import defaultdict
from collections.abc import Iterator

from foodsched.solvers.highs import Values
from foodsched.yogurt.models.tight import Terms, TightModel

START = -1
VIOLATION = 0.02
Network = dict[int, dict[int, float]]


def cycle_cuts(model: TightModel, values: Values) -> Iterator[Terms]:
    """Violated rows `terms <= 0`: a set of blocks holds fewer changeovers than blocks."""
    level = values.tolist()
    for (line, day), changes in model.changes.items():
        packed = {block: model.has_block[block, day] for block in model.week.blocks_on(line)}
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
