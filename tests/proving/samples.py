"""Gadgets that several tests use."""

from pathlib import Path

from yardspec.formats.loading import loads
from yardspec.proving.checking import prove

INPUTS = Path(__file__).with_name("inputs")

ONE_WAY = """
  legend { S = splitter west }
  board {
    . .
    S .
    . .
  }
  input a at (0, 1) west
  output z at (1, 1) east
"""
CELL = """
  board {
    .
  }
  input a at (0, 0) west
  output z at (0, 0) east
"""


def open_area(size):
    rows = "\n".join([" ".join("." * size)] * size)
    return f"""
      board {{
        {rows}
      }}
      input a at (0, 0) west
      output z at ({size - 1}, {size - 1}) east
    """


# True, but it needs a count of trains and their colours at once, over an open area.
TOO_HARD = f"""gadget hard {{
  {open_area(7)}
  assume one: entered(a) <= 1 and entered(z) == 0 and exited(a) == 0
  claim slow given one:
    always exited(z, blue) + exited(z, red) <= entered(a, red) + entered(a, blue)
}}"""


def gadget(*pieces, before=""):
    return loads("\n".join([before, "gadget sample {", *pieces, "}"]))[-1]


def result(*pieces, before="", **options):
    [only] = prove(gadget(*pieces, before=before), **options)
    return only
