import pytest

from tests.conformance.faults import DoesNotMixBetweenCells
from tests.conformance.outside_engine import Engine
from yardspec.conformance.explaining import explain
from yardspec.conformance.suite import cases, check_engine

WIN, CRASH, LOOP = "move/example/three_rails", "admit_rails/example/no_rails", "round_and_round"


def judged(name, answer, strict=False):
    engine = answer if callable(answer) else lambda _: answer
    [result] = check_engine(engine, cases(only=[name]), strict=strict, diagnose=False)
    return result


@pytest.mark.parametrize(
    ("name", "answer", "by_default", "strictly"),
    [
        (WIN, {"verdict": "won", "steps": 4}, "passed", "passed"),
        (WIN, {"verdict": "won", "steps": 4.0, "note": "mine"}, "passed", "passed"),
        (WIN, {"verdict": "won", "steps": 5}, "failed", "failed"),
        (WIN, {"verdict": "undecided", "steps": 200}, "failed", "failed"),
        (WIN, {"verdict": "won", "steps": 4, "trace": [[], []]}, "passed", "failed"),
        (CRASH, {"verdict": "crashed", "steps": 1}, "passed", "passed"),
        (CRASH, {"verdict": "crashed", "steps": 2}, "passed", "failed"),
        (CRASH, {"verdict": "stalled"}, "passed", "failed"),
        (CRASH, {"verdict": "won", "steps": 1}, "failed", "failed"),
        (LOOP, {"verdict": "looped", "steps": 99}, "passed", "passed"),
        (LOOP, {"verdict": "undecided", "steps": 200}, "passed", "failed"),
        (WIN, {"verdict": "unsupported", "reason": "7×7 only"}, "unsupported", "unsupported"),
    ],
)
def test_only_wins_are_compared_unless_strict(name, answer, by_default, strictly):
    assert judged(name, answer).outcome == by_default
    assert judged(name, answer, strict=True).outcome == strictly


@pytest.mark.parametrize(
    "answer",
    [
        None,
        [],
        {},
        {"verdict": "banana"},
        {"verdict": ["won"]},
        {"verdict": "won"},
        {"verdict": "won", "steps": True},
        {"verdict": "crashed", "steps": -1},
        {"verdict": "crashed", "steps": float("nan")},
        {"verdict": "crashed", "trace": 3},
        {"verdict": "crashed", "trace": [[{"x": 0, "y": 0, "side": [], "colour": "red"}]]},
    ],
)
def test_nonsense_is_not_taken_for_a_loss(answer):
    assert judged(CRASH, answer).outcome == "nonsense"


def test_an_exception_is_not_taken_for_a_loss():
    result = judged(CRASH, lambda request: request["no such key"])
    assert result.outcome == "engine_crashed"
    assert "KeyError" in result.message


def test_a_trace_shows_the_first_wrong_step():
    result = judged("head_on_between_cells", lambda r: DoesNotMixBetweenCells.answer(r, trace=True))
    assert result.wrong_step.number == 2
    assert "in step 1, meet: red and blue meet between (1, 0) and (2, 0)" in explain(result)


def test_a_loop_may_be_traced_for_longer_than_the_reference_runs():
    def slow_to_notice(request):
        answer = Engine.answer(request, trace=True)
        return answer | {"trace": answer["trace"] + answer["trace"][-8:] * 5}

    assert judged(LOOP, slow_to_notice, strict=True).outcome == "passed"


def test_an_engines_words_cannot_act_on_the_terminal():
    def rude(_):
        raise ValueError("\x1b[2J")

    assert "\x1b" not in explain(judged(WIN, rude))
