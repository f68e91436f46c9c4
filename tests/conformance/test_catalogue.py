import random
import re
from dataclasses import replace
from functools import cache

import pytest

from tests.conformance.faults import LISTED
from tests.conformance.more_faults import UNLISTED, MeetsBeforeMerging, MixesPairByPair
from tests.conformance.outside_engine import Engine
from yardspec.conformance.case import case_of
from yardspec.conformance.catalogue import shipped_cases
from yardspec.conformance.judging import Standard
from yardspec.conformance.protocol import CaseOutcome, NoAnswerError, read_answer, request_for
from yardspec.conformance.rulebook import RULE_NAMES
from yardspec.conformance.suite import assert_conforms, cases, check_engine
from yardspec.formats.codes import from_code
from yardspec.model import Rules


@pytest.mark.parametrize("rules", Rules)
def test_every_case_expects_what_the_reference_does(rules):
    for case in shipped_cases(rules):
        actual = case_of(case.name, case.board, rules, case.max_steps)
        assert replace(actual, rule=case.rule) == case


def test_every_case_has_a_plain_name_of_its_own_and_a_code():
    suite = shipped_cases(Rules.GAME)
    assert len({case.name for case in suite}) == len(suite)
    assert {case.rule for case in suite} == set(RULE_NAMES) - {"flip_paper"}
    for case in suite:
        assert re.fullmatch(rf"{case.rule}(/[a-z0-9_-]+)+", case.name)
        assert from_code(request_for(case)["code"]) == case.board


@pytest.mark.parametrize("rules", Rules)
def test_an_engine_written_apart_passes_in_every_detail(rules):
    only = [] if rules is Rules.GAME else ["flip", "merge"]
    suite = cases(rules, strict=True, unspecified=True, only=only)
    assert_conforms(lambda request: Engine.answer(request, trace=True), suite, strict=True)


@pytest.mark.parametrize("engine", [MixesPairByPair, MeetsBeforeMerging])
def test_a_faithful_engine_fails_only_unspecified_cases(engine):
    suite = cases(unspecified=True, only=["mix_colours", "merge", "touch", "meet"])
    failures = [r for r in check_engine(engine.answer, suite, diagnose=False) if r.is_failure]
    assert failures
    assert all(result.case.unspecified for result in failures)
    assert not any(case.unspecified for case in cases())


@pytest.mark.parametrize("size", [None, (7, 7)])
def test_every_fault_is_caught_by_comparing_wins_alone(size):
    # A fault fails many neighbouring cases, so a shuffled suite finds it sooner.
    suite = cases(size=size)
    random.Random(0).shuffle(suite)
    request = cache(lambda number: request_for(suite[number]))

    def catches(number, engine):
        def ask(_case):
            try:
                return read_answer(engine.answer(request(number)))
            except (AssertionError, IndexError) as error:
                raise NoAnswerError(CaseOutcome.ENGINE_CRASHED, "") from error

        return Standard().judge(ask, suite[number]).is_failure

    missed = [
        name
        for name, engine in (LISTED | UNLISTED).items()
        if not any(catches(number, engine) for number in range(len(suite)))
    ]
    assert missed == []


def test_the_pytest_helper_explains_each_bug():
    with pytest.raises(
        AssertionError, match=r"(?s)1 bug.*rule meet: Two trains.*FAILED meet/example"
    ):
        assert_conforms(LISTED["DoesNotMixBetweenCells"].answer, cases(only=["example"]))


def test_the_pytest_helper_does_not_pass_an_engine_that_supports_nothing():
    with pytest.raises(AssertionError, match="answered no case"):
        assert_conforms(lambda _: {"verdict": "unsupported"}, cases(only=["move/example"]))
