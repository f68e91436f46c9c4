import re

import pytest

from tests.formats import laws, samples
from yardspec.formats.yard.formatter import format_yard

MESSY = """

  // top
IMPORT one_way // why
LEVEL a
{ // opening


Legend{ 岩=Splitter LEFT // tile
 NE = departure Top:RED,blue }
board { // rows
岩 EN/es . // first

   // between
 NE ─ #   // second
} expect WON

// last

} gadget g { board { . } input exit at(0,0)left


claim c : always
 // inside
 ( entered ( exit,RED )≤1 ) }
// end
"""

TIDY = """\
// top
import one_way  // why

level a {  // opening
  legend {
    岩 = splitter west  // tile
    NE = departure north: red, blue
  }
  board {  // rows
    岩  ne/se  .  // first
    // between
    NE  -      #  // second
  }
  expect won

  // last
}

gadget g {
  board {
    .
  }
  input exit at (0, 0) west

  claim c: always
    // inside
    (entered(exit, red) <= 1)
}
// end
"""


def test_a_messy_file_gets_the_usual_layout():
    assert format_yard(MESSY) == TIDY


@pytest.mark.parametrize("text", [TIDY, *samples.ALL])
def test_a_tidy_file_is_left_alone(text):
    assert format_yard(text) == text


def test_a_comment_in_any_gap_is_kept_and_changes_nothing():
    text = (
        (samples.IMPORTING + samples.LEVEL)
        .replace("Crème brûlée", "")
        .replace("// Red and blue merge.", "")
    )
    # Not within rows, where a line break has a meaning.
    gaps = [gap.start() for gap in re.finditer(r"\n|(?<=\S) (?=\S)", text)]
    for gap in gaps:
        commented = f"{text[:gap]} // {{ note\n{text[gap:]}"
        assert format_yard(commented).count("// { note\n") == 1
        laws.hold_yard(commented)
