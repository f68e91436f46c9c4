"""A result that is right by its definition, but says less than it seems to, carries a warning."""

import pytest

from tests.proving.samples import CELL, INPUTS, ONE_WAY, gadget
from yardspec import load
from yardspec.proving.prover import Prover

WALLED = """board {
  . .
  # #
  . #
}
input a at (0, 0) west output z at (1, 0) east output y at (0, 2) west
assume forwards: entered(z) == 0
assume shut: entered(a) + entered(z) == 0
"""
DYE = "legend { p = painter west east: blue }" + CELL.replace("    .", "p")
SOURCE = """legend { D = departure east: red } board { D . }
output z at (1, 0) east input a at (1, 0) north"""


def checked(searchers, sample, claim=None, horizon=None):
    claim = sample.claim(claim) if claim else sample.claims[0]
    found = Prover(searchers, horizon).check(sample, claim, sample.rules, 120)
    assert "not settled" not in (found.reason or "")
    return found


def kinds(found):
    return " ".join(dict.fromkeys(warning.kind for warning in found.warnings))


@pytest.mark.parametrize(
    ("file", "name", "claim", "status", "warned"),
    [
        ("empty_proofs", "and_slip", "fires", "vacuous", ""),
        ("empty_proofs", "never_tested", "absurd", "vacuous", ""),
        ("empty_proofs", "wreck", "delivers", "vacuous", ""),
        ("empty_proofs", "blocked", "delivers", "proved", "no-train dead-end"),
        ("empty_proofs", "blocked", "doubles", "proved", "no-train dead-end"),
        ("empty_proofs", "idle_premise", "second_turns_green", "proved", "premise-never-true"),
        ("unbuildable", "mirror", "no_red_back", "refuted", "unbuildable"),
        ("unbuildable", "promised", "both_come", "refuted", "unbuildable"),
    ],
)
def test_empty_proofs_and_unbuildable_runs_are_told(searchers, file, name, claim, status, warned):
    [sample] = [each for each in load(INPUTS / f"{file}.yard") if each.name == name]
    found = checked(searchers, sample, claim)
    assert (found.status, kinds(found)) == (status, warned)


@pytest.mark.parametrize(
    ("body", "claim", "warned"),
    [
        (WALLED, ": always exited(y) <= entered(a)", "dead-end"),
        (WALLED, ": always exited(y) + exited(z) <= entered(a)", "dead-end"),
        (WALLED, ": always exited(y, red) == 0", "dead-end"),
        (WALLED, ": always entered(a) > 0 implies exited(y) == 0", "dead-end"),
        (WALLED, ": always exited(y) == 0", ""),
        (WALLED, ": always not exited(y) + entered(y) > 0", ""),
        (WALLED, ": always exited(y) < 1 and exited(y) + exited(z) <= entered(a)", ""),
        (WALLED, " given forwards: finally exited(z) + exited(a) == entered(a) + entered(z)", ""),
        (WALLED, " given shut: always exited(z) == 0", "no-train"),
        (ONE_WAY, ": always exited(a) <= entered(z)", "dead-end"),
        (ONE_WAY, ": always exited(a) + exited(z) <= entered(a) + entered(z)", ""),
        (DYE, ": always exited(z, red) > 0 implies 1 == 2", "premise-never-true"),
        (DYE, ": always 1 == 1 implies exited(z, red) > 0 implies 1 == 2", "premise-never-true"),
        (ONE_WAY, ": always exited(z) < entered(a) implies entered(a) > 0", ""),
        (ONE_WAY, ": finally exited(z) < entered(a) implies entered(a) > 0", "premise-never-true"),
        (SOURCE, ": finally exited(z) + exited(a) >= 1", ""),
        (
            DYE + "design d { p }",
            ": design d works within 1 then exited(z, red) > 0 implies 1 == 2",
            "premise-never-true",
        ),
    ],
)
def test_a_true_claim_has_just_the_warnings_that_are_due(searchers, body, claim, warned):
    found = checked(searchers, gadget(body, f"claim c{claim}"))
    assert (found.status, kinds(found)) == ("proved", warned)


def test_a_horizon_neither_hides_a_warning_nor_makes_one(searchers):
    sample = gadget(ONE_WAY, "claim c: always exited(z) <= entered(a) and exited(a) <= 1")
    found = checked(searchers, sample, horizon=2)
    assert found.status == "bounded"
    assert ["leaves by `a`" in warning.message for warning in found.warnings] == [True]


ECHO = DYE + "assume echo: entered(z) == exited(z, 1 ago)"
LATE = CELL + "assume late: entered(z) == entered(a, 3 ago)"


@pytest.mark.parametrize(
    ("body", "claim", "trains"),
    [
        (ECHO, "given echo: always entered(z) == entered(z, blue)", 2),
        (ECHO, "given echo: possible entered(z) == 1", 2),
        (LATE, "given late: always exited(z) == 0", 2),
        (SOURCE, ": always entered(z) == 0 or exited(z) == 0", 1),
    ],
)
def test_a_run_that_a_board_can_bring_about_is_preferred(searchers, body, claim, trains):
    found = checked(searchers, gadget(body, f"claim c {claim}"))
    [scenario] = found.example.scenarios
    assert (kinds(found), len(scenario.entries)) == ("", trains)
    assert scenario.entries[-1].colour != "red" or body is not ECHO
    assert scenario.entries[0].step > 1 or body is not SOURCE


@pytest.mark.parametrize(
    ("body", "claim", "why"),
    [
        (ECHO, "given echo: possible entered(z, yellow) == 1", "blue never mixes to yellow"),
        (
            SOURCE + " assume first: entered(z) == exited(z)",
            "given first: possible exited(z) == 1 and exited(z, 3 ago) == 0 and entered(a) == 0"
            " and exited(a) == 1",
            "only a departure station",
        ),
    ],
)
def test_an_unbuildable_witness_says_why(searchers, body, claim, why):
    [warning] = checked(searchers, gadget(body, f"claim c {claim}")).warnings
    assert warning.kind == "unbuildable"
    assert why in warning.message
