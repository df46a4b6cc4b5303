"""Re-optimising a few days, a line or a few recipes of the best plan, in turn."""

from collections.abc import Callable, Iterator
from itertools import cycle
from random import Random

import numpy as np

from foodsched.solvers.highs import Values
from foodsched.yogurt.search.program import Solver
from foodsched.yogurt.week import Week

BlockDays = Iterator[tuple[int, int]]
FIRST_SIZE = 24
SEARCH_S = 1.5
GAP = 2e-5
LONG_SHOT_CHANCE = 0.25
QUICK_SEARCH = {
    "mip_heuristic_run_feasibility_jump": False,
    "mip_heuristic_run_root_reduced_cost": False,
    "mip_heuristic_run_rens": False,
    "mip_pscost_minreliable": 1,
    "mip_allow_restart": False,
    "mip_pool_soft_limit": 500,
}


def _lines_around(week: Week, rng: Random, first: int) -> Iterator[int]:
    """A line, then those that share products with it, then the others."""
    found, others = [first], rng.sample(range(len(week.lines)), len(week.lines))
    for line in found:
        yield line
        products = [week.blocks[block].first_product for block in week.blocks_on(line)]
        partners = [week.rates[rate].line for p in products for rate in week.rates_of(p)]
        rng.shuffle(partners)
        found += [other for other in dict.fromkeys(partners) if other not in found]
        if line == found[-1]:
            found += [other for other in others if other not in found][:1]


def by_days(week: Week, rng: Random) -> BlockDays:
    first_day = rng.randrange(max(1, len(week.days) - 1))
    for line in _lines_around(week, rng, rng.choice(week.blocks).line):
        yield from (
            (b, d) for d in week.days[first_day : first_day + 2] for b in week.blocks_on(line)
        )


def by_lines(week: Week, rng: Random) -> BlockDays:
    centre = rng.choice(week.days) + rng.random() - 0.5
    for line in _lines_around(week, rng, rng.choice(week.blocks).line):
        for day in sorted(week.days, key=lambda day: abs(day - centre)):
            yield from ((block, day) for block in week.blocks_on(line))


def by_recipes(week: Week, rng: Random) -> BlockDays:
    for line in _lines_around(week, rng, rng.choice(week.blocks).line):
        for first in rng.sample(week.blocks_on(line), len(week.blocks_on(line))):
            products = week.products_of(week.recipes[week.blocks[first].recipe])
            blocks = {week.rates[rate].block: None for p in products for rate in week.rates_of(p)}
            yield from ((block, day) for block in blocks for day in week.days)


def _free_binaries(solver: Solver, rng: Random, candidates: BlockDays, size: float) -> Values:
    """Frees the first blocks that the plan or the relaxation uses, and a few long shots.

    With them go their days' sequences, and their families' lots throughout the week.
    """
    model, week, sequences = solver.model, solver.model.week, solver.best.draft.sequences
    free, count = np.zeros(len(model.program.costs)), 0
    free[list(model.recipe_made.values())] = 1
    for block, day in candidates:
        line, packed = week.blocks[block].line, model.has_block.get((block, day))
        if packed is None or free[packed]:
            continue
        is_likely = solver.relaxed is None or solver.relaxed[packed] > 1e-3
        if is_likely or block in sequences.get((line, day), []) or rng.random() < LONG_SHOT_CHANCE:
            free[[packed, model.line_runs[line, day], *model.changes[line, day].values()]] = 1
            free[[model.comes_first[other, day] for other in week.blocks_on(line)]] = 1
            rates = [r for p in week.products_of(week.blocks[block]) for r in week.rates_of(p)]
            free[[lot for r in rates for d in week.days if (lot := model.has_lot.get((r, d)))]] = 1
            if (count := count + 1) >= size:
                break
    return free


def reoptimise(
    solver: Solver, until_s: float, patience: float, is_done: Callable[[], bool] = lambda: False
) -> None:
    """Each kind of neighbourhood grows while it is solved quickly, and shrinks when it is not."""
    best, run, week = solver.best, solver.run, solver.model.week
    rng, failures = Random(f"{run.seed} {run.elapsed_s()}"), 0
    sizes = dict.fromkeys((by_lines, by_recipes, by_days), float(FIRST_SIZE))
    solver.highs.configure(**QUICK_SEARCH)
    for kind in cycle(list(sizes)):
        if not week.blocks or failures >= patience or best.is_over(until_s) or is_done():
            return
        started_s, cost = run.elapsed_s(), best.cost
        free = _free_binaries(solver, rng, kind(week, rng), sizes[kind])
        outcome = solver.solve_within(free, min(SEARCH_S, until_s - started_s), GAP)
        if outcome.values is not None:
            solver.consider(outcome.values)
        sizes[kind] *= 1.15 if run.elapsed_s() - started_s < SEARCH_S / 3 else 0.85
        failures = 0 if best.cost < cost - 1e-5 * abs(cost) else failures + 1
