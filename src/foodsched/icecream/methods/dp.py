"""Dynamic programming over the lines' turns on the pasteuriser; exact for a fixed order."""

from foodsched.core.run import Run
from foodsched.icecream.instance import Instance
from foodsched.icecream.solving.factory import Factory
from foodsched.icecream.solving.incumbent import Incumbent
from foodsched.icecream.solving.interleave import first_plan, improve
from foodsched.icecream.solving.sweeper import Sweeper
from foodsched.icecream.solving.warm_up import compile_sweeps


def refusal(instance: Instance) -> str | None:
    if instance.settings.order == "free":
        return "it needs a fixed order; use search, or set order=fixed"
    return None


def warm_up() -> None:
    compile_sweeps()


def solve(instance: Instance, run: Run) -> None:
    factory = Factory(instance)
    best = Incumbent(factory, run)
    sweeper = Sweeper(factory, best.has_time)
    best.prove(first_plan(sweeper, best, factory.fixed_order))
    improve(sweeper, best, factory.fixed_order, run.remaining_s(), only_order=True)
    best.send()
    run.note(beam_width=sweeper.width)
