"""Rails as small numbers, and what the kernel looks up about them.

A cell's rails are a *state*: twice the number of its set of segments, plus one if the later segment
is active. So `state ^ 1` flips a switch, and changes nothing else that matters.
"""

from itertools import combinations, permutations

import numpy as np

from yardspec.model import Rails, Segment
from yardspec.solving.colours import SIDES

NO_EXIT = -1

_SETS = [chosen for count in range(3) for chosen in combinations(Segment, count)]
_STATES = 2 * len(_SETS)
_SEGMENT = {(a, b): Segment.joining(SIDES[a], SIDES[b]) for a, b in permutations(range(4), 2)}


def rails_of(state: int) -> Rails | None:
    segments = _segments(state)
    return Rails(*segments) if segments else None


def state_of(rails: Rails | None) -> int:
    return _state(rails.segments if rails else ())


def _segments(state: int) -> tuple[Segment, ...]:
    """The active one first."""
    return _SETS[state >> 1][:: -1 if state & 1 else 1]


def _state(segments: tuple[Segment, ...]) -> int:
    return 2 * _SETS.index(segments) if segments in _SETS else 2 * _SETS.index(segments[::-1]) + 1


def _exit(state: int, side: int) -> int:
    ends = (s.other_end(SIDES[side]) for s in _segments(state) if SIDES[side] in s.sides)
    return next(map(SIDES.index, ends), NO_EXIT)


def _with(state: int, segment: Segment | None) -> int:
    segments = _segments(state)
    if segment is None or segment in segments:
        return state
    return _state((*segments[:1], segment))


def _without(state: int, segment: Segment | None) -> int:
    return _state(tuple(other for other in _segments(state) if other is not segment))


def _keeping(kept: int, state: int) -> int:
    segments = _segments(kept)
    return kept if len(segments) == 2 else _with(state, segments[0] if segments else None)


def _trimmings(state: int) -> list[int]:
    segments = _SETS[state >> 1]
    riders = [
        sum(
            1 << (2 * side + flip)
            for side in range(4)
            for flip in range(2)
            if _SEGMENT.get((side, _exit(state & ~1 | flip, side))) is segment
        )
        for segment in segments
    ]
    alone = [_state((segment,)) for segment in segments]
    used = ([a for a, r in zip(alone, riders, strict=True) if r & seen] for seen in range(256))
    return [state if len(singles) == 2 else sum(singles) for singles in used]


_EACH, _FOUR = range(_STATES), range(4)

COUNT = np.array([len(_segments(state)) for state in _EACH], np.int8)
IS_CROSSING = np.array([(r := rails_of(state)) is not None and r.is_crossing for state in _EACH])
EXIT = np.array([[_exit(state, side) for side in _FOUR] for state in _EACH], np.int8)
"""[state, entry]"""
WITH, WITHOUT = (
    np.array(
        [[[change(s, _SEGMENT.get((a, b))) for b in _FOUR] for a in _FOUR] for s in _EACH], np.int8
    )
    for change in (_with, _without)
)
"""[state, side, side]. A segment that is added is not active, and replaces one that is not."""
KEEPING = np.array([[_keeping(kept, state) for state in _EACH] for kept in _EACH], np.int8)
"""[kept, state]: the state, changed if need be so that it has the kept rails."""
TRIMMED = np.array([_trimmings(state) for state in _EACH], np.int8)
"""[state, seen]: without unused segments. Bit 2·side + (state & 1) of `seen` records an entry."""
