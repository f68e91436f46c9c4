"""What the workers are asked to do. Only they import z3, so a broken solver costs only answers."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from yardspec.model import Part, Rules
from yardspec.proving.counting.facts import Fact
from yardspec.proving.questions import NoProof, Proof, Question
from yardspec.proving.runs import Run


def search(question: Question, horizon: int | None) -> Iterator[int | Run]:
    from yardspec.proving.search import bounded

    yield from bounded.search(question, horizon)


def by_invariant(question: Question, folder: Path) -> Iterator[Proof | NoProof]:
    from yardspec.proving.invariants import proof as induction

    yield induction.prove(question, folder)


def by_counting(
    question: Question, parts: Sequence[tuple[Part, Sequence[Fact]]], seconds: float
) -> Iterator[Proof | None]:
    from yardspec.proving.counting import proof as counting

    yield counting.prove(question, parts, seconds)


def check_lemma(name: str, rules: Rules) -> Iterator[Proof | NoProof]:
    from yardspec.proving.counting import lemmas

    holds = lemmas.LEMMAS[name]
    broken = [cell for cell in lemmas.kinds_of_cell() if not holds(cell, rules)]
    if broken:
        yield NoProof(f"it fails for {broken[0] or 'a free cell'}", is_final=True)
    else:
        yield Proof("one step")
