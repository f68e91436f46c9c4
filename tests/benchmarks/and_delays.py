"""Exhaustive search on the reference: AND's buffer absorbs no delay above 21 steps.

python -m tests.benchmarks.and_delays

One train comes in at each input and none leaves there. The search covers all rails and all longer
delays, since it ends only when no new state is left. It also tries 21, which it must find.
"""

import sys
from functools import cache
from itertools import permutations

from yardspec.engines import reference
from yardspec.engines.circuit.wiring import wiring_of
from yardspec.formats.library import shipped_gadget
from yardspec.model import Colour, Rails, Rules, Segment, Train, Verdict

LONGEST = 21
GATE = shipped_gadget("and_gate")
WIRING = wiring_of(GATE.board, [port.edge for port in GATE.ports])
OUTPUT = GATE.port("both").edge.facing
FREE = sorted(WIRING.segments)
# A layout is a string of bytes: for each free cell, the index of its rails as they now stand.
RAILS = [None, *map(Rails, Segment), *(Rails(*pair) for pair in permutations(Segment, 2))]
BARE = 0


@cache
def choices(position, side):
    """The rails that take a train. Only on a switch does the order of two segments matter."""
    return [
        number
        for number, rails in enumerate(RAILS)
        if rails is not None
        and set(rails.segments) <= WIRING.segments[position]
        and any(side in segment.sides for segment in rails.segments)
        and (rails.is_switch or list(rails.segments) == sorted(rails.segments))
    ]


@cache
def occupied(state):
    """The free cells that hold a train, each with the side of one."""
    return {FREE.index(t.position): t.side for t in state.trains if t.position in FREE}


@cache
def step(state, under_trains, rules):
    """A step depends only on the cells that hold trains, so the reference takes each one once.

    Gives the verdict, the next state, and what the switches that flip turn into.
    """
    laid = {FREE[cell]: RAILS[n] for cell, n in zip(occupied(state), under_trains, strict=True)}
    taken = reference.step(GATE.board.with_cells(laid), rules, state)
    trains = frozenset(train for train in taken.after.trains if train[:2] != OUTPUT)
    if not all(train[:2] in WIRING.wires for train in trains):
        return Verdict.CRASHED, None, ()
    flips = [
        (FREE.index(position), RAILS.index(Rails(*reversed(laid[position].segments))))
        for position in taken.after.flipped
    ]
    return taken.verdict, reference.State(trains, delivered=taken.after.delivered), flips


def with_rails(layout, cell, number):
    return layout[:cell] + bytes([number]) + layout[cell + 1 :]


def advance(situations, rules):
    """One step of each, on every choice of rails: the situations after it, and whether any won."""
    after, won, pending = set(), False, list(situations)
    while pending:
        layout, state = pending.pop()
        cells = occupied(state)
        under_trains = bytes(layout[cell] for cell in cells)
        if BARE in under_trains:
            cell = list(cells)[under_trains.index(BARE)]
            laid = choices(FREE[cell], cells[cell])
            pending += [(with_rails(layout, cell, number), state) for number in laid]
            continue
        verdict, state, flips = step(state, under_trains, rules)
        won |= verdict is Verdict.WON
        if verdict is not Verdict.CRASHED:
            for flip in flips:
                layout = with_rails(layout, *flip)
            after.add((layout, state))
    return after, won


def closure(situations, rules):
    """All that can follow from them, themselves included, and whether any of it wins."""
    seen, any_won = set(situations), False
    while situations:
        situations, won = advance(situations, rules)
        situations -= seen
        seen |= situations
        any_won |= won
    return seen, any_won


def survives(waiting, train, rules):
    joined = {
        (layout, reference.State(s.trains | {train}, delivered=s.delivered))
        for layout, s in waiting
    }
    return closure(joined, rules)[1]


def absorbs(early, late, rules):
    """Whether a run survives with a delay of LONGEST, and whether one does with any longer one."""
    # The painters at the inputs make the trains' own colours irrelevant.
    first, second = (Train(*GATE.port(name).edge, Colour.RED) for name in (early, late))
    waiting = {(bytes(len(FREE)), reference.State(frozenset([first])))}
    for _ in range(LONGEST):
        waiting, _ = advance(waiting, rules)
    longer, _ = closure(advance(waiting, rules)[0], rules)
    return survives(waiting, second, rules), survives(longer, second, rules)


def main():
    results = []
    for rules in Rules:
        for early, late in permutations(("first", "second")):
            results.append(absorbs(early, late, rules))
            exactly, more = ("absorbed" if found else "not absorbed" for found in results[-1])
            print(
                f"{rules} rules, {late} late by {LONGEST}: {exactly}; by more: {more}", flush=True
            )
    return set(results) != {(True, False)}


if __name__ == "__main__":
    sys.exit(main())
