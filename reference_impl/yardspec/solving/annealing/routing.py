"""Leading one train to a want, by a best-first search of the board as the other trains use it.

The search knows when each of the others passes where, so it can plan to mix with one, or to keep
clear. It pays tolls for disturbing their rails. What it gets wrong shows in the trial's run.
"""

from yardspec.solving.annealing.dice import fraction
from yardspec.solving.annealing.passages import NONE, following, force
from yardspec.solving.annealing.plans import after_tile
from yardspec.solving.annealing.tables import COUNT, EXIT, IS_CROSSING, NO_EXIT, WITH
from yardspec.solving.annealing.yard import (
    COLOUR,
    FAR,
    FREE,
    NODES,
    OUT,
    PAINTER,
    SPLITTER,
    STEP,
    STEPS,
    WIRE,
    Yard,
)
from yardspec.solving.colours import MIX, NUMBER
from yardspec.solving.compiling import called, inlined

# A node is a passage with, in place of OUT, the node before it.
_BEFORE = OUT
_NODES_PER_STEP = 4
# Tolls, in steps, for taking the place of a segment and for forming a switch with one.
_BREAKING = 4.0
_SWITCHING = 2.0


@called
def route(yard: Yard, start: int, want: int) -> None:
    """Lay rails from a passage on: to the want, or as near to it as the search came."""
    if not yard.kind[yard.passages[yard.current_run, start, WIRE]]:
        return
    _note_traffic(yard, start, 1)
    node = _search(yard, start, want)
    _note_traffic(yard, start, 0)
    while node:
        before = yard.nodes[node, _BEFORE]
        wire = yard.nodes[before, WIRE]
        if yard.kind[wire] == FREE:
            force(yard, wire, yard.facing[yard.nodes[node, WIRE]] & 3)
        node = before


@called
def _note_traffic(yard: Yard, start: int, keep: int) -> None:
    """Of all trains but this one, or with 0, of none."""
    passages, own = yard.passages[yard.current_run], start
    for index in range(yard.passage_count[yard.current_run]):
        step = passages[index, STEP] - passages[start, STEP]
        if keep and index == own:
            own = following(yard, own)
        elif 0 <= step < STEPS:
            yard.traffic[passages[index, WIRE], step] = keep * passages[index, COLOUR]


@inlined
def _search(yard: Yard, start: int, want: int) -> int:
    passage, nodes = yard.passages[yard.current_run, start], yard.nodes
    yard.node_count = yard.queued = 0
    _add(yard, NONE, passage[WIRE], passage[COLOUR], 0.0, want)
    nearest, least = 0, FAR
    while yard.queued and yard.node_count < min(NODES, _NODES_PER_STEP * yard.patience):
        node = _pop(yard)
        steps = yard.distance[nodes[node, WIRE], NUMBER[nodes[node, COLOUR]], want]
        if steps < least:
            nearest, least = node, steps
        if steps == 0:
            break
        if _visit(yard, node):
            _expand(yard, node, want)
    for index in range(yard.node_count):
        yard.visited[nodes[index, WIRE], NUMBER[nodes[index, COLOUR]]] = 0
    yard.work += 3 * yard.node_count
    return nearest


@inlined
def _visit(yard: Yard, node: int) -> bool:
    """A wire may be tried again at another step, as other trains are then elsewhere."""
    wire, number = yard.nodes[node, WIRE], NUMBER[yard.nodes[node, COLOUR]]
    visits, step = yard.visited[wire, number], yard.nodes[node, STEP] & 127
    if visits & 255 >= yard.revisits or (visits and visits >> 8 == step):
        return False
    yard.visited[wire, number] = step << 8 | (visits & 255) + 1
    return True


@inlined
def _expand(yard: Yard, node: int, want: int) -> None:
    wire, colour, paid = yard.nodes[node, WIRE], yard.nodes[node, COLOUR], yard.paid[node]
    if yard.kind[wire] == FREE:
        for way_out in range(4):
            ahead = yard.facing[wire & ~3 | way_out]
            if way_out != wire & 3 and yard.kind[ahead]:
                mixed = _mixed(yard, wire, way_out, colour, yard.nodes[node, STEP])
                _add(yard, node, ahead, mixed, paid + _toll(yard, wire, way_out), want)
    elif yard.kind[wire] == PAINTER or yard.kind[wire] == SPLITTER:
        for half in range(1 + (yard.kind[wire] == SPLITTER)):
            beyond, changed = after_tile(yard, wire, colour, half)
            if yard.kind[beyond]:
                _add(yard, node, beyond, changed, paid + 1.0, want)


@inlined
def _mixed(yard: Yard, wire: int, way_out: int, colour: int, step: int) -> int:
    """With the trains that it would touch in the cell, or meet on leaving."""
    if step + 1 >= STEPS:
        return colour
    north, out = wire & ~3, wire & ~3 | way_out
    state = WITH[yard.trial[wire >> 2], wire & 3, way_out]
    for side in range(4):
        if side != wire & 3:
            way = EXIT[state, side]
            if IS_CROSSING[state] or way == way_out or (side == way_out and way == wire & 3):
                colour |= yard.traffic[north + side, step]
    return int(MIX[MIX[colour] | yard.traffic[out, step + 1]])


@inlined
def _toll(yard: Yard, wire: int, way_out: int) -> float:
    state, entry = yard.trial[wire >> 2], wire & 3
    toll = 1 + yard.noise * fraction(yard)
    if COUNT[state] == 0:
        toll += yard.thrift
    elif WITH[state, entry, way_out] != state:
        if COUNT[state] == 2:
            toll += _BREAKING
        elif EXIT[state, entry] != NO_EXIT or EXIT[state, way_out] != NO_EXIT:
            toll += _SWITCHING
    return float(toll)


@called
def _add(yard: Yard, before: int, wire: int, colour: int, paid: float, want: int) -> None:
    """A node, and its place in the heap."""
    node, place = yard.node_count, yard.queued
    if node == NODES or (node and yard.distance[wire, NUMBER[colour], want] == FAR):
        return
    yard.node_count, yard.queued = node + 1, place + 1
    new = yard.nodes[node]
    new[WIRE], new[COLOUR], new[_BEFORE] = wire, colour, before
    new[STEP] = 0 if before == NONE else yard.nodes[before, STEP] + 1
    yard.paid[node] = paid
    yard.guess[node] = paid + yard.haste * yard.distance[wire, NUMBER[colour], want]
    while place and yard.guess[yard.heap[place - 1 >> 1]] > yard.guess[node]:
        yard.heap[place] = yard.heap[place - 1 >> 1]
        place = place - 1 >> 1
    yard.heap[place] = node


@inlined
def _pop(yard: Yard) -> int:
    yard.queued -= 1
    heap, guess, place = yard.heap, yard.guess, 0
    first, last = heap[0], heap[yard.queued]
    while 2 * place + 1 < yard.queued:
        left = 2 * place + 1
        child = left + (guess[heap[left + 1]] < guess[heap[left]])
        if guess[heap[child]] >= guess[last]:
            break
        heap[place] = heap[child]
        place = child
    heap[place] = last
    return int(first)
