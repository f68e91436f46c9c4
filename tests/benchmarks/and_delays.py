"""Exhaustive search on the reference: AND's buffer absorbs no delay above 21 steps.

python -m tests.benchmarks.and_delays

One train comes in at each input and none leaves there. The search covers all rails and all longer
delays, since it ends only when no new state is left. It also tries 21, which it must find.
"""

import sys
from dataclasses import replace
from itertools import permutations

from yardspec.engines import reference
from yardspec.engines.circuit.wiring import wiring_of
from yardspec.formats.library import shipped_gadget
from yardspec.model import Colour, Rails, Rules, Train, Verdict

LONGEST = 21
GATE = shipped_gadget("and_gate")
WIRING = wiring_of(GATE.board, [port.edge for port in GATE.ports])
OUTPUT = GATE.port("both").edge.facing


def choices(train):
    segments = sorted(WIRING.segments[train.position])
    rails = [*map(Rails, segments), *(Rails(*pair) for pair in permutations(segments, 2))]
    return {r for r in rails if any(train.side in segment.sides for segment in r.segments)}


def absorbed(early, late, rules):
    """The delays from LONGEST up with which a run survives. LONGEST + 1 stands for all above."""
    # The painters at the inputs make the trains' own colours irrelevant.
    first, second = (Train(*GATE.port(name).edge, Colour.RED) for name in (early, late))
    pending, found = [(GATE.board, reference.State(frozenset([first])), set(), 0, False)], set()
    while pending:
        board, state, seen, delay, both_in = pending.pop()
        if bare := next((train for train in state.trains if board[train.position] is None), None):
            for rails in choices(bare):
                pending.append(
                    (board.with_cells({bare.position: rails}), state, set(), delay, both_in)
                )
            continue
        # `seen` belongs to one board. Rails are only ever added, so a loop stays on one board.
        if (state, delay, both_in) in seen:
            continue
        seen.add((state, delay, both_in))
        if not both_in and delay >= LONGEST:
            pending.append(
                (board, replace(state, trains=state.trains | {second}), seen, delay, True)
            )
        taken = reference.step(board, rules, state)
        if taken.verdict is Verdict.WON and both_in:
            found.add(delay)
        trains = frozenset(train for train in taken.after.trains if train[:2] != OUTPUT)
        if taken.verdict is None and all(train[:2] in WIRING.wires for train in trains):
            later = delay if both_in else min(delay + 1, LONGEST + 1)
            pending.append((board, replace(taken.after, trains=trains), seen, later, both_in))
    return found


def main():
    results = []
    for rules in Rules:
        for early, late in permutations(("first", "second")):
            results.append(absorbed(early, late, rules))
            print(f"{rules} rules, {late} late by {LONGEST} or more: {results[-1]}", flush=True)
    return any(found != {LONGEST} for found in results)


if __name__ == "__main__":
    sys.exit(main())
