"""What is known of a cell's rails, given how trains have crossed it, and what may come next.

A *state* stands for the segments that were ridden or must be kept, and for all rails that would
have led those trains in the same way. An *approach* is twice the side of entry, plus one if the
cell has flipped an odd number of times, or would have if it were a switch.
"""

from itertools import permutations
from typing import NamedTuple

import numpy as np

from yardspec.model import Rails, Segment
from yardspec.solving.colours import SIDES

OPEN, CRASH = -1, -2

_EVERY_RAILS = list(
    dict.fromkeys([*map(Rails, Segment), *(Rails(*pair) for pair in permutations(Segment, 2))])
)


class _State(NamedTuple):
    segments: frozenset[Segment]
    candidates: tuple[int, ...]
    """Indices into `_EVERY_RAILS`."""


def state_of(kept: Rails | None) -> int:
    """A kept segment may be given a second. A kept pair stays as it is."""
    return _NUMBERS[_start(kept)]


def rails_of(state: int) -> Rails | None:
    segments, candidates = _STATES[state]
    fitting = (_EVERY_RAILS[n] for n in candidates if set(_EVERY_RAILS[n].segments) == segments)
    return next(fitting, None)


def _start(kept: Rails | None) -> _State:
    segments = frozenset(kept.segments if kept else ())
    candidates = (
        number
        for number, rails in enumerate(_EVERY_RAILS)
        if rails == kept or (len(segments) < 2 and segments <= set(rails.segments))
    )
    return _State(segments, tuple(candidates))


def _either_way(segments: frozenset[Segment]) -> _State:
    candidates = (n for n, rails in enumerate(_EVERY_RAILS) if segments == set(rails.segments))
    return _State(segments, tuple(candidates))


def _exit(rails: Rails, approach: int) -> int | None:
    entry, segments = SIDES[approach >> 1], rails.segments[:: -1 if approach & 1 else 1]
    return next((SIDES.index(s.other_end(entry)) for s in segments if entry in s.sides), None)


_EXITS = [[_exit(rails, approach) for rails in _EVERY_RAILS] for approach in range(8)]
_JOINING = {(a, b): Segment.joining(SIDES[a], SIDES[b]) for a, b in permutations(range(4), 2)}


def _after(state: _State, approach: int, way_out: int) -> _State | None:
    exits = _EXITS[approach]
    if candidates := tuple(number for number in state.candidates if exits[number] == way_out):
        return _State(state.segments | {_JOINING[approach >> 1, way_out]}, candidates)
    return None


def _explore() -> tuple[dict[_State, int], list[int]]:
    starts = [*map(_start, [None, *_EVERY_RAILS])]
    states = list(dict.fromkeys([*starts, *(_either_way(start.segments) for start in starts)]))
    numbers, moves = {state: number for number, state in enumerate(states)}, []
    for state in states:
        for approach in range(8):
            for way_out in range(4):
                if (after := _after(state, approach, way_out)) and after not in numbers:
                    numbers[after] = len(states)
                    states.append(after)
                moves.append(numbers[after] if after else CRASH)
    return numbers, moves


def _decided(state: int, afters: list[int]) -> int:
    return afters.index(state) if state in afters else OPEN if max(afters) > CRASH else CRASH


_NUMBERS, _MOVES = _explore()
_STATES = list(_NUMBERS)

AFTER = np.array(_MOVES, np.int16).reshape(-1, 8, 4)
"""[state, approach, way out]: the next state, or CRASH if the train cannot leave there."""
EXIT = np.array([[_decided(s, a) for a in row] for s, row in enumerate(AFTER.tolist())], np.int8)
"""[state, approach]: the way out if that is decided, or else OPEN or CRASH."""
TURNS = (AFTER != CRASH).reshape(-1, 4, 2, 4).any(axis=2).reshape(-1, 16) @ (1 << np.arange(16))
"""[state]: bit 4·entry + way out is set if a train may yet go that way."""
FIXED = np.array([_NUMBERS[_either_way(state.segments)] for state in _STATES], np.int16)
"""[state]: these segments and no other, whichever is active."""
COUNT = np.array([len(state.segments) for state in _STATES], np.int8)
IS_CROSSING = np.array([sum(s.is_straight for s in state.segments) == 2 for state in _STATES])
