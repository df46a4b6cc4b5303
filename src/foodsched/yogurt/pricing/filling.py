"""Bounds for a sequence of blocks, and the best choice of lots within it."""

import math

from foodsched.core.compiled import kernel
from foodsched.yogurt.pricing.shift import (
    BARRED,
    BLOCK_HEAD,
    FORCED,
    FREE,
    INNER,
    LOT_BODY,
    LOT_HEAD,
    UNPLACED,
    Shift,
    spend,
)

OVERTIME_H = 1e-7
DECIDED = -1


@kernel(**INNER)
def _commit_sequence(shift: Shift) -> float:
    """Spend the changeovers' hours, and return the gain of the blocks without their lots."""
    for level in range(len(shift.free_h)):
        shift.free_h[level] = shift.window_h[level]
    gain = 0.0
    for position in range(shift.search[0].length):
        number = shift.sequence[position]
        gain += shift.blocks[number].gain
        if position:
            before = shift.sequence[position - 1]
            gain -= shift.change_cost[before, number]
            spend(shift.free_h, shift.blocks[number].placed_level, shift.change_h[before, number])
    return gain


@kernel(**INNER)
def promise_of_sequence(shift: Shift) -> float:
    """A bound on the gain of every day that starts with the placed blocks."""
    gain, free_h = _commit_sequence(shift), shift.free_h
    if free_h[-1] < -OVERTIME_H:
        return -math.inf
    level_now = shift.blocks[shift.sequence[shift.search[0].length - 1]].placed_level
    for index in range(shift.search[0].pieces):
        piece = shift.pieces[shift.piece_order[index]]
        block = shift.blocks[piece.block]
        is_placed = block.placed_level != UNPLACED
        left_out = piece.kind == BLOCK_HEAD if is_placed else piece.in_block_head > 0
        level = block.placed_level if is_placed else max(block.level, level_now)
        if piece.kind != LOT_BODY and not left_out and free_h[level] > -OVERTIME_H:
            hours = min(piece.hours, free_h[level] + OVERTIME_H)
            gain += hours * piece.gain_per_h
            spend(free_h, level, hours)
    return gain


@kernel(**INNER)
def _fill(shift: Shift) -> tuple[float, int]:
    """A bound for the placed blocks alone, and a lot that it takes only in part, if any."""
    gain, free_h, split = _commit_sequence(shift), shift.free_h, DECIDED
    for lot in shift.lots:
        lot.hours = -1.0
        if lot.state == FORCED:
            lot.hours = lot.setup_h + lot.min_h
            gain += lot.gain
            spend(free_h, shift.blocks[lot.block].placed_level, lot.hours)
    if free_h[-1] < -OVERTIME_H:
        return -math.inf, split
    for index in range(shift.search[0].pieces):
        piece = shift.pieces[shift.piece_order[index]]
        lot, level = shift.lots[piece.lot], shift.blocks[piece.block].placed_level
        if level == UNPLACED or piece.kind == BLOCK_HEAD or lot.state == BARRED:
            continue
        if piece.kind == (LOT_HEAD if lot.state == FORCED else LOT_BODY):
            continue
        fits = piece.hours <= free_h[level] + OVERTIME_H
        hours = piece.hours if fits else max(0.0, free_h[level])
        if piece.kind == LOT_HEAD and not fits and split == DECIDED and hours > 0:
            split = piece.lot
        if hours > 0:
            lot.hours = max(lot.hours, 0.0) + hours
            gain += hours * piece.gain_per_h
            spend(free_h, level, hours)
    return gain, split


@kernel(**INNER)
def _lot_for_empty_block(shift: Shift) -> tuple[bool, int]:
    """Whether every block can still get a lot, and a lot to decide for a block that has none."""
    for position in range(shift.search[0].length):
        block, is_empty, choice = shift.blocks[shift.sequence[position]], True, DECIDED
        for number in range(block.first_lot, block.end_lot):
            lot = shift.lots[number]
            is_empty &= lot.hours < 0
            if lot.state == FREE and (choice == DECIDED or lot.gain > shift.lots[choice].gain):
                choice = number
        if is_empty:
            return choice != DECIDED, choice
    return True, DECIDED


@kernel(**INNER)
def _keep_as_best(shift: Shift, gain: float) -> None:
    search = shift.search[0]
    search.best_gain, search.best_length = gain, search.length
    for position in range(search.length):
        shift.best_sequence[position] = shift.sequence[position]
    for lot in shift.lots:
        lot.best_hours = lot.hours


@kernel(**INNER)
def choose_lots(shift: Shift) -> None:
    """Branch and bound over the lots of the placed blocks: each is forced, then barred."""
    search, depth = shift.search[0], 0
    last = max(search.nodes_left, 0) // 2 - len(shift.lots)
    while True:
        gain, split = _fill(shift)
        search.nodes_left -= 1
        is_alive = gain > search.best_gain
        if is_alive and split == DECIDED:
            is_alive, split = _lot_for_empty_block(shift)
            if is_alive and split == DECIDED:
                _keep_as_best(shift, gain)
                is_alive = False
        if is_alive and (gain < search.best_gain + search.tolerance or search.nodes_left < last):
            search.open_gain, is_alive = max(search.open_gain, gain), False
        if is_alive:
            shift.lots[split].state, shift.branches[depth] = FORCED, split
            depth += 1
            continue
        while depth and shift.lots[shift.branches[depth - 1]].state == BARRED:
            depth -= 1
            shift.lots[shift.branches[depth]].state = FREE
        if not depth:
            return
        shift.lots[shift.branches[depth - 1]].state = BARRED
