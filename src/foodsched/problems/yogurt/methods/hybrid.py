"""Starts from the best rule, and re-optimises it on a tightened model that also gives a bound."""

from typing import Literal

from foodsched.core.tables import BaseOptions
from foodsched.problems.yogurt.algorithms.context import SearchContext
from foodsched.problems.yogurt.algorithms.priority_rules import (
    in_expert_order,
    in_random_order,
    plan_or_reason,
)
from foodsched.problems.yogurt.algorithms.stages import improve, load_stages
from foodsched.problems.yogurt.data import ProblemData
from foodsched.problems.yogurt.instance import Instance
from foodsched.problems.yogurt.methods import rule_expert
from foodsched.runtime.run import Run
from foodsched.search.ablation import part_to_leave_out

Part = Literal["annealing", "fix_and_optimise", "trees", "groups", "stock_paths", "cycle_cuts"]


class Options(BaseOptions):
    without: Part | None = part_to_leave_out()


def warm_up(instance: Instance | None = None) -> None:
    rule_expert.warm_up()
    load_stages(instance)


def solve(instance: Instance, run: Run) -> None:
    search(ProblemData(instance), run)


def search(data: ProblemData, run: Run) -> None:
    context = SearchContext(data, run)
    expert = in_expert_order(data)
    context.offer(expert.solution())
    context.offer(rule_expert.repaired(expert, run).solution())
    context.offer(in_random_order(data, run.seed).solution())
    context.offer_resized(context.solution)
    run.note(rule_objective=None if context.is_short else context.cost)
    if run.start:
        context.adopt(run.start)
    improve(context)
    if context.is_short and not context.incumbent.is_infeasible:
        plan_or_reason(data, context.solution, run)
