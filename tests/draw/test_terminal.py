import re

import pytest

from tests.draw.samples import (
    AWKWARD_AS_TEXT,
    AWKWARD_GADGET,
    AWKWARD_LEVEL,
    DYE,
    SORTING,
    WRECK,
    straight_line,
)
from yardspec.draw.scene.choosing import Choice, choose
from yardspec.draw.scene.recording import Window, frozen_at
from yardspec.draw.scene.scenes import gadget_scene, level_scene
from yardspec.draw.terminal.lines import board_lines, scene_lines
from yardspec.formats.library import shipped_gadgets
from yardspec.model import Board, Colour, Departure, Side

STYLE = re.compile(r"\x1b\[[\d;]*m")


def test_a_small_board_has_room_for_its_trains_and_the_active_branch():
    assert board_lines(SORTING.board) == [
        "      0      1      2      3",
        "  ┌────────────────────────────┐",
        "  │              ╭─────╮       │",
        "0 │   ·      ·   │  R  │   ·   │",
        "  │              ╰──▲──╯       │",
        "  │╔═════╗          ┃   ╭─────╮│",
        "1 │║ RB  ►━━━━━━━●━━┹───►  B  ││",
        "  │╚═════╝              ╰─────╯│",
        "  └────────────────────────────┘",
    ]


def test_a_wide_board_takes_two_characters_a_cell():
    assert f"0 │►R{'━' * 40}▷R│" in board_lines(straight_line(20).board)


def test_colour_adds_nothing_but_colour():
    for scene in choose([SORTING, *shipped_gadgets()], Choice(), running=False):
        coloured = scene_lines(scene, colour=True)
        assert any(STYLE.search(line) for line in coloured)
        assert [STYLE.sub("", line).rstrip() for line in coloured] == scene_lines(scene)


def test_trains_that_a_cell_has_no_room_for_are_listed():
    station = Departure(Side.EAST, (Colour.RED,) * 6 + (Colour.BLUE,))
    assert board_lines(Board(1, 1, (station,)))[-1] == "(0, 0) sends east: 6 red, blue"


def test_a_board_wider_than_the_terminal_is_cut_and_says_so():
    lines = scene_lines(level_scene(straight_line(100)), width=60)
    assert max(map(len, lines)) <= 60
    assert "Only 28 of 102 columns fit" in " ".join(lines)


def test_ports_are_named_and_point_their_way():
    assert "entry ►   ·   ━━(B)━━   ·   ► away" in scene_lines(gadget_scene(DYE))


def test_a_later_step_shows_trains_flipped_switches_and_filled_stations():
    text = "\n".join(scene_lines(frozen_at(level_scene(SORTING), Window(3))))
    assert "B►━┷━━━►  B" in text
    assert "│  ✓  │" in text


def test_a_crash_is_marked():
    assert "Y►░X░░░" in "\n".join(scene_lines(frozen_at(level_scene(WRECK), Window("end"))))


@pytest.mark.parametrize("item", [AWKWARD_LEVEL, AWKWARD_GADGET])
def test_names_and_titles_cannot_drive_the_terminal(item):
    [scene] = choose([item], Choice(), running=True)
    lines = scene_lines(scene)
    assert lines[0] == AWKWARD_AS_TEXT
    assert all(line.isprintable() for line in lines)
