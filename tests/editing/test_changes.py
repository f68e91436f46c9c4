"""From gestures on the board to text."""

import random
import re

import pytest

from yardspec.editing import views
from yardspec.editing.changes import changed
from yardspec.formats.json_format.values import Value
from yardspec.formats.loading import loads
from yardspec.model import Edge, Position, Rails, Rock, Segment, Side, Splitter
from yardspec.support.errors import InputError

GATE = """\
// 1
gadget gate {  // 2
  board {
    .  .  // 3
    .  .  // 4
  }
  input entry at (0, 1) west  // 5
  output exit at (1, 1) east
  // 6
  design straight {
    .  .
    -  -  // 7
  }
  claim passable: possible exited(exit) == 1  // 8
}
"""
SPLITTER = {"type": "splitter", "side": "west"}


def after(text, design=None, number=0, **change):
    return changed(text, "gate.yard", number, design, Value(change, "test"))[0]


def test_a_tile_goes_on_the_board_and_on_every_design():
    [gate] = loads(after(GATE, kind="tile", tile=SPLITTER, cells=[[0, 1]]))
    assert gate.board[0, 1] == gate.design("straight").board[0, 1] == Splitter(Side.WEST)
    assert gate.design("straight").board[1, 1] == Rails(Segment.EAST_WEST)


def test_rails_on_a_gadgets_own_board_start_a_design():
    change = Value({"kind": "rails", "cells": [[1, 0]], "rails": ["ne/se"]}, "test")
    text, design = changed(GATE, "gate.yard", 0, None, change)
    [gate] = loads(text)
    assert gate.design(design).board[1, 0] == Rails(Segment.NORTH_EAST, Segment.SOUTH_EAST)
    assert gate.design("straight") == loads(GATE)[0].design("straight")


def test_the_eraser_takes_rails_before_tiles():
    text = after(GATE, kind="tile", tile={"type": "rock"}, cells=[[0, 0]])
    text = after(text, "straight", kind="erase", cells=[[0, 0], [0, 1]])
    assert loads(text)[0].designs[0].board.cells == (Rock(), None, None, Rails(Segment.EAST_WEST))
    assert loads(after(text, "straight", kind="erase", cells=[[0, 0]]))[0].board[0, 0] is None


def test_a_part_is_imported_makes_room_and_is_erased_whole():
    text = after(GATE, kind="part", gadget="one_way", at=[1, 0], turns=1, mirrored=True)
    [gate] = loads(text)
    [part] = gate.parts
    assert (part.gadget.name, part.at, part.turns, part.mirrored) == ("one_way", (1, 0), 1, True)
    assert (gate.board.width, gate.port("exit").position) == (4, (3, 1))
    [gate] = loads(after(text, kind="erase", cells=[[2, 1]]))
    assert (gate.parts, set(gate.board.cells)) == ((), {None})


def test_an_erased_part_leaves_the_designs_that_chose_its_rails():
    text = after(GATE, kind="part", gadget="one_way", at=[1, 0], turns=0)
    text = text.replace("straight {", "straight with // why\n one_way = pass {")
    text = after(text, kind="erase", cells=[[1, 0]])
    assert "design straight  // why\n" in text
    assert loads(text)[0].parts == ()


def test_a_text_that_is_all_mistakes_still_gets_a_view():
    view = views.view("gadget a {\n" + "oops ;\nrules\n" * 500, "a.yard", 0, None)
    assert (view["blocks"], view["mistakes"][0]["line"]) == ([], 2)


def test_the_gadgets_of_the_file_and_its_imports_can_be_placed(tmp_path):
    (tmp_path / "other.yard").write_text("gadget far { board { # } }")
    text = f'import far as near from "other.yard"\n{GATE}private gadget own {{ board {{ # }} }}'
    name = str(tmp_path / "gate.yard")
    for x, gadget in enumerate(["near", "own"]):
        change = {"kind": "part", "gadget": gadget, "at": [x, 0], "turns": 0}
        text, _ = changed(text, name, 0, None, Value(change, "test"))
    assert [part.gadget.name for part in loads(text, name)[0].parts] == ["far", "own"]


@pytest.mark.parametrize("side", list(Side))
def test_ports_stay_on_their_borders_as_the_board_grows(side):
    grown = after(GATE, kind="grow", side=side)
    [gate] = loads(grown)
    y = 2 if side is Side.NORTH else 1
    assert [port.edge for port in gate.ports] == [
        Edge(Position(0, y), Side.WEST),
        Edge(Position(gate.board.width - 1, y), Side.EAST),
    ]
    assert after(grown, kind="shrink", side=side) == GATE


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"kind": "shrink", "side": "south"}, "port `entry` at .* is off the 2×1 board"),
        ({"kind": "port", "role": "input", "name": "", "at": [1, 1], "side": "east"}, "same edge"),
        ({"kind": "part", "gadget": "gate", "at": [0, 0], "turns": 0}, "unknown gadget"),
    ],
)
def test_a_change_that_would_spoil_the_board_is_refused_with_the_cause(change, cause):
    with pytest.raises(InputError, match=cause):
        after(GATE, **change)


def test_a_half_typed_claim_leaves_the_board_to_be_seen_and_changed():
    text = GATE.replace("exited(exit) == 1", "exited(")
    view = views.view(text, "gate.yard", 0, "straight")
    assert view["reel"] is not None
    assert (len(view["mistakes"]), view["version"]) == (1, None)
    assert "S  -  // 7" in after(text, kind="tile", tile=SPLITTER, cells=[[0, 1]])


def test_a_version_changes_with_a_part_or_a_claim_and_not_with_a_comment(tmp_path):
    def version(text, part="."):
        (tmp_path / "other.yard").write_text(f"gadget far {{ board {{ {part} }} }}")
        return views.view(text, str(tmp_path / "gate.yard"), 0, None)["version"]

    text = 'import far from "other.yard"\n' + GATE.replace("    .  .  // 3", "    *  .").replace(
        "// 6", "place p: far at (0, 0)"
    ).replace(".  .\n    -", "*  .\n    -")
    assert version(text) == version(text.replace("// 8", "// eight")) is not None
    assert len({version(text), version(text, "#"), version(text.replace("== 1", "== 2"))}) == 3


def test_no_run_of_gestures_loses_a_comment_or_spoils_the_board():
    dice = random.Random(0)
    text, made = GATE, 0
    for _ in range(75):
        at, side = [dice.randrange(3), dice.randrange(3)], dice.choice(list(Side))
        kinds = ["tile", "rails", "erase", "port", "erase-port", "part", "grow", "shrink", "holes"]
        change = {"kind": dice.choice(kinds), "at": at, "cells": [at], "side": side, "turns": 1}
        change |= {"tile": {**SPLITTER, "side": side}, "rails": ["+"], "gadget": "one_way"}
        try:
            text = after(text, "straight", role="input", name=dice.choice(["", "a b"]), **change)
        except InputError:
            continue
        made += 1
        assert sorted(re.findall(r"// (\d)", text)) == list("12345678")
        assert views.view(text, "gate.yard", 0, "straight")["reel"]
    assert made > 25
