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


# No method settles it: it is false, but only in runs far too long to find.
TOO_HARD = f"gadget hard {{ {open_area(7)} claim slow: always entered(a) <= 100000 }}"


def gadget(*pieces, before=""):
    return loads("\n".join([before, "gadget sample {", *pieces, "}"]))[-1]


def result(*pieces, before="", **options):
    [only] = prove(gadget(*pieces, before=before), **options)
    return only
