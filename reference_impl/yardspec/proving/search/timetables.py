"""On a design's rails, the plainest timetables often answer a question, and need no solver."""

from collections.abc import Collection, Iterator
from functools import partial
from itertools import islice, product

from yardspec.model import Colour, Count, Passage
from yardspec.model.claims import counts_in
from yardspec.model.conditions import holds
from yardspec.proving.questions import Question
from yardspec.proving.runs import Replay, Run

_MOST_TIMETABLES = 64
_MOST_REPLAYS = 3


def lags_in(question: Question) -> list[int]:
    """The steps by which the assumptions may want one train to follow another."""
    return sorted({0, *(count.ago for each in question.assumptions for count in counts_in(each))})


def plain_run(question: Question) -> Run | None:
    """At most one red train comes in by each port."""
    board = question.board
    for entries in islice(_timetables(question), _MOST_REPLAYS):
        last = max(entry.step or 0 for entry in entries)
        replay = Replay(question, Run(board, entries, last + len(board.cells)), until_empty=True)
        if replay.answers_question():
            return replay.run
    return None


def _timetables(question: Question) -> Iterator[tuple[Passage, ...]]:
    """Those that the assumptions allow, if nothing were to leave."""
    ports = [port.name for port in question.ports if port.edge in question.entrances]
    steps = [1 + lag for lag in lags_in(question)]
    for chosen in islice(product([*steps, 0], repeat=len(ports)), _MOST_TIMETABLES):
        entries = tuple(Passage(p, Colour.RED, s) for p, s in zip(ports, chosen, strict=True) if s)
        counts = [partial(_count, entries, step) for step in (*steps, 2 * steps[-1])]
        if entries and all(holds(each, now) for each in question.assumptions for now in counts):
            yield entries


def _count(entries: Collection[Passage], step: int, count: Count) -> int:
    if count.way == "exited" or count.colour not in (None, Colour.RED):
        return 0
    return sum(e.port == count.port and (e.step or 0) <= step - count.ago for e in entries)
