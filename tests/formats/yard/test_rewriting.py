"""Changing `.yard` text in place."""

import re
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from tests.formats import strategies
from yardspec.formats.loading import loads
from yardspec.formats.sketches import loads_sketches
from yardspec.formats.yard.printer import to_yard
from yardspec.formats.yard.rewriting import Draft, rewritten
from yardspec.model import (
    Expectation,
    Position,
    Rails,
    Rock,
    Rules,
    Segment,
    Side,
    Splitter,
    Verdict,
)

PACK = """\
// A pack.

private gadget helper { board { . } }

level first {  // the easy one
\tlegend { D = departure right: red   A = arrival left: red }
\tboard {  // three wide
\t\t// above
\t\tD . A  // the way
\t\t· # .
\t}
}
level second { board {.  .} expect   crashed }
"""


def test_a_solution_changes_only_its_rows_and_what_is_expected():
    first, _ = loads(PACK)
    board = first.board.with_cells({Position(1, 0): Rails(Segment.EAST_WEST)})
    solved = replace(first, board=board, expect=Expectation(Verdict.WON, 2), rules=Rules.GAME)
    assert rewritten(PACK, "pack.yard", {0: solved}) == PACK.replace(
        "one\n", "one\n\trules game\n"
    ).replace(
        "D . A  // the way\n\t\t· # .\n\t}",
        "D  -  A  // the way\n\t\t·  #  .\n\t}\n\texpect won in 2",
    )


def test_a_level_that_is_the_same_leaves_the_text_as_it_was():
    assert rewritten(PACK, "pack.yard", dict(enumerate(loads(PACK)))) == PACK


def test_a_change_that_cannot_be_written_is_never_dropped_in_silence():
    with pytest.raises(ValueError, match="more than can be rewritten"):
        rewritten(PACK, "pack.yard", {0: replace(loads(PACK)[0], title="New")})


@settings(max_examples=60, derandomize=True, deadline=None)
@given(strategies.levels, strategies.levels, st.data())
def test_any_level_is_written_over_any_other_with_every_comment_kept(old, other, data):
    lines = to_yard([old]).split("\n")
    remarked = data.draw(st.sets(st.sampled_from(range(len(lines)))))
    text = "\n".join(f"{line} // <{i}>" if i in remarked else line for i, line in enumerate(lines))
    positions = st.sampled_from([position for position, _ in old.board.items()])
    board = old.board.with_cells(data.draw(st.dictionaries(positions, strategies.cells)))
    new = replace(old, name=other.name, board=board, rules=other.rules, expect=other.expect)
    result = rewritten(text, "level.yard", {0: new})
    assert loads(result) == [new]
    assert re.findall(r"// <(\d+)>", result) == [str(i) for i in sorted(remarked)]


def test_a_sketch_is_filled_and_given_its_designs_in_place():
    sketch = """\
import one_way
gadget a {
  board {
    ?  *  *  // top
    ?  *  *
    ?  *  *
  }
  place p: one_way at (1, 0)
  design old { ? * *
               ? * *
               ? * * }
  scenario gone of old { // why
  }
  claim c: design new works within 1 then 0 == 0
}
"""
    [found] = (each.gadget for each in loads_sketches(sketch))
    filling = {Position(0, 0): Splitter(Side.EAST), Position(0, 1): Rock()}
    rails = {Position(0, 2): Rails(Segment.EAST_WEST), Position(1, 0): None}
    designs = [replace(d, board=d.board.with_cells(filling | rails)) for d in found.designs]
    found = replace(
        found, board=found.board.with_cells(filling), designs=tuple(designs), scenarios=()
    )
    text = rewritten(sketch, "a.yard", {0: found})
    assert loads(text) == [found]
    assert re.findall("// .*", text) == ["// top", "// why"]


def test_symbols_come_and_go_with_their_tiles():
    def with_cell(text, cell):
        draft = Draft(text)
        [block] = draft.blocks
        block.board[Position(0, 0)] = block.written(cell)
        return draft.text()

    bare = "level a {\n  board {\n    .\n  }\n}\n"
    west = with_cell(bare, Splitter(Side.WEST))
    assert west == "level a {\n  legend {\n    S = splitter west\n  }\n  board {\n    S\n  }\n}\n"
    assert with_cell(west, Splitter(Side.EAST)) == west.replace("west", "east")
    assert with_cell(west, None) == bare


def test_a_comment_stays_with_its_row_and_outlives_it():
    draft = Draft("level a {\n  board { # .  // top\n    . #  // bottom\n  }\n}\n")
    rows = draft.blocks[0].board
    rows.grow(Side.NORTH, ".")
    rows.shrink(Side.SOUTH)
    rows.grow(Side.WEST, "#")
    assert draft.text() == (
        "level a {\n  board {\n    #  .  .\n    #  #  .  // top\n    // bottom\n  }\n}\n"
    )


def test_a_comment_inside_a_statement_outlives_it():
    text = "gadget a {\n  board { . }\n  input b  // why\n    at (0, 0) west\n}\n"
    draft = Draft(text)
    draft.blocks[0].put("port", "b", "input b at (0, 0) east")
    assert draft.text() == "gadget a {\n  board { . }\n  // why\n  input b at (0, 0) east\n}\n"
    draft = Draft(text)
    draft.blocks[0].remove(draft.blocks[0].statement.find("port"))
    assert "// why" in draft.text()
    assert loads(draft.text())[0].ports == ()


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("// File.\n\n// Gadget.\n", "// File.\n\nimport lane\n\n// Gadget.\n"),
        ("import one_way  // first\n", "import one_way, lane  // first\n"),
    ],
)
def test_an_import_does_not_part_a_comment_from_its_gadget(before, after):
    draft = Draft(before + "gadget a { board { . } }")
    draft.add_import("lane")
    assert draft.text() == after + "gadget a { board { . } }"
