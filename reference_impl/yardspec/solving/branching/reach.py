"""Whether the rails that can still be laid lead every train home, and some train to every station.

Wires are four sets of cells here, one for each side of entry, and spread a step at a time.
"""

from yardspec.solving.branching.choices import TURNS
from yardspec.solving.branching.record import Tree
from yardspec.solving.compiling import called, inlined

Wires = tuple[int, int, int, int]


@inlined
def set_state(tree: Tree, cell: int, state: int) -> None:
    changed = TURNS[tree.state[cell]] ^ TURNS[state]
    tree.state[cell] = state
    if changed:
        for turn in range(16):
            tree.turns[turn] ^= (changed >> turn & 1) << cell


@called
def is_cut_off(tree: Tree, now: int, cells: int) -> bool:
    """Trains may go by these cells only."""
    trains = tree.gathered
    for side in range(4):
        trains[side] = tree.starts[side] if tree.timetable[tree.departed[now], 0] >= 0 else 0
    homes = 0
    for station in range(tree.arrivals):
        homes |= (tree.unmet[now, station] != 0) << tree.home[station]
    moving = tree.trains[now]
    for index in range(moving):
        trains[tree.wire[now, index] & 3] |= 1 << (tree.wire[now, index] >> 2)
    if homes & ~_reached(tree, (trains[0], trains[1], trains[2], trains[3]), cells, homes):
        return True
    if tree.timetable[tree.departed[now], 0] >= 0:
        return False
    return _is_stranded(tree, (trains[0], trains[1], trains[2], trains[3]), cells, homes)


@inlined
def _reached(tree: Tree, wires: Wires, cells: int, homes: int) -> int:
    turns, width, (north, east, south, west) = tree.turns, tree.width, wires
    while homes & ~(north | east | south | west):
        before = north, east, south, west
        leaving = north & turns[2] | east & turns[6] | west & turns[14]
        north |= leaving << width & cells & tree.entered[0]
        leaving = north & turns[3] | east & turns[7] | south & turns[11]
        east |= leaving >> 1 & cells & tree.entered[1]
        leaving = east & turns[4] | south & turns[8] | west & turns[12]
        south |= leaving >> width & cells & tree.entered[2]
        leaving = north & turns[1] | south & turns[9] | west & turns[13]
        west |= leaving << 1 & cells & tree.entered[3]
        if (north, east, south, west) == before:
            break
    return int(north | east | south | west)


@inlined
def _is_stranded(tree: Tree, trains: Wires, cells: int, homes: int) -> bool:
    turns, width, entered = tree.turns, tree.width, tree.entered
    north, east, south, west = homes, homes, homes, homes
    while trains[0] & ~north | trains[1] & ~east | trains[2] & ~south | trains[3] & ~west:
        before = north, east, south, west
        down, left = (north & entered[0]) >> width & tree.southward, (east & entered[1]) << 1
        up, right = (south & entered[2]) << width, (west & entered[3]) >> 1 & tree.eastward
        north |= cells & (right & turns[1] | down & turns[2] | left & turns[3])
        east |= cells & (up & turns[4] | down & turns[6] | left & turns[7])
        south |= cells & (up & turns[8] | right & turns[9] | left & turns[11])
        west |= cells & (up & turns[12] | right & turns[13] | down & turns[14])
        if (north, east, south, west) == before:
            return True
    return False
