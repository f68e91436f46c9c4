import subprocess
import sys
from dataclasses import replace

import pytest

from tests.engines.sketches import sketch
from tests.helpers import ROOT
from yardspec.conformance.catalogue import shipped_cases
from yardspec.formats.loading import load
from yardspec.model import Expectation, Level, Rules, Verdict
from yardspec.running import levels
from yardspec.running.engine import Engine
from yardspec.support.errors import InputError

LINE = Level("line", sketch("D - - - A", D="departure east: red", A="arrival west: red"))


def wins_only_under_the_games_rules():
    return load(ROOT / "spec/rules/flip_game.yard")[1].board


def test_both_engines_give_the_same_account_of_every_crash():
    crashing = [c.level for c in shipped_cases(Rules.GAME) if c.expected.verdict == "crashed"]
    for level in crashing:
        result = levels.run(level, engine=Engine.REFERENCE)
        assert result.crashes
        assert levels.run(level, engine=Engine.FAST) == result


@pytest.mark.parametrize("limit", [None, 0, 2, 4])
def test_both_engines_trace_the_same_trains(limit):
    slow, quick = (list(levels.trace(LINE, engine=engine, max_steps=limit)) for engine in Engine)
    assert [step[:2] for step in slow] == [step[:2] for step in quick]
    assert len(slow) == 1 + (4 if limit is None else limit)


def test_a_loss_under_default_rules_names_the_rules_that_win():
    level = Level("merge", wins_only_under_the_games_rules())
    assert levels.run(level).wins_under is Rules.GAME
    assert levels.run(level, Rules.PAPER).wins_under is None
    assert levels.run(replace(level, rules_stated=True)).wins_under is None


@pytest.mark.parametrize(
    ("expect", "limit", "as_expected"),
    [
        (None, None, True),
        (None, 2, None),
        (Expectation(Verdict.WON, 4), 3, None),
        (Expectation(Verdict.WON, 3), 3, False),
        (Expectation(Verdict.WON, 5), None, False),
        (Expectation(Verdict.CRASHED), None, False),
    ],
)
def test_a_run_that_is_cut_off_refutes_only_what_it_has_outlasted(expect, limit, as_expected):
    assert levels.run(replace(LINE, expect=expect), max_steps=limit).as_expected is as_expected


def test_a_negative_limit_is_refused():
    with pytest.raises(InputError, match="step limit"):
        levels.run(LINE, max_steps=-1)


def test_a_batch_uses_each_levels_own_rules_unless_told_otherwise():
    both = [Level("merge", wins_only_under_the_games_rules(), rules) for rules in Rules]
    assert [outcome.verdict for outcome in levels.run_batch(both)] == ["crashed", "won"]
    assert [outcome.verdict for outcome in levels.run_batch(both, Rules.GAME)] == ["won", "won"]


def test_numba_is_imported_for_a_long_run_and_not_for_a_short_one():
    script = """if True:
        import sys
        from tests.engines.rings import rings
        from yardspec.model import Level
        from yardspec.running import levels
        levels._PATIENCE = 60
        print(levels.run(Level("short", rings((2,)))).verdict, "numba" in sys.modules)
        levels._PATIENCE = 0.01
        print(levels.run(Level("long", rings()), max_steps=10**6).steps, "numba" in sys.modules)
    """
    output = subprocess.check_output([sys.executable, "-c", script], cwd=ROOT, text=True)
    assert output.split() == ["looped", "False", "1000000", "True"]
