"""A sample. tests/benchmarks/diagnosis.py measures all the wrong engines."""

import random
from itertools import count

import pytest

from tests.conformance.culprits import EDITS, FAULTS, are_blamed_rightly, edited, mixture
from tests.conformance.outside_engine import Engine
from yardspec import cases, check_engine, explain, find_bugs
from yardspec.conformance.frames import beyond_the_game
from yardspec.conformance.protocol import request_for
from yardspec.conformance.shrinking import cells_in_use


@pytest.mark.parametrize(
    "names",
    [
        ["only_two_trains_mix", "WinsWhileATrainWaitsInItsStation", "FallsOverAtTheBorder"],
        ["GivesBrownForThreeOnACrossing", "MixesAllOnASwitch", "FallsOverOnTwelveWanted"],
        ["WantsColoursInOrder", "arrives_by_any_side", "CannotWinWithNoArrivalStation"],
    ],
)
def test_three_faults_give_three_bugs_each_with_a_small_board(names):
    engine = mixture(*names).answer
    bugs = find_bugs(engine)
    assert are_blamed_rightly(bugs, names)
    boards = [bug.smallest.case for bug in bugs]
    assert all(result.is_failure for result in check_engine(engine, boards, diagnose=False))
    assert not any(result.is_failure for result in check_engine(Engine.answer, boards))
    assert max(cells_in_use(case.board) for case in boards) <= 16
    odd = [case for case in boards if beyond_the_game(case.board)]
    assert len(odd) == ("CannotWinWithNoArrivalStation" in names)


def test_a_way_of_counting_is_one_bug_that_hides_no_other():
    counting, meeting = find_bugs(mixture("counts_one_step_more", "meets_only_in_rows").answer)
    assert "always one step more" in counting.behaviour
    assert "--step-offset 1" in counting.advice
    assert meeting.blamed == "meet"
    assert "the cells are in a column" in meeting.conditions[0]
    assert meeting.behaviour.endswith("in place of orange and orange, in step 1")


def test_the_blame_is_not_the_rule_that_the_case_was_written_for():
    suite = cases(only="leave_board/east/from_rails/does_not_vanish")
    [result] = check_engine(FAULTS["WinsAfterACrash"].answer, suite)
    assert (result.case.rule, result.blamed, result.bug) == ("leave_board", "end", 1)
    assert "rule end: " in explain(result)


def test_a_sound_engine_is_asked_nothing_more():
    suite, asked = cases(only="example"), []
    assert find_bugs(lambda request: asked.append(request) or Engine.answer(request), suite) == []
    assert len(asked) == len(suite)


def test_an_engine_whose_failures_do_not_depend_on_the_board_gets_no_rule_blamed():
    requests = count()

    def engine(request):
        return Engine.answer(request) if next(requests) % 5 else {"verdict": "crashed"}

    [bug] = find_bugs(engine, cases(only="example"))
    assert bug.blamed is None
    assert "answers otherwise when it is asked again" in explain(bug)


def test_an_engine_that_never_wins_gets_no_rule_blamed():
    [bug] = find_bugs(lambda _: {"verdict": "crashed"}, cases(only="example"))
    assert bug.blamed is None
    assert bug.doubt.startswith("cannot tell which rule is broken: even the simplest boards fail")


def test_a_small_bug_is_not_blamed_on_what_its_boards_share_with_a_large_one():
    names = "never_flips", "splits_green_the_wrong_way"
    assert are_blamed_rightly(find_bugs(mixture(*names).answer, cases(only="example")), names)


def test_an_engine_that_tells_no_more_than_won_or_lost_is_told_what_it_does():
    engine = edited("never_paints", "backs_out_of_departure_stations", "cannot_split_brown")
    assert {bug.blamed: bug.behaviour.partition(" from")[0] for bug in find_bugs(engine)} == {
        "admit_painter": "sends red east",
        "admit_nothing": "sends the train back",
        "split_colour": "dies",
    }


def test_the_bit_engine_is_sound_and_each_of_its_faults_is_caught_on_the_games_board():
    suite = cases(size=(7, 7))
    random.Random(0).shuffle(suite)
    questions = [(request_for(case), case.expected) for case in suite]

    def is_caught(engine):
        try:
            return any(
                engine(request).get("steps") != (steps if verdict == "won" else None)
                for request, (verdict, steps) in questions
            )
        except (AssertionError, LookupError):
            return True

    assert not is_caught(edited())
    assert [name for name in EDITS if not is_caught(edited(name))] == []
