"""Shapes as SVG 1.1 elements, with no style sheet or script, so that any tool can import them."""

from collections.abc import Iterable
from html import escape

from yardspec.draw.art.shapes import CELL, Path, Shape, Text, number
from yardspec.draw.scene.grid import Region
from yardspec.support.text import printable

_CAPITALS_MIDDLE = 0.355
"""How far above the baseline, in font sizes. Not every importer honours `dominant-baseline`."""


def escaped(text: str) -> str:
    return escape(printable(text))


def markup(shapes: Iterable[Shape]) -> str:
    return "".join(_path(shape) if isinstance(shape, Path) else _text(shape) for shape in shapes)


def group(content: str, x: float, y: float, scale: float = 1, turns: float = 0) -> str:
    transform = f"translate({number(x)} {number(y)})"
    transform += f" scale({scale:.5g})" if scale != 1 else ""
    transform += f" rotate({number(turns * 90)})" if turns else ""
    return f'<g transform="{transform}">{content}</g>'


class Definitions:
    """Each drawing is written once in a file, however often it is used."""

    def __init__(self) -> None:
        self._symbols: dict[str, str] = {}
        self._patterns: dict[str, str] = {}

    def symbol(self, content: str) -> str:
        return self._symbols.setdefault(content, f"c{len(self._symbols)}")

    def use(self, symbol: str, x: int, y: int) -> str:
        return f'<use xlink:href="#{symbol}" x="{x}" y="{y}"/>'

    def pattern(self, symbol: str, tile: Region, offset: int = 0) -> str:
        """A fill that repeats the symbol on `tile`, and on every such tile round it."""
        x, y, width, height = (cells * CELL for cells in tile)
        rest = (
            f'x="{x}" y="{y}" width="{width}" height="{height}" patternUnits="userSpaceOnUse">'
            f"{self.use(symbol, offset, offset)}</pattern>"
        )
        return f"url(#{self._patterns.setdefault(rest, f'p{len(self._patterns)}')})"

    def markup(self) -> str:
        symbols = [f'<g id="{name}">{content}</g>' for content, name in self._symbols.items()]
        patterns = [f'<pattern id="{name}" {rest}' for rest, name in self._patterns.items()]
        return "\n".join(["<defs>", *symbols, *patterns, "</defs>"])


def _path(path: Path) -> str:
    attributes = f'd="{path.data}" fill="{path.fill or "none"}"'
    if path.stroke:
        attributes += f' stroke="{path.stroke}" stroke-width="{number(path.width)}"'
    if path.dashes:
        attributes += f' stroke-dasharray="{" ".join(map(number, path.dashes))}"'
    if path.opacity != 1:
        attributes += f' opacity="{number(path.opacity)}"'
    if path.turns:
        attributes += f' transform="rotate({path.turns * 90})"'
    return f"<path {attributes}/>"


def _text(text: Text) -> str:
    x, baseline = number(text.x), number(text.y + text.size * _CAPITALS_MIDDLE)
    attributes = f'x="{x}" y="{baseline}" font-size="{number(text.size)}" fill="{text.fill}"'
    if text.bold:
        attributes += ' font-weight="bold"'
    if text.anchor != "middle":
        attributes += f' text-anchor="{text.anchor}"'
    if text.turns:
        attributes += f' transform="rotate({text.turns * 90} {x} {number(text.y)})"'
    return f"<text {attributes}>{escaped(text.text)}</text>"
