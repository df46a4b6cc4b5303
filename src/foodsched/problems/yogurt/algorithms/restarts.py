"""Restarts of the annealing from the best plan, which takes over their better groups of lines."""

from itertools import count
from time import monotonic

from foodsched.problems.yogurt.algorithms.annealing import (
    anneal,
    shortage_temperature,
    usual_temperature,
)
from foodsched.problems.yogurt.algorithms.context import SearchContext
from foodsched.problems.yogurt.kernels.ruin_and_recreate import ruin_and_recreate
from foodsched.problems.yogurt.models.solution import spliced
from foodsched.search.ablation import uses
from foodsched.search.budget import Deadline, Share

MOVES_PER_PRODUCT = 600
TRIAL_MOVES = 500
HEATS = (1.0, 2.5, 0.4)
RUNS_PER_EFFORT = 9
MOST_GROUPS = 8
COOLING_TIME = Share(0.85, "of the stage: its speed is an estimate, and a run must end cold")


def _affordable(context: SearchContext, deadline: Deadline) -> int:
    """How many moves fit in the time, so that a run of them ends cold."""
    schedule, started = context.schedule, monotonic()
    ruin_and_recreate(schedule.arrays, schedule.state, TRIAL_MOVES, 0.0, schedule.hour_price)
    moves_per_s = TRIAL_MOVES / max(monotonic() - started, 1e-6)
    return int(COOLING_TIME.fraction * deadline.remaining_s() * moves_per_s)


def _anneal(context: SearchContext, deadline: Deadline, effort: int, heat: float) -> bool:
    """Keeps what is better in the result, as a whole or by group of lines. False if out of time."""
    data, schedule, groups = context.data, context.schedule, context.data.line_groups()
    schedule.load(context.solution)
    moves = min(effort * MOVES_PER_PRODUCT * len(data.products), _affordable(context, deadline))
    if moves < TRIAL_MOVES:
        return False
    temperature = heat * usual_temperature(schedule)
    if schedule.is_short:
        temperature = max(temperature, heat * shortage_temperature(schedule))
    seed = context.run.seed * 7919 + int(1e6 * context.run.elapsed_s())
    solution = anneal(schedule, moves, temperature, seed, deadline.is_over, fresh=True)
    context.offer(solution)
    context.offer_resized(solution)
    for lines in groups if 1 < len(groups) <= MOST_GROUPS else []:
        context.offer_resized(spliced(data, context.solution, solution, lines))
    return True


def restart(context: SearchContext, deadline: Deadline, patience: float, heat: float = 1.0) -> None:
    """Anneal from the best plan until the time is up, or `patience` runs in a row gain nothing."""
    failures = 0
    for number in count() if uses(context.run, "annealing") else ():
        if not context.data.blocks or failures >= patience or deadline.is_over():
            return
        cost, own_heat = context.cost, heat * HEATS[number % len(HEATS)]
        if not _anneal(context, deadline, 1 + number // RUNS_PER_EFFORT, own_heat):
            return
        failures = 0 if context.has_gained_on(cost) else failures + 1
