"""The order in which one machine earns most, if each turn on it pays less the later it starts."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from foodsched.problems.catering.kernels.priced_routes import Floats
from foodsched.runtime.compiled import ENTRY, INNER, kernel
from foodsched.search.annealing import metropolis_threshold
from foodsched.search.rng import Rng, random_below, random_uniform

Ints = NDArray[np.int64]
LONGEST_BLOCK = 5


class Turns(NamedTuple):
    """By turn. A set of turns is a whole number with a bit for each."""

    duration: Ints
    earliest: Ints
    setup_class: Ints
    needs: Ints
    """The set that must come before it."""
    setups: Ints
    """From class to class."""


class Labels(NamedTuple):
    """For each set and last class, the pairs of an end and earnings that no other pair beats."""

    firsts: NDArray[np.int32]
    ends: NDArray[np.int32]
    earnings: Floats
    best_at: Floats
    """Scratch, by end; -1 where empty."""


@kernel(**ENTRY)
def earnings_of(turns: Turns, pay: Floats, order: Ints, starts: Ints) -> float:
    """`pay` is by turn and start. An order that a turn's needs forbid earns -1."""
    total, end, done, last = 0.0, 0, 0, -1
    for turn in order:
        if turns.needs[turn] & ~done:
            return -1.0
        own = turns.setup_class[turn]
        start = max(turns.earliest[turn], end + turns.setups[last, own] if done else 0)
        total += pay[turn, min(start, pay.shape[1] - 1)]
        starts[turn], end, last = start, start + turns.duration[turn], own
        done |= 1 << turn
    return total


@kernel(**ENTRY)
def anneal_turns(
    turns: Turns, pay: Floats, orders: Ints, starts: Ints, moves: int, heat: float, rng: Rng
) -> float:
    """Move blocks of turns. `orders` has three rows: the best order, and two of scratch."""
    best, kept, trial, count = orders[0], orders[1], orders[2], orders.shape[1]
    _copy(best, kept)
    most = earned = earnings_of(turns, pay, kept, starts)
    for move in range(moves):
        first = random_below(rng, count - 1)
        short = 1 + random_below(rng, min(LONGEST_BLOCK, count - first - 1))
        length = short + 1 + random_below(rng, count - first - short)
        shift = short if random_below(rng, 2) else length - short
        _copy(kept, trial)
        for at in range(length):
            trial[first + at] = kept[first + (at + shift - length * (at + shift >= length))]
        value = earnings_of(turns, pay, trial, starts)
        allowed = metropolis_threshold(heat * (1 - move / moves), random_uniform(rng))
        if value >= max(0.0, earned - allowed):
            kept, trial, earned = trial, kept, value
            if earned > most:
                most = earned
                _copy(kept, best)
    return earnings_of(turns, pay, best, starts)


@kernel(**INNER, forceinline=True)
def _copy(source: Ints, target: Ints) -> None:
    for at in range(len(source)):
        target[at] = source[at]


@kernel(**ENTRY)
def extend_labels(turns: Turns, pay: Floats, labels: Labels, first: int, end: int) -> bool:
    """Label the sets from `first` to `end`, after all lower ones. False if the room runs out."""
    classes = len(turns.setups)
    for done in range(first, end):
        needed = 0
        for turn in range(len(turns.needs)):
            needed |= turns.needs[turn] if done >> turn & 1 else 0
        for own in range(classes):
            state = done * classes + own
            count, most = labels.firsts[state], -1.0
            soonest, latest = len(labels.best_at), -1
            for turn in range(0 if needed & ~done else len(turns.needs)):
                if (done & ~needed) >> turn & 1 and turns.setup_class[turn] == own:
                    low, high = _end_with(turns, pay, labels, done ^ 1 << turn, turn)
                    soonest, latest = min(soonest, low), max(latest, high)
            for tick in range(soonest, latest + 1):
                if labels.best_at[tick] > most:
                    if count == len(labels.ends):
                        return False
                    most = labels.earnings[count] = labels.best_at[tick]
                    labels.ends[count] = tick
                    count += 1
                labels.best_at[tick] = -1.0
            labels.firsts[state + 1] = count
    return True


@kernel(**INNER, forceinline=True)
def _end_with(turns: Turns, pay: Floats, labels: Labels, before: int, turn: int) -> tuple[int, int]:
    """Put a turn after each label of a set. Returns the range of ends that this reaches."""
    classes, final = len(turns.setups), pay.shape[1] - 1
    earliest, duration = turns.earliest[turn], turns.duration[turn]
    if not before:
        end = min(earliest + duration, final)
        labels.best_at[end] = max(labels.best_at[end], pay[turn, min(earliest, final)])
        return end, end
    low, high = final, -1
    for last in range(classes):
        setup, state = turns.setups[last, turns.setup_class[turn]], before * classes + last
        for label in range(labels.firsts[state], labels.firsts[state + 1]):
            start = min(max(earliest, labels.ends[label] + setup), final)
            end = min(start + duration, final)
            earned = labels.earnings[label] + pay[turn, start]
            labels.best_at[end] = max(labels.best_at[end], earned)
            low, high = min(low, end), max(high, end)
    return low, high
