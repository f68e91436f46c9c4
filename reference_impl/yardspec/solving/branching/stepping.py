"""One step of the rules, from a moment at which every train's way is decided."""

from yardspec.solving.branching.choices import CRASH, EXIT, IS_CROSSING
from yardspec.solving.branching.record import ARRIVAL, CLOSED, FREE, NOWHERE, PAINTER, Tree
from yardspec.solving.branching.stock import FIRST_PHASE, ONE, has, is_hopeless
from yardspec.solving.colours import HALVES, MIX
from yardspec.solving.compiling import inlined


@inlined
def approach_of(wire: int, flipped: int) -> int:
    return 2 * (wire & 3) + (flipped >> (wire >> 2) & 1)


@inlined
def step(tree: Tree, now: int, then: int) -> bool:
    """Make the moment `then` the one after `now`, and say whether the run may still win."""
    exits = _cross_cells(tree, now, then)
    departed = tree.departed[now]
    while tree.timetable[departed, 0] == tree.step[now]:
        exits = _send(tree, exits, tree.timetable[departed, 1], tree.timetable[departed, 2])
        departed += 1
    tree.step[then], tree.departed[then] = tree.step[now] + 1, departed
    tree.work += 1 + exits
    may_win = _move(tree, now, then, exits)
    for index in range(exits):
        tree.leaving[tree.exits[index]] = 0
    return may_win


@inlined
def mark(tree: Tree, now: int) -> None:
    for wire in range(NOWHERE):
        tree.landmark[wire] = 0
    for index in range(tree.trains[now]):
        tree.landmark[tree.wire[now, index]] = tree.colour[now, index]
    tree.landmark_trains = tree.trains[now]
    tree.landmark_flipped, tree.landmark_wants = tree.flipped[now], tree.wants[now]


@inlined
def is_as_marked(tree: Tree, now: int) -> bool:
    if tree.flipped[now] != tree.landmark_flipped or tree.wants[now] != tree.landmark_wants:
        return False
    same = 0
    for index in range(tree.trains[now]):
        same += tree.landmark[tree.wire[now, index]] == tree.colour[now, index]
    return bool(same == tree.trains[now] == tree.landmark_trains)


@inlined
def _cross_cells(tree: Tree, now: int, then: int) -> int:
    """Touch, merge and flip. Returns the number of `exits`."""
    exits, flipped, flips = 0, tree.flipped[now], 0
    for index in range(tree.trains[now]):
        tree.entering[tree.wire[now, index]] = tree.colour[now, index]
    for index in range(tree.trains[now]):
        wire, colour = tree.wire[now, index], tree.colour[now, index]
        cell, north = wire >> 2, wire & ~3
        if tree.kind[wire] == FREE:
            state = tree.state[cell]
            out = north + EXIT[state, approach_of(wire, flipped)]
            if IS_CROSSING[state]:
                for side in range(4):
                    colour |= tree.entering[north + side]
            elif EXIT[state, approach_of(out, flipped)] == wire & 3:
                colour |= tree.entering[out]
            merges = tree.leaving[out] != 0
            if merges:
                tree.leaving[out] = MIX[tree.leaving[out] | MIX[colour]]
            else:
                exits = _send(tree, exits, out, MIX[colour])
            if not (merges and tree.merged_flip_once):
                flips ^= 1 << cell
        elif tree.kind[wire] == PAINTER:
            exits = _send(tree, exits, wire ^ tree.bend[cell], tree.paint[cell])
        else:
            exits = _send(tree, exits, north + (wire + 1 & 3), HALVES[colour, 0])
            exits = _send(tree, exits, north + (wire + 3 & 3), HALVES[colour, 1])
    for index in range(tree.trains[now]):
        tree.entering[tree.wire[now, index]] = 0
    tree.flipped[then] = flipped ^ flips
    return exits


@inlined
def _send(tree: Tree, exits: int, out: int, colour: int) -> int:
    tree.leaving[out] = colour
    tree.exits[exits] = out
    return exits + 1


@inlined
def _move(tree: Tree, now: int, then: int, exits: int) -> bool:
    """Meet, move and arrive. A crash that is sure to come is seen here, before any choice."""
    for station in range(tree.arrivals):
        tree.unmet[then, station] = tree.unmet[now, station]
    tally, phases = tree.waiting[tree.departed[then], 0], tree.waiting[tree.departed[then], 1]
    trains, wants = 0, tree.wants[now]
    for index in range(exits):
        out = tree.exits[index]
        wire = tree.facing[out]
        cell, kind, colour = wire >> 2, tree.kind[wire], MIX[tree.leaving[out] | tree.leaving[wire]]
        if kind == CLOSED:
            return False
        if kind == ARRIVAL:
            if not has(tree.unmet[then, tree.station[cell]], colour):
                return False
            tree.unmet[then, tree.station[cell]] -= ONE[colour]
            wants -= ONE[colour]
            continue
        if kind == FREE:
            if EXIT[tree.state[cell], approach_of(wire, tree.flipped[then])] == CRASH:
                return False
            tree.used |= tree.orbit[cell]
        tree.wire[then, trains], tree.colour[then, trains] = wire, colour
        trains += 1
        tally += ONE[colour]
        phases |= FIRST_PHASE << ((tree.square[wire] ^ tree.step[then]) & 1)
    tree.trains[then], tree.wants[then] = trains, wants
    if not tally:
        return not wants
    return not is_hopeless(tree, tally, wants, tree.all_means | phases)
