import pytest

from tests.formats import samples
from yardspec.formats.library import shipped_gadget
from yardspec.formats.loading import load, loads
from yardspec.model import (
    And,
    Colour,
    Comparison,
    Count,
    Expectation,
    Implies,
    Mark,
    Not,
    Or,
    Painter,
    Passage,
    Position,
    Promise,
    Rails,
    Rules,
    Segment,
    Verdict,
)
from yardspec.support.errors import InputError


def condition(text):
    [gadget] = loads(f"gadget g {{ board {{ . }} input a at (0, 0) west assume c: {text} }}")
    return gadget.assumptions[0].condition


def test_a_level_has_what_its_text_says():
    [level] = loads(samples.LEVEL)
    assert (level.name, level.title, level.rules) == ("purple", "Crème brûlée", Rules.GAME)
    assert level.board[0, 1] == Rails(Segment.NORTH_EAST, Segment.SOUTH_EAST)
    assert level.expect == Expectation(Verdict.WON, 3)
    assert level.marks == (Mark("m", "lane", Position(1, 0), 2, 3, 3, "x1"),)


def test_the_papers_rules_are_the_unstated_default():
    [level] = loads(samples.EVERY_CELL)
    assert (level.rules, level.rules_stated) == (Rules.PAPER, False)


def test_not_and_or_implies_bind_in_that_order_and_implies_to_the_right():
    a, b, c, d, e = (Comparison((n,), "==", (0,)) for n in range(5))
    read = condition("not 0 == 0 and 1 == 0 or 2 == 0 implies 3 == 0 implies 4 == 0")
    assert read == Implies(Or((And((Not(a), b)), c)), Implies(d, e))


def test_a_count_may_name_a_colour_and_look_back():
    left = (Count("entered", "a", Colour.RED, 4), Count("exited", "a", None, 2), 1)
    read = condition("(entered(a, red, 4 ago) + exited(a, 2 ago)) + 1 ≤ 3")
    assert read == Comparison(left, "<=", (3,))


@pytest.mark.parametrize("word", ["exit", "left", "at", "given", "not", "design", "red", "Level"])
def test_a_keyword_can_be_any_name(word):
    [gadget] = loads(
        """gadget X { board { . } input X at (0, 0) left design X { - }
        scenario X of X { enter X red at 1 exit X exit X red }
        assume X: entered(X) == 0
        claim X given X: design X works within 1 then exited(X, red) == 0 }""".replace("X", word)
    )
    assert gadget.name == gadget.ports[0].name == gadget.claims[0].given[0] == word
    assert gadget.scenarios[0].exits == (Passage(word, None, None), Passage(word, Colour.RED, None))


def test_a_legend_may_take_over_an_unusual_spelling_of_rails():
    [level] = loads("level a { legend { NE = painter east west: red } board { NE ne } }")
    assert level.board.cells == (Painter(Segment.EAST_WEST, Colour.RED), Rails(Segment.NORTH_EAST))


def test_parts_are_turned_and_laid_into_the_board():
    [pair] = loads(samples.GADGETS)
    assert pair.board[1, 0] == Painter(Segment.EAST_WEST, Colour.BLUE)
    assert pair.board[2, 2] == Painter(Segment.NORTH_SOUTH, Colour.BLUE)
    assert pair.claim("d").promise == Promise(
        "plain", 12, Comparison((Count("entered", "left"),), "==", (1,))
    )


@pytest.mark.parametrize(
    ("heading", "cell", "rails"),
    [
        ("plain", "*", Rails(Segment.NORTH_SOUTH)),
        ("plain with b = bare", "*", None),
        ("plain", ".", None),
        ("plain", "ne", Rails(Segment.NORTH_EAST)),
    ],
)
def test_under_a_part_a_design_has_the_chosen_rails_unless_it_draws_its_own(heading, cell, rails):
    text = samples.GADGETS.replace("plain with b = bare", heading).replace(" | ", f" {cell} ")
    board = loads(text)[0].design("plain").board
    assert board[2, 1] == rails
    assert board[0, 0] == Rails(Segment.EAST_WEST)


def test_an_import_with_no_file_comes_from_the_library():
    assert loads(samples.IMPORTING)[0].parts[0].gadget == shipped_gadget("one_way")


def test_imports_are_relative_to_the_file_that_has_them(tmp_path):
    (tmp_path / "lib").mkdir()
    (tmp_path / "lib/rock.yard").write_text("gadget rock { board { # } }")
    for name, origin in (("lib/one", "rock"), ("two", "lib/one")):
        inner, outer = origin.split("/")[-1], name.split("/")[-1]
        (tmp_path / f"{name}.yard").write_text(
            f'import {inner} from "{origin}.yard"\n'
            f"gadget {outer} {{ board {{ * }} place p: {inner} at (0, 0) }}"
        )
    [two] = load(tmp_path / "two.yard")
    assert two.parts[0].gadget.parts[0].gadget.name == "rock"


def test_a_cycle_of_imports_is_refused(tmp_path):
    (tmp_path / "a.yard").write_text('import b from "b.yard"\ngadget a { board { . } }')
    (tmp_path / "b.yard").write_text('import a from "./a.yard"\ngadget b { board { . } }')
    with pytest.raises(InputError, match=r"b.yard:1:15: .*cycle: .*a.yard → .*b.yard → .*a.yard"):
        load(tmp_path / "a.yard")


def test_a_private_gadget_cannot_be_imported(tmp_path):
    (tmp_path / "a.yard").write_text(samples.GADGETS)
    with pytest.raises(InputError, match="unknown gadget `wire`"):
        loads('import wire from "a.yard"', str(tmp_path / "b.yard"))
