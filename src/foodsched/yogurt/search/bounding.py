"""Raising the bound, and often the plan, one group of lines at a time."""

from typing import Any

import numpy as np

from foodsched.solvers.highs import SOLVER_GAP, Values
from foodsched.solvers.program import Program
from foodsched.yogurt.draft import Draft, spliced
from foodsched.yogurt.models.columns import Master, best_prices, day_cuts
from foodsched.yogurt.models.parts import Part, split
from foodsched.yogurt.models.shifts import LineDay
from foodsched.yogurt.models.solutions import to_draft
from foodsched.yogurt.search.program import Solver

MOST_PARTS = 32
MOST_SHIFTS_PRICED = 20
MOST_BLOCKS_PRICED = 16
PRICING_SHARE = 0.3
PRICING_TOLERANCE = 2e-4
# On a small part, HiGHS's own heuristics take longer than its tree.
TREE_ONLY = {
    f"mip_heuristic_run_{name}": False
    for name in ("rins", "rens", "root_reduced_cost", "feasibility_jump")
}


def _with_day_cuts(solver: Solver, part: Part, until_s: float) -> Program:
    """Column generation pays only where its master is small."""
    model, best, program = solver.model, solver.best, part.matrix.program()
    shifts = [shift for shift in model.line_runs if shift[0] in part.lines]
    widest = max(len(model.week.blocks_on(line)) for line in part.lines)
    if len(shifts) > MOST_SHIFTS_PRICED or widest > MOST_BLOCKS_PRICED:
        return program
    plan = solver.solve_within(np.zeros(len(program.costs)), solver.run.remaining_s(), 0).values
    if plan is None:
        return program
    tolerance = PRICING_TOLERANCE * best.cost / len(model.line_runs)
    days = [LineDay(model, *shift, tolerance) for shift in shifts]
    master = Master(part.matrix, days, solver.run.threads)
    master.add(plan)
    prices = best_prices(master, part.prices[master.is_link], lambda: best.is_over(until_s))
    for terms in day_cuts(master, prices):
        program.constrain(terms, lower=0)
    return program


def _search(
    solver: Solver, part: Part, others: float, until_s: float, options: dict[str, Any]
) -> Draft | None:
    """Returns the best week found for the part's lines. `others` bounds all the rest."""
    best, run = solver.best, solver.run
    pricing_s = PRICING_SHARE * (until_s - run.elapsed_s())
    program = _with_day_cuts(solver, part, run.elapsed_s() + pricing_s)

    def raise_bound(bound: float) -> None:
        part.bound = max(part.bound, bound)
        run.prove_bound(others + part.bound)

    def adopt(values: Values) -> None:
        best.consider(spliced(best.week, best.draft, to_draft(solver.model, values), part.lines))

    outcome = solver.load(program, **options).solve(
        until_s - run.elapsed_s(),
        gap=0.0,
        start={at: value * program.upper[at] for at, value in solver.start().items()},
        on_solution=adopt,
        on_bound=raise_bound,
        should_stop=lambda: best.is_over(until_s),
    )
    return None if outcome.values is None else to_draft(solver.model, outcome.values)


def bound_by_parts(solver: Solver, until_s: float) -> Draft | None:
    """Returns the parts' best weeks side by side, which may break the limits of shared recipes.

    The smallest part goes first, so that the time it does not need goes to the others.
    """
    best, run, groups = solver.best, solver.run, solver.model.week.line_groups()
    if solver.prices is None or not groups:
        return None
    count = min(len(groups), MOST_PARTS)
    merged = [[line for group in groups[n::count] for line in group] for n in range(count)]
    constant, parts = split(solver.model, merged, solver.prices)
    parts.sort(key=lambda part: len(part.prices))
    options = {"mip_abs_gap": 0.9 * SOLVER_GAP * best.cost / count, "mip_pscost_minreliable": 1}
    joined = best.draft
    for number, part in enumerate(parts):
        if best.is_over(until_s):
            break
        ends_s = run.elapsed_s() + (until_s - run.elapsed_s()) / (count - number)
        others = constant + sum(other.bound for other in parts if other is not part)
        chosen = options if part is parts[-1] else options | TREE_ONLY
        if found := _search(solver, part, others, ends_s, chosen):
            joined = spliced(best.week, joined, found, part.lines)
    return joined
