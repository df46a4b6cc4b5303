"""The storage limit, for every model that follows a day's production to its end."""

from collections.abc import Iterable

import numpy as np
from numpy.typing import ArrayLike

from foodsched.lotsizing.models.grid import ABSENT, Grid
from foodsched.lotsizing.models.plant import Array, Plant

Outlet = tuple[Array, ArrayLike]
"""Variables `[..., day, product, wait]` for stock that goes after that wait, and the units made
that each stands for."""


def storage_limit(grid: Grid, plant: Plant, outlets: Iterable[Outlet]) -> None:
    """Rule 8: the stock in quality control and the released stock fit in the store."""
    if plant.storage_kg is None:
        return
    everywhere = np.ones(plant.due.shape, dtype=bool)
    made, released = grid.variables(everywhere), grid.variables(everywhere)
    total = grid.equations(everywhere)
    grid.add(total, made, -1)

    # Indexed by the day of production, as `due` is: the stock itself exists `qc_days` later.
    balance = grid.equations(everywhere)
    grid.add(balance, released)
    grid.add(balance, made, -1)
    grid.add(balance[1:], released[:-1], -plant.keep)
    morning_after = plant.days_later(balance, ABSENT, extra_days=1)
    for variables, units in outlets:
        grid.add(total[:, :, None], variables, units)
        grid.add(morning_after, variables, plant.left * units)

    weight_kg = plant.per_product("weight_kg")
    store = grid.rows(np.ones((plant.days, 1), dtype=bool), upper=plant.storage_kg)
    for age in range(min(plant.qc_days + 1, plant.days)):
        stock = made if age < plant.qc_days else released
        grid.add(store[age:], stock[: plant.days - age], weight_kg)
