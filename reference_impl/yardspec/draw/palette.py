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
BOULDER = "#bcc1c9"
BOULDER_LIGHT = "#e4e6ea"
SLEEPER = "#b79f7b"
BED = "#f1e8d6"
IDLE_RAIL = "#9aa1ac"
DEPARTURE = "#323a49"
ALARM = "#e3120b"


class Paint(NamedTuple):
    fill: str
    ink: str
    """For lettering on the fill."""
    letter: str
    terminal: int
    """The nearest of a terminal's 256 colours."""


PAINTS = {
    Colour.RED: Paint("#dc2f27", WHITE, "R", 160),
    Colour.YELLOW: Paint("#fde74c", INK, "Y", 227),
    Colour.BLUE: Paint("#2b8ef0", WHITE, "B", 33),
    Colour.ORANGE: Paint("#f79420", INK, "O", 208),
    Colour.GREEN: Paint("#1f8a66", WHITE, "G", 29),
    Colour.PURPLE: Paint("#6f2da8", WHITE, "P", 91),
    Colour.BROWN: Paint("#55361c", WHITE, "N", 94),
}


class Tint(NamedTuple):
    """How one kind of sub-gadget is marked."""

    wash: str
    line: str


TINTS = (
    Tint("#bcd6f2", "#1f5fa8"),
    Tint("#f7d7a8", "#9a5700"),
    Tint("#bfe3cf", "#17694a"),
    Tint("#e2c9ee", "#73379a"),
    Tint("#f5c4c4", "#a52f35"),
    Tint("#b9e4e8", "#0b6872"),
    Tint("#e9e5a5", "#68620a"),
    Tint("#c9caf4", "#4143a6"),
    Tint("#f3c9e2", "#9b2f6c"),
    Tint("#dfcdbd", "#6b4a2b"),
)
