"""What the workers are asked to do. Only they import z3, so a broken solver costs only answers."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from yardspec.model import Claim, Part, Rules
from yardspec.proving.counting.facts import Placed
from yardspec.proving.questions import Hint, NoProof, Proof, Question
from yardspec.proving.runs import Run


def search(question: Question, horizon: int | None) -> Iterator[int | Run]:
    from yardspec.proving.search import bounded

    yield from bounded.search(question, horizon)


def probe(question: Question, quick: bool) -> Iterator[Run]:
    from yardspec.proving.search import probing

    yield from probing.probe(question, quick)


def by_invariant(question: Question, folder: Path) -> Iterator[Proof | NoProof]:
    from yardspec.proving.invariants import proof as induction

    yield induction.prove(question, folder)


def by_counting(
    question: Question, parts: Sequence[Placed], seconds: float
) -> Iterator[Proof | NoProof | None]:
    from yardspec.proving.counting import proof

    yield proof.prove(question, parts, seconds)


def by_promises(
    question: Question, parts: Sequence[tuple[Part, Sequence[Claim]]], seconds: float
) -> Iterator[Proof | Hint]:
    from yardspec.proving.counting import designs

    yield designs.prove(question, parts, seconds)


def check_lemma(name: str, rules: Rules) -> Iterator[Proof | NoProof]:
    from yardspec.proving.counting import lemmas

    holds = lemmas.LEMMAS[name]
    broken = [cell for cell in lemmas.kinds_of_cell() if not holds(cell, rules)]
    if broken:
        yield NoProof(f"it fails for {broken[0] or 'a free cell'}", is_final=True)
    else:
        yield Proof("one step")
