"""The record of the current rails' run: a *passage* for each cell that a train entered."""

from yardspec.solving.annealing.dice import below, fraction
from yardspec.solving.annealing.tables import EXIT, KEEPING, NO_EXIT, WITH, WITHOUT
from yardspec.solving.annealing.yard import FREE, LOSSES, OUT, STEP, WIRE, Yard
from yardspec.solving.compiling import called, inlined

NONE = -1
# The chance that a new way out takes the place of the old, and does not form a switch with it.
_REPLACING = 0.3


@inlined
def any_passage(yard: Yard) -> int:
    return below(yard, yard.passage_count[yard.current_run])


@called
def lost_passage(yard: Yard) -> int:
    """Some way back on the path of a train that was lost. Any passage, if none was."""
    run = yard.current_run
    if not yard.current_lost:
        return any_passage(yard)
    passages = yard.passages[run]
    passage = yard.losses[run, below(yard, min(yard.current_lost, LOSSES))]
    passage = min(passage, yard.passage_count[run] - 1)
    step = below(yard, passages[passage, STEP] + 1)
    for earlier in range(passage - 1, -1, -1):
        if passages[earlier, STEP] < step:
            break
        if _leads_to(yard, earlier, passage):
            passage = earlier
    return int(passage)


@inlined
def following(yard: Yard, passage: int) -> int:
    """The same train's next passage, or NONE."""
    passages = yard.passages[yard.current_run]
    for later in range(passage + 1, yard.passage_count[yard.current_run]):
        if _leads_to(yard, passage, later):
            return later
        if passages[later, STEP] > passages[passage, STEP] + 1:
            break
    return NONE


@called
def lift_onward(yard: Yard, passage: int, steps: int) -> None:
    """Take up the segments that no train but this one rode, from here on."""
    passages = yard.passages[yard.current_run]
    for _ in range(steps):
        wire, out = passages[passage, WIRE], passages[passage, OUT]
        if yard.kind[wire] == FREE and out != NONE and _riders(yard, wire, out) == 1:
            put(yard, wire >> 2, WITHOUT[yard.trial[wire >> 2], wire & 3, out & 3])
        passage = following(yard, passage)
        if passage == NONE:
            return


@called
def force(yard: Yard, wire: int, way_out: int) -> int:
    """Lay the segment, in place of another if need be, and give the wire ahead."""
    cell, entry = wire >> 2, wire & 3
    state = yard.trial[cell] ^ below(yard, 2)
    old = EXIT[state, entry]
    if old != way_out:
        if old != NO_EXIT and fraction(yard) < _REPLACING:
            state = WITHOUT[state, entry, old]
        put(yard, cell, WITH[state, entry, way_out] ^ below(yard, 2))
    return int(yard.facing[4 * cell + way_out])


@inlined
def put(yard: Yard, cell: int, state: int) -> None:
    yard.trial[cell] = KEEPING[yard.kept[cell], state]


@inlined
def _riders(yard: Yard, wire: int, out: int) -> int:
    passages, riders = yard.passages[yard.current_run], 0
    for other in range(yard.passage_count[yard.current_run]):
        first, second = passages[other, WIRE], passages[other, OUT]
        riders += (first == wire) & (second == out) | (first == out) & (second == wire)
    return riders


@inlined
def _leads_to(yard: Yard, earlier: int, later: int) -> bool:
    passages = yard.passages[yard.current_run]
    is_next = passages[later, STEP] == passages[earlier, STEP] + 1
    return bool(is_next and yard.facing[passages[later, WIRE]] == passages[earlier, OUT])
