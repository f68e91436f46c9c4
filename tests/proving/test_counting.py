"""Counting with colour and time: what it reaches, and that it rules out no real run."""

import pytest

from tests.proving import large_gadgets
from tests.proving.random_runs import real_runs_ruled_out
from tests.proving.samples import CELL, INPUTS, gadget, open_area
from yardspec import load, loads
from yardspec.model import Colour, Rules
from yardspec.model.conditions import TRIVIAL
from yardspec.proving.counting import causes, flows, lemmas, proof
from yardspec.proving.prover import Prover
from yardspec.proving.questions import counterexample_question

LARGE = [
    *load(INPUTS / "first_gadgets.yard"),
    *(loads(text)[-1] for text in large_gadgets.texts(length=30, parts=8, size=6, working_parts=9)),
]


@pytest.fixture(scope="module")
def prover(searchers):
    return Prover(searchers)


def checked(prover, sample):
    return prover.check(sample, sample.claims[0], Rules.PAPER, 120)


@pytest.mark.parametrize("sample", LARGE, ids=lambda sample: sample.name)
def test_plain_claims_on_large_gadgets_are_proved_by_counting(prover, sample):
    for claim in sample.claims:
        found = prover.check(sample, claim, Rules.PAPER, 120)
        assert (claim.name, found.status) == (claim.name, "proved")
        assert found.method in ("conservation", "parts", "witness")
        assert (found.reason, found.warnings) == (None, ())


LANE = "board { . . . } input a at (0, 0) west output z at (2, 0) east"
CROSSING = f"{CELL} input b at (0, 0) north output y at (0, 0) south"
TWO_DYES = """legend { r = painter west east: red  b = painter west east: blue } board { r b }
input a at (0, 0) west output z at (1, 0) east"""
PRISM = """legend { S = splitter south } board { . S . }
input a at (1, 0) south output z at (0, 0) west output y at (2, 0) east"""


@pytest.mark.parametrize("rules", Rules)
@pytest.mark.parametrize(
    ("body", "claim"),
    [
        (LANE, "given forwards: always exited(z) == entered(a, 1 ago)"),
        (LANE, "given forwards: always exited(z) <= entered(a, 3 ago)"),
        (LANE, "given forwards: finally exited(z, red) == entered(a, blue)"),
        (LANE, ": finally exited(z, red) == entered(a, red)"),
        (LANE, ": always exited(z, green) <= entered(a, green)"),
        (LANE, "given calm: always entered(a) - exited(z) <= 0"),
        (LANE, "given forwards: always even(entered(a) + exited(z))"),
        (
            CROSSING,
            "given forwards, all_red: always entered(y) == 0 => exited(z) == exited(z, red)",
        ),
        (TWO_DYES, ": always exited(z, blue) == entered(a, 2 ago)"),
        (TWO_DYES, ": always exited(a, blue) == entered(z, 1 ago)"),
        (PRISM, ": always exited(y, blue) >= entered(a, green, 1 ago)"),
        (open_area(4), "given one: always exited(z) <= entered(a, 7 ago)"),
        (open_area(3), "given one: finally exited(z) == entered(a)"),
        (open_area(3), "given forwards: finally exited(z) + exited(a) == entered(a)"),
        (open_area(3), "given forwards: always exited(z, orange) <= entered(a, orange)"),
    ],
)
def test_a_near_miss_is_refuted(prover, body, claim, rules):
    sample = gadget(body, large_gadgets.ASSUMPTIONS, f"claim c {claim}")
    assert prover.check(sample, sample.claims[0], rules, 120).status == "refuted"


@pytest.mark.parametrize("seed", range(2, 12))
def test_counting_rules_out_no_real_run(seed):
    assert real_runs_ruled_out(seed) == []


def test_real_runs_show_up_an_argument_that_forgets_mixing(monkeypatch):
    monkeypatch.setattr(causes.Causes, "_alone_at", lambda *_: TRIVIAL)
    assert any(real_runs_ruled_out(seed) for seed in range(2, 30))


def test_a_false_law_of_colour_is_rejected_and_proves_nothing(monkeypatch):
    sample = gadget(LANE, "claim c: always exited(z, green) <= entered(a, green)")
    question = counterexample_question(sample, sample.claims[0], Rules.PAPER)
    monkeypatch.setattr(flows, "_ingredients", lambda colour: (colour,))
    monkeypatch.setattr(proof, "conservation_holds", lambda *_: True)
    monkeypatch.setattr(proof, "flow_holds", lambda *_: True)
    assert proof.prove(question, [], 60) is not None
    monkeypatch.setattr(proof, "flow_holds", lemmas.flow_holds.__wrapped__)
    assert proof.prove(question, [], 60) is None
    assert lemmas.flow_holds.__wrapped__(Colour.RED, Rules.PAPER)


def test_a_delay_that_is_off_by_one_does_not_pass_along_a_chain(prover):
    for text in list(large_gadgets.chains(3))[:3]:
        for wrong in ("12 ago", "14 ago"):
            sample = loads(large_gadgets.PARTS + text.replace("13 ago", wrong))[-1]
            assert checked(prover, sample).status == "refuted"
