"""Changes with a purpose: a train is led to a want or a meeting, over whatever is in the way."""

from yardspec.solving.annealing.dice import below, fraction
from yardspec.solving.annealing.passages import (
    NONE,
    any_passage,
    following,
    force,
    lift_onward,
    lost_passage,
)
from yardspec.solving.annealing.plans import after_tile
from yardspec.solving.annealing.routing import route
from yardspec.solving.annealing.tables import COUNT, NO_EXIT
from yardspec.solving.annealing.yard import (
    ARRIVAL,
    CLOSED,
    COLOUR,
    FREE,
    OUT,
    STEP,
    WIRE,
    Yard,
)
from yardspec.solving.colours import MIX, NUMBER
from yardspec.solving.compiling import called, inlined

_TRIES = 24
_PICKS = 10
_LONGEST_WAY = 12
_TO_THE_END = 40
# The chances that the train is one that was lost, and that its old way is taken up.
_FOCUS = 0.65
_LIFTING = 0.5
_RETIMING = 0.3


@called
def lead_to_want(yard: Yard) -> None:
    """Send on a train that was lost, or came near to a want that was missed."""
    want = below(yard, yard.wants)
    while not yard.current_missing >> want & 1:
        want = below(yard, yard.wants)
    start = lost_passage(yard) if fraction(yard) < _FOCUS else _near_passage(yard, want)
    if fraction(yard) < _LIFTING:
        lift_onward(yard, start, _TO_THE_END)
    if fraction(yard) < yard.routing:
        route(yard, start, want)
    else:
        _head_for(yard, start, want)


@called
def lead_to_meeting(yard: Yard) -> bool:
    """Bring a train to another at the very step at which that passes. Says whether it tried."""
    passages = yard.passages[yard.current_run]
    start = lost_passage(yard) if fraction(yard) < _FOCUS else any_passage(yard)
    for _ in range(_TRIES):
        partner = any_passage(yard)
        steps = passages[partner, STEP] - passages[start, STEP]
        spare = steps - _gap(yard, passages[start, WIRE], passages[partner, WIRE])
        if 0 < steps <= _LONGEST_WAY and spare >= 0 and _is_of_use(yard, start, partner, spare):
            _meet(yard, start, partner, spare & 1)
            return True
    return False


@called
def lead_round(yard: Yard) -> None:
    """Give a stretch of a train's path another course, mostly of the same length."""
    passages, start = yard.passages[yard.current_run], any_passage(yard)
    end, steps = start, 0
    for _ in range(2 + below(yard, _LONGEST_WAY)):
        later = following(yard, end)
        if later == NONE or yard.kind[passages[later, WIRE]] != FREE:
            break
        end, steps = later, steps + 1
    lift_onward(yard, start, steps + 1)
    if fraction(yard) < _RETIMING:
        steps += 2 - 4 * below(yard, 2)
    wire = _lead(yard, passages[start, WIRE], passages[end, WIRE], steps)
    if wire != NONE and passages[end, OUT] != NONE and passages[end, OUT] != wire:
        force(yard, wire, passages[end, OUT] & 3)


@inlined
def _near_passage(yard: Yard, want: int) -> int:
    nearest = any_passage(yard)
    for _ in range(below(yard, _PICKS)):
        other = any_passage(yard)
        if _distance(yard, other, want) < _distance(yard, nearest, want):
            nearest = other
    return nearest


@inlined
def _head_for(yard: Yard, start: int, want: int) -> None:
    """For some steps, each the best at a glance."""
    passage = yard.passages[yard.current_run, start]
    wire, colour = passage[WIRE], passage[COLOUR]
    for _ in range(1 + below(yard, _LONGEST_WAY)):
        if yard.kind[wire] == ARRIVAL or yard.kind[wire] == CLOSED:
            return
        if yard.kind[wire] != FREE:
            wire, colour = after_tile(yard, wire, colour, below(yard, 2))
            continue
        way_out, least = NO_EXIT, 0.0
        for side in range(4):
            ahead = yard.facing[wire & ~3 | side]
            if side != wire & 3 and yard.kind[ahead] != CLOSED:
                steps = yard.distance[ahead, NUMBER[colour], want] + _toll(yard, wire, side)
                if way_out == NO_EXIT or steps < least:
                    way_out, least = side, steps
        wire = force(yard, wire, way_out)


@inlined
def _meet(yard: Yard, start: int, partner: int, out_of_step: int) -> None:
    """Trains that are out of step can only meet head-on, over an edge."""
    own, other = yard.passages[yard.current_run, start], yard.passages[yard.current_run, partner]
    if fraction(yard) < _LIFTING:
        lift_onward(yard, start, _TO_THE_END)
    wire = _lead(yard, own[WIRE], other[WIRE], other[STEP] - own[STEP] - out_of_step)
    way_out = (other[WIRE] if out_of_step else other[OUT]) & 3
    is_bound = out_of_step == 1 or own[COLOUR] == other[COLOUR] or below(yard, 2) == 1
    if wire != NONE and way_out != wire & 3 and is_bound:
        force(yard, wire, way_out)


@inlined
def _is_of_use(yard: Yard, start: int, partner: int, spare: int) -> bool:
    """Like colours merge, if there are too many trains. Others mix, to a colour that is missed."""
    passages = yard.passages[yard.current_run]
    own, other = passages[start, COLOUR], passages[partner, COLOUR]
    if yard.kind[passages[partner, WIRE]] != FREE:
        return False
    if own == other:
        return bool(yard.current_lost > 0 and not spare & 1)
    wire, mixed = passages[partner, WIRE], MIX[own | other]
    for want in range(yard.wants):
        steps = yard.distance[wire, NUMBER[mixed], want]
        if yard.current_missing >> want & 1 and steps < yard.distance[wire, NUMBER[own], want]:
            return True
    return False


@called
def _lead(yard: Yard, wire: int, there: int, steps: int) -> int:
    """The wire by which a random path of so many steps enters the cell of `there`, or NONE."""
    if yard.kind[wire] != FREE:
        return NONE
    for left in range(steps - 1, -1, -1):
        way_out, least = NO_EXIT, 0.0
        for side in range(4):
            ahead = yard.facing[wire & ~3 | side]
            gap = _gap(yard, ahead, there)
            # With no way to turn round, a cell cannot be entered again two steps later.
            if side != wire & 3 and yard.kind[ahead] == FREE and gap <= left and (gap or left != 2):
                toll = _toll(yard, wire, side)
                if way_out == NO_EXIT or toll < least:
                    way_out, least = side, toll
        if way_out == NO_EXIT:
            return NONE
        wire = force(yard, wire, way_out)
    return wire


@inlined
def _toll(yard: Yard, wire: int, way_out: int) -> float:
    count = COUNT[yard.trial[yard.facing[wire & ~3 | way_out] >> 2]]
    return float(yard.noise * fraction(yard) + (count == 2) + (count == 0) * yard.thrift)


@inlined
def _gap(yard: Yard, wire: int, other: int) -> int:
    first, second = wire >> 2, other >> 2
    return int(abs(yard.x[first] - yard.x[second]) + abs(yard.y[first] - yard.y[second]))


@inlined
def _distance(yard: Yard, passage: int, want: int) -> int:
    passed = yard.passages[yard.current_run, passage]
    return int(yard.distance[passed[WIRE], NUMBER[passed[COLOUR]], want])
