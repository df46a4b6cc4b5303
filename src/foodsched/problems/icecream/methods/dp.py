"""Dynamic programming over the lines' turns on the pasteuriser; exact for a fixed order."""

from typing import Literal

from foodsched.core.tables import BaseOptions
from foodsched.problems.icecream.algorithms.given_plan import solution_like
from foodsched.problems.icecream.algorithms.incumbent import new_beam, new_incumbent
from foodsched.problems.icecream.algorithms.tie_breaking import short_plan
from foodsched.problems.icecream.algorithms.warm_up import compile_beam_search
from foodsched.problems.icecream.algorithms.widening import first_plan, widen
from foodsched.problems.icecream.data import ProblemData, Solution
from foodsched.problems.icecream.instance import Instance
from foodsched.runtime.run import Run
from foodsched.search.ablation import part_to_leave_out
from foodsched.search.incumbent import Incumbent

Part = Literal["dominance", "pruning", "widening"]


class Options(BaseOptions):
    without: Part | None = part_to_leave_out()


def refusal(instance: Instance) -> str | None:
    if instance.settings.order == "free":
        return "it needs a fixed order; use search, or set order=fixed"
    return None


def warm_up() -> None:
    compile_beam_search()


def solve(instance: Instance, run: Run) -> None:
    data = ProblemData(instance)
    best = new_incumbent(run, lambda solution: short_plan(data, solution))
    if run.start:
        best.offer(*solution_like(data, run.start, free=False))
    optimise(data, best)


def optimise(data: ProblemData, best: Incumbent[Solution]) -> None:
    beam, run = new_beam(data, best), best.run
    best.prove(first_plan(beam, best, data.fixed_order))
    widen(beam, best, data.fixed_order, run.remaining_s(), only_order=True)
    best.send()
    run.note(beam_width=beam.width)
