"""The fast engine is held to the reference, state by state."""

from collections import Counter

import numpy as np
import pytest
from hypothesis import given, settings

from yardspec.conformance.catalogue import shipped_cases
from yardspec.conformance.differential import compare_engines
from yardspec.conformance.generation.dice import Dice
from yardspec.conformance.generation.mixture import any_board
from yardspec.conformance.rulebook import RULE_NAMES
from yardspec.conformance.strategies import boards
from yardspec.engines import fast, reference
from yardspec.engines.fast import kernel, tables
from yardspec.engines.reference import events
from yardspec.model import Rules

MAX_STEPS = 200


@pytest.fixture(scope="module")
def sample():
    return [(any_board(Dice.seeded(seed), rules), rules) for seed in range(300) for rules in Rules]


def rules_fired(board, rules):
    """The two rules about colours have no events of their own; they fire when a colour changes."""
    fired = set()
    for step in reference.trace(board, rules, MAX_STEPS):
        for event in step.events:
            fired.add(event.rule)
            if isinstance(event, events.Split) and event.left is not event.right:
                fired.add("split_colour")
            if len(set(getattr(event, "colours", ()))) > 1:
                fired.add("mix_colours")
    return fired


@pytest.mark.parametrize("rules", Rules)
def test_the_engines_agree_on_boards_on_which_every_rule_fires(rules):
    fired = set()

    @settings(max_examples=200)
    @given(boards(rules))
    def agree(board):
        assert compare_engines(board, rules, MAX_STEPS)[1] is None
        fired.update(rules_fired(board, rules))

    agree()
    other_flip = "flip_paper" if rules is Rules.GAME else "flip_game"
    assert set(RULE_NAMES) - fired == {other_flip}


def test_the_engines_agree_on_seeded_boards_of_which_many_win(sample):
    compared = [compare_engines(board, rules, MAX_STEPS) for board, rules in sample]
    assert [difference for _, difference in compared if difference] == []
    verdicts = Counter(outcome.verdict for outcome, _ in compared)
    assert verdicts["won"] > len(sample) / 4
    assert min(verdicts[verdict] for verdict in ("crashed", "stalled", "looped")) > 0


def test_the_engines_agree_on_every_shipped_case():
    for case in shipped_cases(Rules.PAPER):
        assert compare_engines(case.board, case.rules, case.max_steps)[1] is None, case.name


def test_a_batch_gives_what_its_boards_give_one_by_one(sample):
    for limit in (0, 5, MAX_STEPS):
        expected = [fast.run(board, rules, limit) for board, rules in sample]
        assert fast.Batch(sample * 8).run(limit, jobs=2) == expected * 8


def without(flag):
    def breakage(table):
        table[kernel.ROUTES :] &= ~np.uint32(flag)

    return breakage


def swap_halves(table):
    halves = table[kernel.HALVES : kernel.ROUTES]
    halves[:] = halves >> 4 | (halves & 7) << 4


def mix_red_and_blue_to_brown(table):
    numbers = tables.COLOUR_NUMBERS
    table[kernel.MIXES + (1 << numbers["red"] | 1 << numbers["blue"])] = numbers["brown"]


@pytest.mark.parametrize(
    "breakage",
    [
        pytest.param(without(kernel.SWITCH), id="flip"),
        pytest.param(without(kernel.CROSSING), id="touch_crossing"),
        pytest.param(without(7 << kernel.PAINT_SHIFT), id="admit_painter"),
        pytest.param(swap_halves, id="split_colour"),
        pytest.param(mix_red_and_blue_to_brown, id="mix_colours"),
    ],
)
def test_the_comparison_fails_when_a_rule_of_the_fast_engine_is_broken(
    breakage, sample, monkeypatch
):
    table = tables.TABLE.copy()
    breakage(table)
    monkeypatch.setattr(tables, "TABLE", table)
    assert any(compare_engines(board, rules, MAX_STEPS)[1] for board, rules in sample)
