"""Annealing over the products' orders, scored by `dp`; exhaustive where few orders can win."""

from typing import Literal

import numpy as np

from foodsched.core.tables import BaseOptions
from foodsched.problems.icecream.algorithms.annealing import anneal
from foodsched.problems.icecream.algorithms.enumeration import enumerate_if_affordable
from foodsched.problems.icecream.algorithms.given_plan import solution_like
from foodsched.problems.icecream.algorithms.incumbent import (
    has_time,
    is_done,
    new_beam,
    new_incumbent,
)
from foodsched.problems.icecream.algorithms.line_orders import LineOrders
from foodsched.problems.icecream.algorithms.tie_breaking import short_plan
from foodsched.problems.icecream.algorithms.warm_up import compile_orders
from foodsched.problems.icecream.algorithms.widening import first_plan, widen
from foodsched.problems.icecream.bounds import free_order_bound
from foodsched.problems.icecream.data import ProblemData, Solution
from foodsched.problems.icecream.instance import Instance
from foodsched.problems.icecream.kernels.records import Ints
from foodsched.runtime.run import Run
from foodsched.search.ablation import part_to_leave_out, uses
from foodsched.search.budget import Share
from foodsched.search.incumbent import Incumbent

FIRST_ROUND_S = 0.1
ROUNDS_AN_ENUMERATION_MAY_TAKE = 5
LINES_ALONE = Share(0.2, "gives the bound and a good order, but no plan")
ONE_ORDER = Share(0.1, "only very large plants need more to settle one order")
FIXED_ORDER = Share(0.3, "so that a free order is no worse than the fixed one")
LONGEST_ROUND = Share(0.6, "the round's best order needs time for a wide beam")


Part = Literal["lines_alone", "enumeration", "annealing", "widening"]


class Options(BaseOptions):
    without: Part | None = part_to_leave_out()


def refusal(instance: Instance) -> str | None:
    if instance.settings.order == "fixed":
        return "it chooses the order, which is fixed here; use dp, or set order=free"
    return None


def warm_up() -> None:
    compile_orders()


def solve(instance: Instance, run: Run) -> None:
    data = ProblemData(instance)
    best = new_incumbent(run, lambda solution: short_plan(data, solution))
    if run.start:
        best.offer(*solution_like(data, run.start, free=True))
    optimise(data, best)


def optimise(data: ProblemData, best: Incumbent[Solution]) -> None:
    """If there is a solution already, its order is tried first, and stays unless one is better."""
    beam, run, given = new_beam(data, best), best.run, best.solution
    random = np.random.default_rng(run.seed)
    lines = [LineOrders(data.arrays, line) for line in range(data.lines)]
    best.prove(max(run.fixed_part, free_order_bound(data.arrays)))
    if given:
        first_plan(beam, best, given.order)
        widen(beam, best, given.order, ONE_ORDER.of_rest(run))
    first_plan(beam, best, data.fixed_order)
    order = _best_orders_alone(data, lines, best, random, LINES_ALONE.of_rest(run))
    if not is_done(best):
        first_plan(beam, best, order)
    widen(beam, best, order, ONE_ORDER.of_rest(run))
    widen(beam, best, data.fixed_order, FIXED_ORDER.of_rest(run))
    seconds = FIRST_ROUND_S
    while not is_done(best):
        affordable_s = min(ROUNDS_AN_ENUMERATION_MAY_TAKE * seconds, run.remaining_s())
        if uses(run, "enumeration"):
            enumerate_if_affordable(beam, best, lines, random, affordable_s)
        seconds = min(2 * seconds, max(FIRST_ROUND_S, LONGEST_ROUND.of_rest(run)))
        if uses(run, "annealing"):
            order = anneal(beam, best, random, seconds)
        widen(beam, best, order, min(seconds, run.remaining_s()))
    best.send()


def _best_orders_alone(
    data: ProblemData,
    lines: list[LineOrders],
    best: Incumbent[Solution],
    random: np.random.Generator,
    seconds: float,
) -> Ints:
    """Each line's best order if it had the pasteuriser to itself, and the bounds that follow."""
    assert best.solution is not None
    order = best.solution.order.copy()
    for line in lines if uses(best.run, "lines_alone") else ():
        if not has_time(best):
            break
        line.optimise(order, random, seconds / len(lines))
        together = data.arrays.settled_cost + sum(each.bound for each in lines)
        best.prove(together if data.arrays.by_tardiness else line.bound)
    return order
