"""What a search proposes, and what it learns from being wrong. These values fit any formula."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import TypeAlias

from yardspec.model import Board, Gadget, Passage, Rock
from yardspec.proving.questions import Question
from yardspec.proving.runs import Replay, Run, keep_only

LayoutName: TypeAlias = str | int
"""Rails that the search chooses: a design's by its name, or a witness's by its need's index."""


@dataclass(frozen=True)
class Candidate:
    gadget: Gadget
    layouts: Mapping[LayoutName, Board]


@dataclass(frozen=True)
class Flaw:
    """A run that must not be a counterexample, in any filling that has room for its trains.

    It speaks of all colours of the tiles, and of a painter in place of a rail.
    """

    run: Run
    """Its board has rock wherever no train went."""

    @staticmethod
    def of(question: Question, run: Run) -> "Flaw":
        replay = Replay(question, run)
        board = keep_only(run.board, replay.footprint)
        used = {train.position for step in replay.steps for train in step.before.trains}
        used.update(position for position, _ in board.stations)
        unused = {position: Rock() for position, _ in board.items() if position not in used}
        return Flaw(Run(board.with_cells(unused), run.entries, run.steps))


@dataclass(frozen=True)
class Trial:
    """Trains that must not make a counterexample on a filling's own rails, wherever they lie."""

    layout: LayoutName
    entries: tuple[Passage, ...]
    steps: int
    outside_holes: Board | None = None
    """The rails of the cells that are no holes. With none they are the layout's too."""


@dataclass(frozen=True)
class Need:
    """This need is not met by itself, so its witness has to be searched for."""

    index: int


@dataclass(frozen=True)
class Undecided:
    """The prover could not settle these tiles. To pass over them gives up proving `impossible`."""

    board: Board


Lesson: TypeAlias = Flaw | Trial | Need | Undecided


def steps_of(lesson: Lesson) -> int:
    """The least horizon at which it can be learnt."""
    match lesson:
        case Flaw(Run(steps=steps)) | Trial(steps=steps):
            return steps
    return 0


@dataclass(frozen=True)
class Rejected:
    lessons: tuple[Lesson, ...]


@dataclass(frozen=True)
class Exhausted:
    """No filling obeys the lessons and has its witnesses, at any horizon."""

    doubts: frozenset[int] = frozenset()
    """The needs on which that rests, of those that may be waived."""


Report: TypeAlias = Rejected | Candidate | Exhausted
