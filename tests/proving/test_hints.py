"""A claim that is not settled says what would help."""

import time

import pytest

from tests.proving import large_gadgets
from tests.proving.samples import ONE_WAY, gadget, open_area
from yardspec import loads
from yardspec.cli.claim_report import Table
from yardspec.model import Rules
from yardspec.proving.parts import Whole
from yardspec.proving.prover import Prover
from yardspec.proving.questions import counterexample_question
from yardspec.proving.searchers import Answer
from yardspec.proving.settling import Settler


def far_off():
    return time.monotonic() + 600


def question_of(sample, claim=0):
    return counterexample_question(sample, sample.claims[claim], Rules.PAPER)


@pytest.mark.parametrize(
    ("claim", "lack"), [(0, "its timing, with `ago`"), (1, "green trains")], ids=["time", "colour"]
)
def test_the_kind_of_claim_that_a_part_lacks_is_named(searchers, claim, lack):
    sample = loads(large_gadgets.PARTS + list(large_gadgets.chains(2))[2])[-1]
    whole = Whole(Settler(searchers), sample, question_of(sample, claim))
    assert whole.count(far_off()).proof is None
    assert whole.hints == [f"part `p0` (`one_way`) has no proved claim on {lack}"]


def test_a_part_that_is_not_sealed_is_named_with_its_leak(searchers):
    sample = gadget(
        "board {\n * * . \n * * . \n * * . \n}\nplace p: one_way at (0, 0)",
        "input a at (0, 1) west\noutput z at (2, 1) east\nclaim c: always exited(z) <= entered(a)",
        before="import one_way",
    )
    [hint] = Whole(Settler(searchers), sample, question_of(sample)).hints
    assert "part `p` lends no claim, as it is open to the east of (1, 0)" in hint


def test_an_assumption_with_which_the_claim_is_proved_is_offered(searchers):
    sample = gadget(open_area(7), "claim c: always exited(z, red) <= entered(a, red)")
    advice = Settler(searchers).advice(sample, question_of(sample), far_off())
    assert advice == "it is proved if you also assume `entered(z) == 0`"


def test_a_bounded_claim_names_the_very_fact_that_would_help(searchers, monkeypatch):
    """Here no invariant is ever found."""
    settle = searchers.settle

    def never_proves(question, expects_run, *more, **options):
        if expects_run:
            return settle(question, expects_run, *more, **options)
        return Answer(horizon=9, obstacles=["the time ran out"])

    monkeypatch.setattr(searchers, "settle", never_proves)
    sample = gadget(
        "board {\n * * \n * * \n * * \n}\nplace p: door at (0, 0)",
        "input a at (0, 1) west\noutput z at (1, 1) east",
        "claim c: finally exited(z) == entered(a)",
        before=f"gadget door {{ {ONE_WAY} }}",
    )
    found = Prover(searchers).check(sample, sample.claims[0], Rules.PAPER, 600)
    assert found.status == "bounded"
    lines = [line.strip() for line in Table([("sample", "c")]).row(found).splitlines()]
    assert lines[2].startswith("hint: part `p` (`door`) lacks the fact `")
