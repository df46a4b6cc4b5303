"""A tiny instance on which the kernels compile before any clock starts."""

from foodsched.core.run import Run
from foodsched.icecream import PROBLEM
from foodsched.icecream.generate import Options, generate
from foodsched.icecream.solving.factory import Factory
from foodsched.icecream.solving.incumbent import Incumbent
from foodsched.icecream.solving.interleave import first_plan
from foodsched.icecream.solving.sweeper import Sweeper


def compile_sweeps() -> Factory:
    instance = generate(0, Options(batches=8, products=4, carried_batches=1))
    factory, run = Factory(instance), Run(PROBLEM, instance)
    first_plan(Sweeper(factory, run), Incumbent(factory, run), factory.fixed_order)
    return factory
