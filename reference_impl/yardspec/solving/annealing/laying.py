"""Laying rails in front of a train that would otherwise crash."""

from yardspec.solving.annealing.dice import below, fraction
from yardspec.solving.annealing.tables import COUNT, EXIT, NO_EXIT, WITH
from yardspec.solving.annealing.yard import ARRIVAL, CLOSED, FAR, FREE, Yard
from yardspec.solving.colours import NUMBER
from yardspec.solving.compiling import called, inlined

# The odds of a way out, by what lies beyond it, against 1 for an empty cell.
_LOOSE_END = 4.0
_FULL_CELL = 0.001
_WELCOMING_STATION = 10.0
_REFUSING_STATION = 0.3
_TILE = 1.5

# A want seems farther for each degree of a whim against it, and nearer if the walk misses it.
_WHIM_STEPS = 1.5
_URGENCY_STEPS = 4

_BOTH_WAYS = 0b11


@called
def lay(yard: Yard, wire: int, colour: int) -> None:
    """Add a random segment for the train, such that the run so far would have been the same."""
    cell, entry = wire >> 2, wire & 3
    if COUNT[yard.live[cell]] == 2:
        return
    total, want = 0.0, _aim(yard, wire, colour)
    for side in range(4):
        if side != entry:
            total += _odds(yard, wire, side, colour, want)
        yard.odds[side] = total
    if total > 0:
        drawn, way_out = fraction(yard) * total, 0
        while way_out < 3 and yard.odds[way_out] <= drawn:
            way_out += 1
        _add(yard, cell, entry, way_out)


@inlined
def _aim(yard: Yard, wire: int, colour: int) -> int:
    """A want that is near and not yet met, or -1. The whim lasts for the trial."""
    aim, least = -1, FAR // 2
    for want in range(yard.wants):
        if yard.pending[want] > 0:
            whim = yard.whim >> 3 * (want & 15) & 7
            steps = yard.distance[wire, NUMBER[colour], want] + _WHIM_STEPS * whim
            steps -= (yard.current_missing >> want & 1) * _URGENCY_STEPS
            if steps < least:
                aim, least = want, steps
    return aim


@inlined
def _odds(yard: Yard, wire: int, way_out: int, colour: int, want: int) -> float:
    cell = wire >> 2
    ahead = yard.facing[4 * cell + way_out]
    kind, rails_ahead = yard.kind[ahead], yard.live[ahead >> 2]
    # A switch would have parted the trains that came in there, some before a flip and some after.
    if kind == CLOSED or (yard.seen[cell] >> 2 * way_out) & 3 == _BOTH_WAYS:
        return 0.0
    forms_switch = EXIT[yard.live[cell], way_out] != NO_EXIT
    odds = 1.0
    if kind == ARRIVAL:
        wanted = yard.unmet[yard.station[ahead >> 2], NUMBER[colour]] > 0
        odds = _WELCOMING_STATION if wanted else _REFUSING_STATION
    elif kind != FREE:
        odds = _TILE
    elif EXIT[rails_ahead, ahead & 3] != NO_EXIT:
        odds = 1.0 if forms_switch else _LOOSE_END
    elif COUNT[rails_ahead] > 0:
        odds = yard.sharing if COUNT[rails_ahead] == 1 else _FULL_CELL
    if forms_switch:
        odds *= yard.joining
    if want < 0:
        is_nearer = yard.steps_home[ahead] < yard.steps_home[wire]
    else:
        number = NUMBER[colour]
        is_nearer = yard.distance[ahead, number, want] < yard.distance[wire, number, want]
    if is_nearer:
        odds *= yard.homing
    return odds


@inlined
def _add(yard: Yard, cell: int, entry: int, way_out: int) -> None:
    before, seen = yard.live[cell], yard.seen[cell]
    after = WITH[before, entry, way_out]
    # Each cell counts its trains in its last bit, switch or not. Shift that count, if need be,
    # so that the old segment was active whenever a train came in by the side that is now shared.
    through_shared = (seen >> 2 * way_out) & 3
    shift = (after & 1) ^ (through_shared >> 1 if through_shared else below(yard, 2))
    if shift:
        yard.seen[cell] = (seen & 0x55) << 1 | (seen >> 1) & 0x55
    yard.live[cell] = after & ~1 | (before & 1) ^ shift
    yard.trial[cell] = after & ~1 | (yard.trial[cell] & 1) ^ shift
