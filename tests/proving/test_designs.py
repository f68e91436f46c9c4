"""`works` claims, proved from those of the parts."""

from dataclasses import replace

import pytest

from tests.proving import large_gadgets
from tests.proving.random_chains import breaking_run, proved_by_counting, random_chain
from yardspec import loads
from yardspec.model import Rules
from yardspec.proving.counting import designs
from yardspec.proving.prover import Prover
from yardspec.proving.questions import Proof, counterexample_question
from yardspec.proving.settling import Settler

_, ONE_WAYS, VALVES, _ = large_gadgets.working_chains(3)


def by_parts(text):
    whole = loads(large_gadgets.PARTS + text)[-1]
    parts = [(part, [c for c in part.facing.claims if c.promise]) for part in whole.parts]
    return designs.prove(counterexample_question(whole, whole.claims[0], Rules.PAPER), parts, 60)


@pytest.mark.parametrize(
    ("text", "hint"),
    [
        (ONE_WAYS.replace("within 14", "within 13"), "add up to `within 14`"),
        (
            ONE_WAYS.replace("given forwards:", ":"),
            "part `p2` gets what its claim `all_pass` assumes",
        ),
        (
            ONE_WAYS.replace("== entered(a)\n", "== 2 * entered(a)\n"),
            "`exited(z) == 2 * entered(a)`",
        ),
        (ONE_WAYS.replace("* - *", "* | *", 1), "no train comes into (2, 1) from the west"),
        (VALVES.replace("forwards, calm:", "forwards:"), "gets what its claim `passes` assumes"),
    ],
    ids=["too quick", "backwards", "wrong count", "broken joint", "crowded"],
)
def test_what_does_not_follow_from_the_parts_is_named(text, hint):
    assert hint in by_parts(text).text


def test_a_part_may_have_rails_that_lead_back_if_no_train_takes_them():
    """The part's switches can send a later train back, but only one comes."""
    text = """private gadget once {
      board { . . \n . . } input a at (0, 0) west output z at (1, 0) east
      design d { -/sw -/sw \n ne nw }
      assume one: entered(a) <= 1 and entered(z) == 0
      claim c given one: design d works within 2 then exited(z) == entered(a) and exited(a) == 0
    }
    gadget two {
      board { * * . * * \n * * # * * } design d { * * - * * \n * * # * * }
      place p: once at (0, 0) place q: once at (3, 0)
      input a at (0, 0) west output z at (4, 0) east
      assume one: entered(a) <= 1 and entered(z) == 0
      claim c given one: design d works within 5 then exited(z) == entered(a)
    }"""
    assert by_parts(text) == Proof("parts")
    assert "within 5" in by_parts(text.replace("within 5", "within 4")).text


def test_a_false_works_claim_of_a_part_is_not_used(searchers):
    parts = large_gadgets.PARTS.replace("pass works within 4", "pass works within 3")
    whole = loads(parts + VALVES.replace("within 14", "within 11"))[-1]
    assert Prover(searchers).check(whole, whole.claims[0], Rules.PAPER, 120).status == "refuted"


@pytest.mark.parametrize("seed", [8, 12, 24, 32])
def test_no_timetable_breaks_a_claim_that_is_proved_of_a_random_chain(searchers, seed):
    questions = list(proved_by_counting(Settler(searchers), random_chain(seed)))
    assert questions
    assert [run for question in questions if (run := breaking_run(question))] == []


def test_the_search_of_timetables_sees_a_step_too_few():
    whole = loads(large_gadgets.PARTS + VALVES)[-1]
    question = counterexample_question(whole, whole.claims[0], Rules.PAPER)
    assert breaking_run(question) is None
    assert breaking_run(replace(question, promise=replace(question.promise, within=13)))
