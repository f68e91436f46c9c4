from contextlib import suppress
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.formats import laws, samples, strategies
from yardspec.formats.codes.lines import to_code_list
from yardspec.formats.json_format import to_json
from yardspec.formats.library import shipped_gadget, shipped_gadgets
from yardspec.formats.loading import loads
from yardspec.formats.yard.formatter import format_yard
from yardspec.formats.yard.printer import to_yard
from yardspec.model import Board, Gadget, Level, Part, Position, Rock, Rules
from yardspec.support.errors import InputError

each_writer = pytest.mark.parametrize("write", [to_yard, to_json])


@settings(max_examples=80)
@given(st.lists(strategies.levels | strategies.gadgets, min_size=1, max_size=3))
def test_any_items_read_back_equal_and_are_printed_formatted(items):
    text = to_yard(items)
    assert loads(text) == items
    assert loads(to_json(items)) == items
    assert format_yard(text) == text


@given(strategies.names, strategies.boards())
def test_any_named_board_reads_back_from_a_list_of_codes(name, board):
    levels = [Level(name, board, Rules.GAME)]
    assert loads(to_code_list(levels)) == levels


@each_writer
def test_shipped_gadgets_read_back_together_and_each_alone(write):
    gadgets = shipped_gadgets()
    assert loads(write(gadgets)) == gadgets
    for gadget in gadgets:
        assert loads(write([gadget])) == [gadget]


def test_shipped_gadgets_come_after_their_parts():
    gadgets = shipped_gadgets()
    assert any(gadget.parts for gadget in gadgets)
    for number, gadget in enumerate(gadgets):
        assert all(part.gadget in gadgets[:number] for part in gadget.parts)


def holding(name, *inner):
    rows = [row for gadget in inner for row in gadget.board.rows()]
    parts = tuple(Part(f"p{n}", gadget, Position(0, 3 * n)) for n, gadget in enumerate(inner))
    return Gadget(name, Board.from_rows(rows), parts=parts)


@each_writer
def test_different_parts_of_one_name_are_kept_apart(write):
    shipped = shipped_gadget("one_way")
    rocks = Gadget("one_way", Board.filled(2, 3, Rock()))
    items = [holding("one_way", shipped, rocks, replace(shipped, title="Another"))]
    assert loads(write(items)) == items


def test_a_shipped_part_is_imported_rather_than_copied():
    text = to_yard([holding("outer", shipped_gadget("one_way"))])
    assert text.startswith("import one_way\n")
    assert "splitter" not in text


def test_a_level_from_a_code_keeps_the_games_rules():
    for write in (to_yard, to_json):
        assert loads(write(loads("db1R")))[0].rules is Rules.GAME


@pytest.mark.parametrize(
    ("hold", "seeds"),
    [
        (laws.hold_yard, laws.yard_samples),
        (laws.hold_codes, laws.code_samples),
        (laws.hold_json, laws.json_samples),
    ],
)
def test_text_with_a_piece_cut_out_gives_a_result_or_our_own_error(hold, seeds):
    accepted = 0
    for text in seeds():
        for start in range(0, len(text), len(text) // 40 + 1):
            for length in (1, 9, len(text)):
                with suppress(InputError):
                    hold(text[:start] + text[start + length :])
                    accepted += 1
    assert accepted


@pytest.mark.parametrize("text", samples.ALL)
def test_each_sample_obeys_the_laws(text):
    laws.hold_yard(text)


def test_the_writers_own_symbols_are_kept_unless_a_terminal_would_act_on_them():
    legend = "D = splitter west\n Ω = splitter east\n \x1b = departure east: red"
    [level] = loads(f"level a {{ legend {{ {legend} }} board {{ \x1b D Ω }} }}")
    assert "E  D  Ω" in to_yard([level])
