"""Random changes to the trial's rails. They leave gaps, which the next run fills."""

from yardspec.solving.annealing.carving import lead_round, lead_to_meeting, lead_to_want
from yardspec.solving.annealing.dice import below, fraction
from yardspec.solving.annealing.passages import put
from yardspec.solving.annealing.tables import COUNT, EXIT, NO_EXIT, WITH, WITHOUT
from yardspec.solving.annealing.yard import CLOSED, Yard
from yardspec.solving.compiling import called, inlined

_LONGEST_STRETCH = 6
_WIDEST_BLOCK = 3
_TRIES = 8


@called
def mutate(yard: Yard) -> None:
    if yard.laid_count == 0:
        return
    if yard.passage_count[yard.current_run] and _carve(yard):
        return
    cell, drawn = _laid_cell(yard), fraction(yard)
    if drawn < 0.13:
        _lift_stretch(yard, cell)
    elif drawn < 0.26:
        _lift_block(yard, cell)
    elif drawn < 0.35 and COUNT[yard.trial[cell]] == 2:
        _flip_or_lift(yard, cell)
    else:
        _divert(yard, cell, drawn < 0.88)
    if fraction(yard) < 0.28:
        _flip_or_lift(yard, _laid_cell(yard))


@inlined
def _carve(yard: Yard) -> bool:
    if fraction(yard) < yard.meeting and lead_to_meeting(yard):
        return True
    if yard.current_missing and fraction(yard) < yard.carving:
        lead_to_want(yard)
    elif fraction(yard) < yard.rounding:
        lead_round(yard)
    else:
        return False
    return True


@inlined
def _laid_cell(yard: Yard) -> int:
    return int(yard.laid[below(yard, yard.laid_count)])


@inlined
def _flip_or_lift(yard: Yard, cell: int) -> None:
    state = yard.trial[cell]
    put(yard, cell, state ^ 1 if COUNT[state] == 2 else 0)


@inlined
def _lift_stretch(yard: Yard, cell: int) -> None:
    """Follow the track for a few cells, and take it up."""
    entry = below(yard, 4)
    while EXIT[yard.trial[cell], entry] == NO_EXIT:
        entry = (entry + 1) % 4
    for _ in range(1 + below(yard, _LONGEST_STRETCH)):
        way_out = EXIT[yard.trial[cell] ^ below(yard, 2), entry]
        if way_out == NO_EXIT:
            return
        put(yard, cell, WITHOUT[yard.trial[cell], entry, way_out])
        ahead = yard.facing[4 * cell + way_out]
        cell, entry = ahead >> 2, ahead & 3


@inlined
def _lift_block(yard: Yard, cell: int) -> None:
    width, height = 1 + below(yard, _WIDEST_BLOCK), 1 + below(yard, _WIDEST_BLOCK)
    left, top = yard.x[cell] - below(yard, width), yard.y[cell] - below(yard, height)
    for index in range(yard.laid_count):
        other = yard.laid[index]
        if left <= yard.x[other] < left + width and top <= yard.y[other] < top + height:
            put(yard, other, 0)


@inlined
def _divert(yard: Yard, cell: int, as_switch: bool) -> None:
    """Lead a new segment away from the track, beside one of the old ones or in their place."""
    for _ in range(_TRIES):
        state, entry, way_out = yard.trial[cell], below(yard, 4), below(yard, 4)
        is_new = EXIT[state, entry] != NO_EXIT and EXIT[state, entry] != way_out
        if is_new and way_out != entry and yard.kind[yard.facing[4 * cell + way_out]] != CLOSED:
            side = below(yard, 4)
            if EXIT[state, side] == NO_EXIT:
                side = entry
            old = WITH[0, side, EXIT[state, side]] if as_switch else 0
            put(yard, cell, WITH[old, entry, way_out] ^ below(yard, 2))
            return
    put(yard, cell, 0)
