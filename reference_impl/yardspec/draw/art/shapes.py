"""The two primitives of the artwork. Every writer and the pages' canvas draw them."""

import unicodedata
from dataclasses import dataclass
from typing import Literal, TypeAlias

from yardspec.model import Side

CELL = 48
"""The side of a cell, in the units of all artwork."""
HALF = CELL // 2
FONT = "Helvetica, Arial, sans-serif"
CAPITALS_MIDDLE = 0.355
"""How far above the baseline, in font sizes."""


@dataclass(frozen=True)
class Path:
    """SVG path data, turned clockwise about the origin by `turns` quarters."""

    data: str
    fill: str | None = None
    stroke: str | None = None
    width: float = 1
    dashes: tuple[float, ...] = ()
    turns: int = 0
    opacity: float = 1


@dataclass(frozen=True)
class Text:
    """One line, with the middle of its capitals at `y`."""

    text: str
    x: float
    y: float
    size: float
    fill: str
    bold: bool = False
    anchor: Literal["start", "middle", "end"] = "middle"
    turns: int = 0
    """Quarter turns about its own anchor."""


Shape: TypeAlias = Path | Text


def number(value: float) -> str:
    return f"{value:.2f}".rstrip("0").rstrip(".")


def turns_to(side: Side) -> int:
    """Artwork is drawn facing east; these turns make it face `side`."""
    return (list(Side).index(side) - 1) % 4


def towards(side: Side, distance: float) -> tuple[float, float]:
    return [(distance, 0.0), (0.0, distance), (-distance, 0.0), (0.0, -distance)][turns_to(side)]


def polygon(*points: tuple[float, float]) -> str:
    return "M" + "L".join(f"{number(x)} {number(y)}" for x, y in points) + "z"


def circle(x: float, y: float, radius: float) -> str:
    r, across = number(radius), number(2 * radius)
    arc = f"a{r} {r} 0 1 0"
    return f"M{number(x - radius)} {number(y)}{arc} {across} 0{arc} -{across} 0z"


def box(x: float, y: float, width: float, height: float, radius: float = 0) -> str:
    across, down = number(width - 2 * radius), number(height - 2 * radius)
    start = f"M{number(x + radius)} {number(y)}"
    if not radius:
        return f"{start}h{across}v{down}h-{across}z"
    r = number(radius)
    arc = f"a{r} {r} 0 0 1"
    return (
        f"{start}h{across}{arc} {r} {r}v{down}{arc} -{r} {r}"
        f"h-{across}{arc} -{r} -{r}v-{down}{arc} {r} -{r}z"
    )


def text_width(text: str, size: float) -> float:
    """A generous estimate, since the font is the reader's."""
    return size * sum(_letter_width(letter) for letter in text)


def _letter_width(letter: str) -> float:
    if unicodedata.combining(letter):
        return 0
    if unicodedata.east_asian_width(letter) in "WF" or letter in "MWmw@…":
        return 1
    if letter in " ijlt.,:;'|!()·":
        return 0.34
    return 0.74 if letter.isupper() else 0.6


def shortened(text: str, length: int) -> str:
    return text if len(text) <= length else text[: length - 1] + "…"
