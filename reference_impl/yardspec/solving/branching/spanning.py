"""A lower bound on the cells of a solution: the fewest that join up the stations.

Trains in parts of the board that no rails join never meet. So in a solution every part has the
trains, paints and splitters for what its own stations want. A part that lacks them must take in a
cell of the ring around it.
"""

from yardspec.solving.branching.bits import first, size, slot_of
from yardspec.solving.branching.record import CELLS, SPAN_SLOTS, Tree
from yardspec.solving.branching.stock import is_hopeless
from yardspec.solving.compiling import called, compiled, inlined

_NEVER = CELLS + 1
# A search for a span gives up after this many sets, and leaves the question to those below it.
_MOST_SETS = 3_000


@inlined
def can_span(tree: Tree, most: int) -> bool:
    """False only if no solution with all the `used` cells has `most` cells or fewer."""
    if size(tree.used | tree.span) <= most:
        return True
    if size(tree.used) <= most and _has_other_span(tree, most):
        return True
    tree.met_the_limit = 1
    return False


@compiled
def find_needed(tree: Tree) -> None:
    """The cells and tiles without which no number of others would do."""
    needed = 0
    for cell in range(CELLS):
        bit = 1 << cell & (tree.free | tree.tiles) & ~tree.stations
        if bit and _moats(tree, (tree.free | tree.tiles) & ~bit, 0, 0)[0]:
            needed |= bit
    tree.needed = needed


@called
def _has_other_span(tree: Tree, most: int) -> bool:
    """The same cells come up with many rails and timings, so answers are remembered."""
    known = tree.spans[slot_of(tree.used, SPAN_SLOTS)]
    if known[0] != ~tree.used:
        known[0], known[1], known[2] = ~tree.used, 0, -1
    if most < known[1]:
        return False
    if size(known[2]) > most:
        found, span = _search(tree, most - size(tree.used))
        if not found:
            known[1] = most + 1
            return False
        known[2] = span & tree.free
    tree.span = known[2]
    return True


@inlined
def _search(tree: Tree, spare: int) -> tuple[bool, int]:
    """Add each cell of the smallest ring in turn, without those that were tried before it."""
    trail, depth = tree.trail, 0
    cells, allowed = tree.used | tree.tiles, tree.free
    for _ in range(_MOST_SETS):
        more, ring = _moats(tree, cells, allowed, spare - depth)
        if more == 0:
            return True, cells
        if more <= spare - depth:
            trail[depth, 0], trail[depth, 1], trail[depth, 2] = cells, allowed, ring
            depth += 1
        while depth and not trail[depth - 1, 2]:
            depth -= 1
        if not depth:
            return False, 0
        last = trail[depth - 1]
        bit = last[2] & -last[2]
        last[1] &= ~bit
        last[2] &= ~bit
        cells, allowed = last[0] | bit, last[1]
    return True, tree.free


@called
def _moats(tree: Tree, cells: int, allowed: int, enough: int) -> tuple[int, int]:
    """At least how many cells must be added, counted to just past `enough`, and a ring to try.

    Rings that share no cell each cost one. So the smallest is counted and filled, again and again.
    """
    parts, lacking, seeds = tree.parts, 0, tree.stations | tree.needed
    while seeds:
        part = _flooded(tree, seeds & -seeds, cells)
        seeds &= ~part
        if _is_lacking(tree, part):
            parts[lacking] = part
            lacking += 1
    more = first_ring = 0
    while lacking:
        if more == enough:
            return more + 1, 0
        ring, part = -1, 0
        for index in range(lacking):
            around = _beside(tree, parts[index]) & allowed & ~cells
            if size(around) < size(ring):
                ring, part = around, parts[index]
        if not ring:
            return _NEVER, 0
        more, first_ring, cells = more + 1, first_ring or ring, cells | ring
        part = _flooded(tree, part | ring, cells)
        others, lacking = lacking, 0
        for index in range(others):
            if not parts[index] & part:
                parts[lacking] = parts[index]
                lacking += 1
        if _is_lacking(tree, part):
            parts[lacking] = part
            lacking += 1
    return more, first_ring


@inlined
def _is_lacking(tree: Tree, part: int) -> bool:
    trains = wants = means = 0
    tiles = part & tree.tiles
    tree.work += 2
    while tiles:
        cell = first(tiles)
        tiles ^= 1 << cell
        trains += tree.sends[cell]
        wants += tree.takes[cell]
        if not tree.doors[cell] & ~part:
            means |= tree.means[cell]
    # Every part that is asked about holds something that a train must enter or leave.
    return not trains or not wants or is_hopeless(tree, trains, wants, means)


@inlined
def _flooded(tree: Tree, start: int, cells: int) -> int:
    before = 0
    while start != before:
        before = start
        start |= _beside(tree, start) & cells
    return start


@inlined
def _beside(tree: Tree, cells: int) -> int:
    east, south, width = tree.eastward, tree.southward, tree.width
    across = (cells & east) << 1 | cells >> 1 & east
    return int(across | (cells & south) << width | cells >> width & south)
