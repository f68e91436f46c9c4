"""The colours of our pictures.

Train colours differ in lightness as well as in hue, so that they stay apart under each kind of
colour blindness. Wherever one is used, its letter is drawn too.
"""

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

    hue: str
    wash: str
    line: str
    terminal: int


TINTS = (
    Tint("blue", "#bcd6f2", "#1f5fa8", 68),
    Tint("orange", "#f7d7a8", "#9a5700", 172),
    Tint("green", "#bfe3cf", "#17694a", 72),
    Tint("purple", "#e2c9ee", "#73379a", 134),
    Tint("red", "#f5c4c4", "#a52f35", 167),
    Tint("teal", "#b9e4e8", "#0b6872", 37),
    Tint("yellow", "#e9e5a5", "#68620a", 142),
    Tint("indigo", "#c9caf4", "#4143a6", 105),
    Tint("pink", "#f3c9e2", "#9b2f6c", 169),
    Tint("brown", "#dfcdbd", "#6b4a2b", 137),
)
