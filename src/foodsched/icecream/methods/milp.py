"""The paper's mixed-integer model in Pyomo on HiGHS, for a fixed order."""

import numpy as np

from foodsched.core.run import Run
from foodsched.icecream.instance import Instance
from foodsched.icecream.models.precedence import Precedence, TooLarge
from foodsched.icecream.solving.factory import Factory
from foodsched.icecream.solving.warm_up import compile_deadlines
from foodsched.solvers.highs import Highs, Values
from foodsched.solvers.pyomo_model import CompiledModel


def refusal(instance: Instance) -> str | None:
    if instance.settings.order == "free":
        return "it needs a fixed order; use search, or set order=fixed"
    return None


def warm_up() -> None:
    compile_deadlines()


def solve(instance: Instance, run: Run) -> None:
    factory = Factory(instance)
    if not factory.fills:
        run.prove_bound(run.offer(factory.plan(factory.fixed_order, np.empty(0, np.int64))))
        return
    precedence = Precedence(factory)
    run.offer(factory.plan(factory.fixed_order, precedence.first_turns))
    try:
        compiled = CompiledModel(precedence.build())
    except TooLarge as error:
        run.note(not_built=str(error))
        return
    program = compiled.program
    solver = Highs(program, run.threads, run.seed)
    run.note(
        variables=len(program.costs),
        binaries=sum(program.integer),
        constraints=len(program.row_lower),
        build_s=round(run.elapsed_s(), 3),
    )

    def offer(values: Values) -> None:
        # Only the sequence is taken: a big-M lets the solver's times overlap by its tolerance.
        compiled.load(values)
        run.offer(factory.plan(factory.fixed_order, precedence.turns()))

    start = np.array([variable.value for variable in compiled.variables], dtype=float)
    solver.solve(run.remaining_s(), start=start, on_solution=offer, on_bound=run.prove_bound)
