"""The work stations and ovens that several tasks cannot avoid, as queues with their setups."""

from collections import defaultdict
from itertools import combinations, pairwise
from typing import NamedTuple

import numpy as np

from foodsched.problems.catering.bounds.windows import Windows
from foodsched.problems.catering.data import ProblemData
from foodsched.problems.catering.kernels.turns import Turns

FEWEST_TURNS = 3


class Queue(NamedTuple):
    """No task starts before its turn does."""

    tasks: list[list[int]]
    """By turn: one task, or the sub-lots that may share an oven, whose first load it is."""
    turns: Turns


def queues_of(relaxed: ProblemData, windows: Windows, origin: int, most_turns: int) -> list[Queue]:
    """`relaxed` has least setups, so that leaving out a task delays no other."""
    mates: dict[int, dict[tuple[int, int], list[int]]] = defaultdict(lambda: defaultdict(list))
    for number, (task, options) in enumerate(zip(relaxed.tasks, windows, strict=True)):
        if len(options) == 1 and (option := next(iter(options))).duration:
            mates[option.machine][task.job, task.step].append(number)
    queues = []
    for machine, groups in mates.items():
        if relaxed.machines[machine].kind == "cooler":
            continue
        turns = [turn for group in groups.values() for turn in _turns(relaxed, machine, group)]
        if FEWEST_TURNS <= len(turns) <= most_turns:
            queues.append(Queue(turns, _as_arrays(relaxed, windows, turns, origin)))
    return queues


def _turns(data: ProblemData, number: int, mates: list[int]) -> list[list[int]]:
    machine, portions = data.machines[number], [data.tasks[task].portions for task in mates]
    fits = (one + other <= machine.capacity for one, other in combinations(portions, 2))
    return [mates] if machine.kind == "oven" and any(fits) else [[task] for task in mates]


def _as_arrays(data: ProblemData, windows: Windows, turns: list[list[int]], origin: int) -> Turns:
    options = [next(iter(windows[tasks[0]])) for tasks in turns]
    earliest = [min(w.earliest for t in tasks for w in windows[t].values()) for tasks in turns]
    classes, own = np.unique([option.setup_class for option in options], return_inverse=True)
    machine, names = data.machines[options[0].machine], classes.tolist()
    follows = (_follows(data, before[0], after[0]) for before, after in pairwise(turns))
    return Turns(
        duration=np.array([option.duration for option in options], dtype=np.int64),
        earliest=np.array(earliest, dtype=np.int64) - origin,
        setup_class=own.astype(np.int64),
        needs=np.array([0, *(is_so << at for at, is_so in enumerate(follows))], dtype=np.int64),
        setups=np.array([[machine.setup(a, b) for b in names] for a in names], dtype=np.int64),
    )


def _follows(data: ProblemData, before: int, after: int) -> bool:
    """Equal sub-lots can be numbered in the order in which they start."""
    one, other = data.tasks[before], data.tasks[after]
    if one.step or other.step or one.job != other.job:
        return False
    sublots = data.jobs[one.job].sublots
    return data.are_alike(sublots[one.sublot], sublots[other.sublot])
