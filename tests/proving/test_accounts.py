"""A saved counterexample or witness explains itself."""

import pytest

from tests.proving.samples import CELL, ONE_WAY, gadget
from yardspec import loads, shipped_gadgets, to_yard
from yardspec.proving.accounts import account_of
from yardspec.proving.prover import Prover

RING = "board {\n . . \n . . \n} input a at (0, 0) west design d {\n -/se sw \n ne nw \n}"


def saved_account(searchers, *pieces):
    sample = gadget(*pieces)
    found = Prover(searchers).check(sample, sample.claims[0], sample.rules, 120)
    [saved] = loads(to_yard([found.example]))
    return account_of(saved, saved.scenarios[0])


def test_an_account_has_the_claim_its_assumptions_and_its_counts(searchers):
    claim = "claim c given one: always exited(z) == entered(a, 1 ago)"
    account = saved_account(searchers, ONE_WAY, "assume one: entered(a) <= 1", claim)
    assert (account.role, account.name, account.step) == ("counterexample", "c", 2)
    assert account.statement == "always exited(z) == entered(a, 1 ago)"
    assert account.assumptions == (("one", "entered(a) <= 1"),)
    assert account.terms["exited(z)"] == [0, 0, 0, 0, 1, 1]
    assert account.holds == [True, True, False, False, True, True]


@pytest.mark.parametrize(
    ("body", "claim", "step", "reason"),
    [
        (ONE_WAY, "possible exited(z) == 1", 5, "is true"),
        (CELL, "finally entered(a, 6 ago) == 0", 7, "is false"),
        (CELL + "design d { nw }", "design d works within 3 then 1 == 1", 1, "crash"),
        (RING, "design d works within 30 then 1 == 1", 31, "still not empty"),
    ],
)
def test_an_account_has_the_step_and_the_reason(searchers, body, claim, step, reason):
    account = saved_account(searchers, body, f"claim c: {claim}")
    assert account.step == step
    assert reason in account.reason


def test_a_scenario_that_keeps_the_claims_has_no_account():
    assert {account_of(g, s) for g in shipped_gadgets() for s in g.scenarios} == {None}
