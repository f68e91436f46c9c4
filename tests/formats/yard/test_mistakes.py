"""Each case makes one change to a good text. `‸` shows where the message must point."""

import pickle

import pytest

from tests.formats.samples import GADGETS, IMPORTING, LEVEL
from yardspec.formats.loading import loads
from yardspec.formats.mistakes import each_mistake
from yardspec.support.errors import InputError


def mistakes(text):
    with pytest.raises(InputError) as caught:
        loads(text, "f.yard")
    return each_mistake(caught.value)


@pytest.mark.parametrize(
    ("text", "old", "new", "cause"),
    [
        (LEVEL, "level", "‸levle", "did you mean `level`?"),
        (LEVEL, "level purple", "‸levelpurple purple", "`levelpurple`"),
        (LEVEL, "rules game", "rules ‸gmae", "did you mean `game`?"),
        (LEVEL, "rules game", "rules game rules ‸paper", "duplicate `rules`"),
        (LEVEL, "south: red", "south: ‸rde", "unknown colour `rde`; did you mean `red`?"),
        (LEVEL, "south: red", "south ‸red", "expected `:`"),
        (LEVEL, "departure south: red", "‸departure south", "colours of its trains"),
        (LEVEL, "departure south", "‸painter south", "a painter has two different sides"),
        (LEVEL, "departure south", "‸painter south south", "a painter has two different sides"),
        (LEVEL, "departure south", "‸splitter south", "no colour"),
        (LEVEL, "B = departure", "B ‸departure", "expected `=`"),
        (LEVEL, "P =", "‸R = splitter west P =", "duplicate symbol"),
        (LEVEL, "P =", "‸ne = splitter west P =", "its own meaning"),
        (LEVEL, "-  P", "-  ‸p", "unknown symbol `p`; did you mean `P`?"),
        (LEVEL, "-  P", "-‸", "ragged: this row has 2 cells, but the row on line 11 has 3"),
        (LEVEL, "-  P", "-  P ‸.", "ragged"),
        (LEVEL, "-  P", "‸-P .", "put spaces between cells"),
        (LEVEL, "-  P", "‸* P", "only gadgets"),
        (LEVEL, "ne/se", "‸ne/en", "must differ"),
        (LEVEL, "ne/se", "‸├", "which branch is active"),
        (LEVEL, "won in 3", "won in‸", "expected a number after `in`"),
        (LEVEL, "won in 3", "won in ‸-3", "no negative numbers"),
        (LEVEL, "at (1, 0)", "at (‸2, 0)", "does not fit on the 3×3 board"),
        (LEVEL, '"x1"', '‸"x1', "not closed"),
        (LEVEL, '"x1"', '‸"x\\1"', "unknown escape"),
        (LEVEL, "// Red", "‸# Red", "comments start with `//`"),
        ("level a { }", "a", "‸a", "has no `board`"),
        ("level a { board { } }", "{ }", "‸{ }", "the board is empty"),
        ("level a { board { . }", "a {", "a ‸{", "never closed"),
        (GADGETS, ".  .  *  .", "‸-  .  *  .", "has no rails"),
        (GADGETS, "*  *  .  .", "*  ‸.  .  .", "under part `a`"),
        (GADGETS, "*  *  .  .", "*  *  .  ‸*", "none is placed"),
        (GADGETS, "wire at (0, 0)", "‸wrie at (0, 0)", "did you mean `wire`?"),
        (GADGETS, "wire at (0, 0)", "‸pair at (0, 0)", "cycle: `pair` places `pair`"),
        (GADGETS, "wire at (0, 0)", "wire at (‸3, 0)", "does not fit"),
        (GADGETS, "  input", "place c: wire at (‸0, 0) input", "overlaps `a`"),
        (GADGETS, "(0, 0) west", "(0, 0) ‸east", "faces into the board"),
        (GADGETS, "(0, 0) west", "(‸1, 1) west", "not on the border"),
        (GADGETS, "(0, 0) west", "(‸0, 9) west", "off the 4×3 board"),
        (GADGETS, "(0, 0) west", "(0 ‸0) west", "expected `,`"),
        (GADGETS, "(2, 2) south", "(‸0, 0) west", "same edge as `left`"),
        (GADGETS, "b = bare", "b = ‸bear", "unknown design"),
        (GADGETS, "b = bare", "‸c = bare", "unknown part"),
        (GADGETS, "#  #  *   .", "#  ‸-  *   .", "a design only adds rails"),
        (GADGETS, "design bare {\n    .  p", "design ‸bare {\n    p", "is 1×1"),
        (GADGETS, "of plain", "of ‸plane", "did you mean `plain`?"),
        (GADGETS, "red at 2", "red at ‸0", "step 1 at the earliest"),
        (GADGETS, "red at 2", "red at 2 enter left blue at ‸2", "already enters"),
        (GADGETS, "possible exited(exit)", "possible exited(‸exti)", "unknown port `exti`"),
        (GADGETS, "1 != 2", "1 ‸= 2", "write `==`"),
        (GADGETS, "1 != 2", "1 ‸=> 2", "write `>=`"),
        (GADGETS, "1 != 2", "1 != 2 -‸> 1 == 1", "write `implies`"),
        (GADGETS, "1 != 2", "3 ‸mod 2 == 1", "write `%`"),
        (GADGETS, "1 != 2", "3 ‸is odd", "`odd(…)`"),
        (GADGETS, "1 != 2", "exited(exit) ‸* exited(exit) == 1", "a number on one side"),
        (GADGETS, "1 != 2", "3 ‸% exited(exit) == 1", "a number on its right"),
        (GADGETS, "1 != 2", "3 ‸% 0 == 1", "above 0"),
        (GADGETS, "1 != 2", "‸odd(exited(exit) % 3)", "no remainder of a remainder"),
        (GADGETS, "wire at (0, 0)", "wire at (0, 0) turned around ‸mirrored", "before `turned`"),
        (GADGETS, "claim c", "claim ‸a", "duplicate claim"),
        (GADGETS, "b given slow", "b given ‸slwo", "did you mean `slow`?"),
        (GADGETS, "  claim d given", "assume z: exited(left) == 0 claim d given ‸z,", "only what"),
        (GADGETS, "private", "gadget ‸pair { board { . } } private", "duplicate gadget"),
        (IMPORTING, "one_way", "‸oneway", "did you mean `one_way`?"),
        (IMPORTING, "as valve", 'as valve from ‸"nowhere.yard"', "no such file"),
    ],
    ids=lambda value: value[:30],
)
def test_one_mistake_gets_one_message_at_its_place(text, old, new, cause):
    before, after = text.replace(old, new, 1).split("‸")
    [mistake] = mistakes(before + after)
    assert cause in mistake.cause
    lines = before.split("\n")
    assert (mistake.place.line, mistake.place.column) == (len(lines), len(lines[-1]) + 1)


def test_a_message_shows_the_line_and_a_pointer():
    [mistake] = mistakes("level a {\n\tboard { . X }\n}")
    assert str(mistake).splitlines()[1:] == ["   board { . X }", "             ^"]
    assert str(mistake).startswith("f.yard:2:12: error: unknown symbol `X`")


def test_mistakes_of_every_kind_are_reported_together_in_order():
    text = (LEVEL + GADGETS).replace("red\n", "rde\n").replace("in 3", "in in")
    text = text.replace('"x1"\n}', '"x1"\n').replace("1 != 2", "1 2").replace("of plain", "of x")
    assert [mistake.place.line for mistake in mistakes(text)] == [2, 6, 15, 36, 45]


def test_all_the_mistakes_survive_being_sent_to_another_process():
    with pytest.raises(InputError) as caught:
        loads("level a { board { X Y } }")
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


@pytest.mark.parametrize(
    ("text", "causes"),
    [
        ("level my level { board { X } }", ["double quotes", "unknown symbol `X`"]),
        (
            "level a { legend { R = departure east: red\n board { R X } }",
            ["never closed", "unknown symbol `X`"],
        ),
        ("level a { board {\n ...\n . . .\n} }", ["put spaces"]),
    ],
)
def test_a_slip_neither_hides_the_next_nor_brings_false_ones(text, causes):
    for mistake, cause in zip(mistakes(text), causes, strict=True):
        assert cause in mistake.cause
