"""The colours of our pictures.

Train colours differ in lightness as well as in hue, so that they stay apart under each kind of
colour blindness. Wherever one is used, its letter is drawn too.
"""

import zlib
from typing import NamedTuple

from yardspec.model import Colour

INK = "#252b36"
MUTED = "#69717f"
WHITE = "#ffffff"
FLOOR = "#fdfcf8"
GRID = "#e7e3d8"
ROCK = "#d5d8dd"
SLEEPER = "#b79f7b"
BED = "#f1e8d6"
IDLE_RAIL = "#66748c"
IDLE_BED = "#e9edf4"
DEPARTURE = "#323a49"
ACCENT = "#1f5fa8"
GOOD = "#17694a"
ALARM = "#e3120b"
GLAZE = 0.1
"""The opacity of a tint that lies over floor."""


class Paint(NamedTuple):
    fill: str
    ink: str
    """For lettering on the fill."""
    letter: str
    terminal: int
    """The nearest of a terminal's 256 colours."""


PAINTS = {
    Colour.RED: Paint("#dc2f27", WHITE, "R", 160),
    Colour.YELLOW: Paint("#ffec5c", INK, "Y", 227),
    Colour.BLUE: Paint("#2978eb", WHITE, "B", 33),
    Colour.ORANGE: Paint("#f58c1c", INK, "O", 208),
    Colour.GREEN: Paint("#02a555", WHITE, "G", 29),
    Colour.PURPLE: Paint("#6f2ba6", WHITE, "P", 91),
    Colour.BROWN: Paint("#4f3320", WHITE, "N", 94),
}


class Tint(NamedTuple):
    """How one kind of sub-gadget is marked."""

    wash: str
    line: str
    terminal: int


_HUES = {
    "blue": Tint("#bcd6f2", "#1f5fa8", 68),
    "orange": Tint("#f7d7a8", "#9a5700", 172),
    "green": Tint("#bfe3cf", "#17694a", 72),
    "purple": Tint("#e2c9ee", "#73379a", 134),
    "red": Tint("#f5c4c4", "#a52f35", 167),
    "teal": Tint("#b9e4e8", "#0b6872", 37),
    "yellow": Tint("#e9e5a5", "#68620a", 142),
    "indigo": Tint("#c9caf4", "#4143a6", 105),
    "pink": Tint("#f3c9e2", "#9b2f6c", 169),
    "brown": Tint("#dfcdbd", "#6b4a2b", 137),
    "lime": Tint("#d3eaaa", "#47690c", 106),
    "coral": Tint("#fbcdb4", "#a8431a", 173),
    "slate": Tint("#b9c6d6", "#3c5069", 67),
}
TINTS = tuple(_HUES.values())
# Shipped gadgets that stand in one picture differ. The padded crossing is the plain one's twin.
_SHIPPED = {
    "cross_satisfy": "blue",
    "cross_ignore": "orange",
    "cross_ignore_padded": "orange",
    "one_time_pass": "red",
    "one_way": "pink",
    "terminus": "purple",
    "fork": "yellow",
    "replicator": "lime",
    "and_gate": "indigo",
    "and_link": "teal",
    "and_chain": "slate",
    "source": "brown",
    "lane": "coral",
}


def tint_of(gadget: str) -> Tint:
    """It goes by the name alone, so that all pictures agree. A "green_area" gets green."""
    hue = _SHIPPED.get(gadget, gadget.partition("_")[0])
    return _HUES.get(hue) or TINTS[zlib.crc32(gadget.encode(errors="replace")) % len(TINTS)]
