"""Compiled annealing over job order, sequences, machines and oven loads."""

from foodsched.catering import annealing
from foodsched.catering.build_shop import build_shop
from foodsched.catering.incumbent import Incumbent
from foodsched.catering.instance import Instance
from foodsched.catering.jobshop import solve as plain_shops
from foodsched.catering.outcomes import settle_empty
from foodsched.catering.searching import Search, side_by_side
from foodsched.core.run import Run

PATIENCE = 12
"""Rounds without a better plan before the search ends; only tiny shops get that far."""


def warm_up(instance: Instance | None) -> None:
    if instance is None or plain_shops.applies(instance):
        plain_shops.warm_up(instance)
    if instance is None or not plain_shops.applies(instance):
        annealing.warm_up()


def solve(instance: Instance, run: Run) -> None:
    if plain_shops.applies(instance):
        plain_shops.search(instance, run)
        return
    shop = build_shop(instance)
    if settle_empty(shop, run) or (best := Incumbent(shop, run)).is_infeasible:
        return

    def work(number: int) -> None:
        search = Search(best, number)
        search.advance(patience=PATIENCE)
        search.explain_failure()

    side_by_side(work, run.threads)
