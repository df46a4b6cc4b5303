"""A line's day as a knapsack with nested capacities.

Each distinct hour at which a recipe gets ready is a level, the earliest first. A block works at
the highest level among itself and the blocks before it, and all work at a level or above must fit
in that level's window. Gains are concave in time once a lot is set up, so for fixed choices it is
best to fill the day with pieces of work in the order of their gain per hour.
"""

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from foodsched.core.compiled import kernel

Array = NDArray[Any]
ENTRY = {"_nrt": False, "no_cfunc_wrapper": True, "error_model": "numpy"}
INNER = ENTRY | {"no_cpython_wrapper": True}
# Numba compiles a kernel again for each literal or narrower integer that it is called with.
whole: Any = np.int64

INSTANT_H = 1e-10
UNPLACED = -1
FREE, FORCED, BARRED = range(3)
# A LOT_HEAD is an undecided lot up to its best gain per hour, setup included. Once the lot is
# forced, the LOT_BODY pieces stand for that stretch. A BLOCK_HEAD does the same for a block.
LOT_HEAD, LOT_BODY, LOT_TAIL, BLOCK_HEAD = range(4)


def _record(integers: str, floats: str) -> Any:
    return np.dtype([(n, "i8") for n in integers.split()] + [(n, "f8") for n in floats.split()])


BLOCK = _record("variable level first_lot end_lot placed_level", "entry_h entry_cost gain")
LOT = _record("variable block first_part end_part state", "setup_h min_h gain hours best_hours")
PART = _record("variable", "hours_per_unit most_h gain_per_h")
PIECE = _record("kind block lot in_block_head", "hours gain_per_h")
SEARCH = _record("pieces length best_length nodes_left", "best_gain open_gain tolerance")


class Shift(NamedTuple):
    """One line on one day. A `variable` is a column of the tightened model."""

    blocks: Array
    lots: Array
    parts: Array
    """What a lot can pack: a share of an order, or surplus."""
    change_h: Array
    change_cost: Array
    window_h: Array
    part_order: Array
    pieces: Array
    piece_order: Array
    free_h: Array
    sequence: Array
    best_sequence: Array
    promise: Array
    """By position and block: a bound on the gain of putting it there."""
    branches: Array
    search: Array


@kernel(**INNER)
def _sort_by_gain(order: Array, rows: Array, first: int, end: int) -> None:
    for index in range(first + 1, end):
        item, place = order[index], index
        while place > first and rows[order[place - 1]].gain_per_h < rows[item].gain_per_h:
            order[place] = order[place - 1]
            place -= 1
        order[place] = item


@kernel(**INNER)
def _add_piece(shift: Shift, kind: int, block: int, lot: int, hours: float, gain: float) -> None:
    index = shift.search[0].pieces
    piece = shift.pieces[index]
    piece.kind, piece.block, piece.lot, piece.in_block_head = kind, block, lot, 0
    piece.hours, piece.gain_per_h = hours, gain / hours
    shift.piece_order[index] = index
    shift.search[0].pieces += 1


@kernel(**INNER)
def _price_lot(shift: Shift, number: int, costs: Array) -> None:
    """The gain of the minimum lot, and the pieces of its concave envelope."""
    lot = shift.lots[number]
    for index in range(lot.first_part, lot.end_part):
        part = shift.parts[index]
        part.gain_per_h = -costs[part.variable] / part.hours_per_unit
    _sort_by_gain(shift.part_order, shift.parts, lot.first_part, lot.end_part)
    lot.state, lot.gain, missing_h = FREE, -costs[lot.variable], lot.min_h
    head_gain, head_h = lot.gain, max(lot.setup_h + lot.min_h, INSTANT_H)
    for index in range(lot.first_part, lot.end_part):
        part = shift.parts[shift.part_order[index]]
        due_h = min(missing_h, part.most_h)
        missing_h -= due_h
        lot.gain += due_h * part.gain_per_h
        head_gain += due_h * part.gain_per_h
        hours = part.most_h - due_h
        if hours > 0 and part.gain_per_h > 0:
            kind, gain = LOT_TAIL, hours * part.gain_per_h
            if part.gain_per_h * head_h >= head_gain * (1 - 1e-12):
                kind, head_gain, head_h = LOT_BODY, head_gain + gain, head_h + hours
            _add_piece(shift, kind, lot.block, number, hours, gain)
    if head_gain > 0:
        _add_piece(shift, whole(LOT_HEAD), lot.block, number, head_h, head_gain)


@kernel(**INNER)
def _price_block(shift: Shift, number: int, lot_pieces: int) -> None:
    """The head of a block that is not yet placed, behind its best possible changeover."""
    block = shift.blocks[number]
    gain, hours = block.gain - block.entry_cost, max(block.entry_h, INSTANT_H)
    for index in range(lot_pieces):
        piece = shift.pieces[shift.piece_order[index]]
        if piece.block == number and piece.kind != LOT_BODY and piece.gain_per_h * hours >= gain:
            piece.in_block_head = 1
            gain += piece.hours * piece.gain_per_h
            hours += piece.hours
    if gain > 0:
        _add_piece(shift, whole(BLOCK_HEAD), number, whole(0), hours, gain)


@kernel(**INNER)
def set_prices(shift: Shift, costs: Array) -> None:
    search, zero = shift.search[0], whole(0)
    search.pieces = 0
    for lot in range(len(shift.lots)):
        _price_lot(shift, lot, costs)
    lot_pieces = search.pieces
    _sort_by_gain(shift.piece_order, shift.pieces, zero, lot_pieces)
    for number in range(len(shift.blocks)):
        block = shift.blocks[number]
        block.gain, block.placed_level = -costs[block.variable], UNPLACED
        _price_block(shift, number, lot_pieces)
    _sort_by_gain(shift.piece_order, shift.pieces, zero, search.pieces)


@kernel(**INNER)
def spend(free_h: Array, level: int, hours: float) -> None:
    """Keeps `free_h` at what can still be added at each level."""
    for lower in range(level + 1):
        free_h[lower] -= hours
    for higher in range(level + 1, len(free_h)):
        free_h[higher] = min(free_h[higher], free_h[level])
