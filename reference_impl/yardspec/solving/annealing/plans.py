"""Colours before rails: how far a train is from each want, by way of the tiles that it needs.

A *want* is an arrival station and one of its colours.
"""

from yardspec.solving.annealing.yard import ARRIVAL, FAR, FREE, PAINTER, Yard
from yardspec.solving.colours import HALVES, MIX, NUMBER
from yardspec.solving.compiling import compiled, inlined

# Meeting the right train is counted as so many steps.
_MIXING = 6


@compiled
def plan(yard: Yard) -> None:
    """Fill in `distance`. Wires come nearest to home first, so a few sweeps do."""
    for index in range(yard.wires):
        yard.distance[yard.homeward[index]] = FAR
    changed = True
    while changed:
        changed = False
        for index in range(yard.wires):
            for number in range(7):
                changed |= _relax(yard, yard.homeward[index], number)


@inlined
def after_tile(yard: Yard, wire: int, colour: int, half: int) -> tuple[int, int]:
    """The wire and colour beyond a painter, or beyond a splitter for that half, 0 or 1."""
    if yard.kind[wire] == PAINTER:
        return yard.facing[wire ^ yard.bend[wire >> 2]], yard.paint[wire >> 2]
    return yard.facing[wire & ~3 | wire + 1 + 2 * half & 3], HALVES[colour, half]


@inlined
def _relax(yard: Yard, wire: int, number: int) -> bool:
    kind, colour, changed = yard.kind[wire], 1 << number, False
    if kind == ARRIVAL:
        want = yard.want[yard.station[wire >> 2], number]
        if want >= 0 and yard.distance[wire, number, want]:
            yard.distance[wire, number, want], changed = 0, True
    elif kind == FREE:
        for side in range(4):
            if side != wire & 3:
                changed |= _follow(yard, wire, number, yard.facing[wire & ~3 | side], colour, 1)
        for other in range(7):
            if yard.partners >> other & 1:
                changed |= _follow(yard, wire, number, wire, MIX[colour | 1 << other], _MIXING)
    else:
        left, left_colour = after_tile(yard, wire, colour, 0)
        right, right_colour = after_tile(yard, wire, colour, 1)
        if _has_a_home(yard, left, left_colour) and _has_a_home(yard, right, right_colour):
            changed |= _follow(yard, wire, number, left, left_colour, 1)
            changed |= _follow(yard, wire, number, right, right_colour, 1)
    return changed


@inlined
def _has_a_home(yard: Yard, wire: int, colour: int) -> bool:
    nearest = FAR
    for want in range(yard.wants):
        nearest = min(nearest, yard.distance[wire, NUMBER[colour], want])
    return bool(yard.kind[wire] and nearest < FAR)


@inlined
def _follow(yard: Yard, wire: int, number: int, ahead: int, colour: int, steps: int) -> bool:
    changed = False
    if yard.kind[ahead]:
        for want in range(yard.wants):
            further = yard.distance[ahead, NUMBER[colour], want] + steps
            if further < yard.distance[wire, number, want]:
                yard.distance[wire, number, want], changed = further, True
    return changed
