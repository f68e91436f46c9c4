"""Engines that misbehave are reported as that, and restarted."""

import sys

import pytest

from yardspec.conformance.suite import cases, check_engine
from yardspec.support.errors import InputError

LOSSES = ["admit_arrival/example/wrong_*", "one_too_many"]
LOSS = 'print(\'{"verdict": "crashed"}\', flush=True)'


def engine(on_wrong_side):
    script = f"""if True:
        import os, sys, time
        for line in sys.stdin:
            if "wrong_side" in line:
                {on_wrong_side}
            else:
                {LOSS}
    """
    return [sys.executable, "-S", "-c", script]


def three_losses():
    return cases(only=LOSSES)[:3]


@pytest.mark.parametrize(
    ("misdeed", "outcome", "words"),
    [
        ("raise KeyError('no such tile')", "engine_crashed", "no such tile"),
        ("sys.exit(0)", "engine_crashed", "exited with code 0"),
        ("os.abort()", "engine_crashed", "killed by signal"),
        ("os.close(1); time.sleep(60)", "engine_crashed", "closed its output"),
        ("time.sleep(60)", "engine_hung", "no answer in"),
        ("print('{', end='', flush=True); time.sleep(60)", "engine_hung", "newline"),
        ("[os.write(1, b'x' * 2**20) for _ in range(99)]", "engine_flooded", "32 MB"),
        ("[os.write(1, b'\\n' * 2**20) for _ in range(99)]", "engine_flooded", "32 MB"),
        ('os.write(1, b\'{"verdict": "crashed"}\\n\' * 2)', "engine_flooded", "more than one"),
        ("print('debug: hello', flush=True)", "nonsense", "debug: hello"),
        ("os.write(1, b'\\xff\\xfe\\x00\\n')", "nonsense", "not JSON"),
        ("print('[' * 10**5, flush=True)", "nonsense", "not JSON"),
    ],
)
def test_a_misdeed_is_named_and_the_next_case_still_runs(misdeed, outcome, words):
    timeout = 1.5 if outcome == "engine_hung" else 30
    results = check_engine(engine(misdeed), three_losses(), timeout=timeout, diagnose=False)
    assert [result.outcome for result in results] == ["passed", outcome, "passed"]
    assert words in results[1].message


@pytest.mark.parametrize(
    "quirk",
    [
        f"sys.stderr.write('log\\n' * 10**6); {LOSS}",
        'os.write(1, b\'\\xef\\xbb\\xbf{"verdict": "crashed"}\\r\\n\\r\\n\')',
        "os.write(1, b'\\n{\"verdict\": '); time.sleep(0.05); os.write(1, b'\"crashed\"}\\n')",
    ],
)
def test_logs_blank_lines_and_answers_in_pieces_are_harmless(quirk):
    results = check_engine(engine(quirk), three_losses(), timeout=30)
    assert [result.outcome for result in results] == ["passed"] * 3


def test_an_engine_that_never_answers_is_given_up():
    results = check_engine([sys.executable, "-S", "-c", "pass"], cases()[:15])
    assert [result.outcome for result in results] == ["engine_crashed"] * 10 + ["not_run"] * 5
    assert (results[0].bug, results[0].blamed) == (1, None)


@pytest.mark.parametrize("command", [["no-such-engine"], "python engine.py", []])
def test_a_command_that_cannot_start_is_bad_input(command):
    with pytest.raises(InputError):
        check_engine(command, three_losses())
