"""The paper's relax-and-fix heuristic (Algorithm 1), over windows of slots."""

from foodsched.core.run import Run
from foodsched.lotsizing.instance import Instance
from foodsched.lotsizing.models.plant import Plant
from foodsched.lotsizing.search.preliminaries import settle_trivial, too_many_slots
from foodsched.lotsizing.search.windows import WindowOptions, WindowSearch

Options = WindowOptions
refusal = too_many_slots


def solve(instance: Instance, run: Run) -> None:
    if not settle_trivial(instance, run):
        search = WindowSearch(Plant(instance), run)
        search.relax_and_fix(run.options.alpha, run.options.beta, share_of_time=0.75)
