"""Branch and bound over a day's sequences of blocks."""

import math

from foodsched.core.compiled import kernel
from foodsched.yogurt.pricing.filling import choose_lots, promise_of_sequence
from foodsched.yogurt.pricing.shift import ENTRY, INNER, UNPLACED, Array, Shift, set_prices


@kernel(**INNER)
def _place(shift: Shift, number: int) -> None:
    search, block = shift.search[0], shift.blocks[number]
    before = shift.blocks[shift.sequence[search.length - 1]].placed_level if search.length else 0
    block.placed_level = max(block.level, before)
    shift.sequence[search.length] = number
    search.length += 1


@kernel(**INNER)
def _take_back(shift: Shift) -> None:
    shift.search[0].length -= 1
    shift.blocks[shift.sequence[shift.search[0].length]].placed_level = UNPLACED


@kernel(**INNER)
def _rate_next_blocks(shift: Shift) -> None:
    position = shift.search[0].length
    for number in range(len(shift.blocks)):
        shift.promise[position, number] = -math.inf
        if shift.blocks[number].placed_level == UNPLACED:
            _place(shift, number)
            shift.promise[position, number] = promise_of_sequence(shift)
            _take_back(shift)
            shift.search[0].nodes_left -= 1


@kernel(**INNER)
def _write_best(shift: Shift, values: Array) -> None:
    for position in range(shift.search[0].best_length):
        values[shift.blocks[shift.best_sequence[position]].variable] = 1.0
    for lot in shift.lots:
        if lot.best_hours >= 0:
            values[lot.variable], left_h = 1.0, lot.best_hours - lot.setup_h
            for index in range(lot.first_part, lot.end_part):
                part = shift.parts[shift.part_order[index]]
                hours = min(left_h, part.most_h)
                if hours > 1e-9:
                    values[part.variable] = hours / part.hours_per_unit
                    left_h -= hours


@kernel(**ENTRY)
def best_day(shift: Shift, costs: Array, to_beat: float, nodes: int, values: Array) -> float:
    """Search for the day of the highest gain, the negative of `costs` and changeovers.

    If one beats `to_beat`, its variables go into `values`. Returns a bound on the gain of every
    day, which holds also when the search runs out of nodes.
    """
    set_prices(shift, costs)
    search = shift.search[0]
    search.length = search.best_length = 0
    search.best_gain, search.open_gain, search.nodes_left = to_beat, -math.inf, nodes
    _rate_next_blocks(shift)
    while True:
        number, promise = 0, -math.inf
        for candidate in range(len(shift.blocks)):
            if shift.promise[search.length, candidate] > promise:
                number, promise = candidate, shift.promise[search.length, candidate]
        if promise > search.best_gain + search.tolerance and search.nodes_left > 0:
            shift.promise[search.length, number] = -math.inf
            _place(shift, number)
            _rate_next_blocks(shift)
            continue
        search.open_gain = max(search.open_gain, promise)
        if not search.length:
            break
        choose_lots(shift)
        _take_back(shift)
    if search.best_length:
        _write_best(shift, values)
    return max(search.best_gain, search.open_gain)
