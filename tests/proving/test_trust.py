"""No slip of a solver becomes a proof or a counterexample."""

import sys

import pytest

from tests.proving.samples import ONE_WAY, gadget, result
from yardspec.engines.circuit.gates import negate
from yardspec.model import Comparison, Passage, Rules, Side, Splitter
from yardspec.proving.circuit.encoding import encode
from yardspec.proving.counting import lemmas
from yardspec.proving.counting.facts import entered, exited
from yardspec.proving.invariants.candidates import reachable_states
from yardspec.proving.invariants.pdr import find_invariant
from yardspec.proving.invariants.validity import flaw_in, flaw_in_states
from yardspec.proving.questions import counterexample_question
from yardspec.proving.runs import Run
from yardspec.proving.searchers import Searchers

NEEDS_AN_INVARIANT = "claim c: always exited(z) <= entered(a)"


def question(claim):
    sample = gadget(ONE_WAY, claim)
    return counterexample_question(sample, sample.claims[0], Rules.PAPER)


def fake_abc(tmp_path, monkeypatch, script):
    program = tmp_path / "abc"
    program.write_text(f"#!{sys.executable}\n{script}\n")
    program.chmod(0o755)
    monkeypatch.setenv("YARDSPEC_ABC", str(program))


def test_a_tampered_invariant_is_rejected(tmp_path):
    system = encode(question(NEEDS_AN_INVARIANT), 4).system
    invariant = find_invariant(system, tmp_path)
    assert flaw_in(system, invariant) is None
    started = next(iter(system.latches))
    assert flaw_in(system, []) == "it does not exclude the goal"
    assert flaw_in(system, [*invariant, ()]) == "it does not hold at the start"
    assert flaw_in(system, [*invariant, (started,)]) == "it does not hold at the start"
    assert flaw_in(system, [*invariant, (negate(started),)]) == "a step can break it"
    assert flaw_in(system, [*invariant, (negate(system.goal),)]) is not None
    assert any(flaw_in(system, invariant[:i] + invariant[i + 1 :]) for i in range(len(invariant)))


def listed_states(ways_in):
    design = "design d {\n se sw \n S ne/se \n ne nw \n}"
    claim = f"assume one: {ways_in} claim c given one: design d works within 4 then 1 == 1"
    system = encode(question(f"{design} {claim}"), 4).system
    return system, reachable_states(system, 1000)


def test_listing_the_states_of_a_false_claim_proves_nothing():
    system, states = listed_states("entered(a) + entered(z) <= 1")
    assert flaw_in_states(system, states) == "a step leads out of it, or to the goal"


def test_a_list_of_states_that_lacks_one_is_rejected():
    system, states = listed_states("entered(a) <= 1 and entered(z) == 0")
    assert flaw_in_states(system, states) is None
    assert flaw_in_states(system, states[1:]) == "it does not hold at the start"
    assert all(
        flaw_in_states(system, states[:i] + states[i + 1 :]) for i in (1, 5, len(states) - 1)
    )


@pytest.mark.parametrize(
    ("script", "reason"),
    [
        ("print('Property proved.'); open('invariant.pla', 'w').write('.e')", "z3 rejected"),
        ("print('Property proved.')", "no answer"),
        ("import os; os.abort()", "no answer"),
        ("import time; time.sleep(600)", "time ran out"),
        (None, "ABC was not found"),
    ],
    ids=["lies", "is silent", "dies", "hangs", "is missing"],
)
def test_a_bad_abc_leaves_the_claim_bounded(tmp_path, monkeypatch, script, reason):
    fake_abc(tmp_path, monkeypatch, script)
    if script is None:
        (tmp_path / "abc").unlink()
    found = result(ONE_WAY, NEEDS_AN_INVARIANT, timeout=5)
    assert found.status == "bounded"
    assert reason in found.reason
    assert (str(tmp_path / "abc") in found.reason) == (reason in ("no answer", "ABC was not found"))


def test_without_z3_a_claim_is_unknown(tmp_path, monkeypatch):
    (tmp_path / "z3.py").write_text("raise ImportError('no z3 here')")
    monkeypatch.syspath_prepend(tmp_path)
    found = result(ONE_WAY, NEEDS_AN_INVARIANT)
    assert found.status == "unknown"
    assert "no z3 here" in found.reason


def test_a_run_that_does_not_replay_is_not_believed():
    asked = question(NEEDS_AN_INVARIANT)
    crashes = Run(asked.board, (Passage("a", "red", 1),), 5)
    with Searchers() as searchers:
        answer = searchers.race([(iter, ([crashes],))], float("inf"), asked)
    assert answer.run is None
    assert "did not replay" in answer.reason


def test_a_false_law_of_a_cell_is_rejected(monkeypatch):
    made_none = [Comparison(exited(Side), "<=", entered(Side))]
    monkeypatch.setattr(lemmas, "step_laws", lambda _: made_none)
    assert lemmas.conservation_holds.__wrapped__(None, Rules.PAPER)
    assert not lemmas.conservation_holds.__wrapped__(Splitter(Side.WEST), Rules.PAPER)


def test_the_parity_lemma_fails_if_a_train_could_wait(monkeypatch):
    monkeypatch.setattr(lemmas.Circuit, "move", lambda _, leaving: dict(leaving))
    assert not lemmas.parity_holds(None, Rules.PAPER)
