"""A figure as SVG 1.1, with no style sheet or script, so that any tool can import it."""

import hashlib
from collections.abc import Iterable
from html import escape

from yardspec.draw.art.nodes import Figure, Group, Node, Stamps, Tiling, Tooltip
from yardspec.draw.art.shapes import CAPITALS_MIDDLE, FONT, Path, Text, number


def to_svg(figure: Figure) -> str:
    writer = _Writer()
    content = writer.markup(figure.content)
    width, height = figure.width, figure.height
    return "\n".join(
        [
            '<?xml version="1.0" encoding="UTF-8"?>',
            '<svg xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink" '
            f'width="{width}" height="{height}" viewBox="0 0 {width} {height}" role="img" '
            f'font-family="{FONT}" text-anchor="middle" stroke-linejoin="round">',
            f"<title>{escape(figure.title)}</title>",
            writer.definitions(),
            content,
            "</svg>\n",
        ]
    )


class _Writer:
    """Each drawing is written once in a file, however often it is used."""

    def __init__(self) -> None:
        self._symbols: dict[str, str] = {}
        self._patterns: dict[str, str] = {}

    def markup(self, nodes: Iterable[Node]) -> str:
        return "".join(map(self._element, nodes))

    def definitions(self) -> str:
        symbols = [f'<g id="{name}">{content}</g>' for content, name in self._symbols.items()]
        patterns = [f'<pattern id="{name}" {rest}' for rest, name in self._patterns.items()]
        return "\n".join(["<defs>", *symbols, *patterns, "</defs>"])

    def _element(self, node: Node) -> str:
        match node:
            case Path():
                return _path(node)
            case Text():
                return _text(node)
            case Group():
                return f'\n<g transform="{_transform(node)}">{self.markup(node.content)}</g>'
            case Stamps():
                return "\n" + self._uses(node)
            case Tiling():
                return "\n" + _path(Path(node.data, f"url(#{self._pattern(node)})"))
            case Tooltip():
                title = f"<title>{escape(node.text)}</title>"
                return f'\n<path d="{node.data}" fill="none" pointer-events="fill">{title}</path>'

    def _uses(self, stamps: Stamps) -> str:
        content = self.markup(stamps.content)
        name = self._symbols.setdefault(content, _name_of(content))
        return "".join(f'<use xlink:href="#{name}" x="{x}" y="{y}"/>' for x, y in stamps.places)

    def _pattern(self, tiling: Tiling) -> str:
        x, y, width, height = tiling.tile
        rest = (
            f'x="{x}" y="{y}" width="{width}" height="{height}" patternUnits="userSpaceOnUse">'
            f"{self._uses(Stamps(tiling.content, [(0, 0)]))}</pattern>"
        )
        return self._patterns.setdefault(rest, _name_of(rest))


def _name_of(markup: str) -> str:
    """A notebook may put many figures in one document, where like names must mean like things."""
    return "y" + hashlib.sha256(markup.encode()).hexdigest()[:8]


def _transform(group: Group) -> str:
    transform = f"translate({number(group.x)} {number(group.y)})"
    transform += f" scale({group.scale:.5g})" if group.scale != 1 else ""
    return transform + (f" rotate({number(group.turns * 90)})" if group.turns else "")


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
    # Not every importer honours `dominant-baseline`.
    x, baseline = number(text.x), number(text.y + text.size * CAPITALS_MIDDLE)
    attributes = f'x="{x}" y="{baseline}" font-size="{number(text.size)}" fill="{text.fill}"'
    if text.bold:
        attributes += ' font-weight="bold"'
    if text.anchor != "middle":
        attributes += f' text-anchor="{text.anchor}"'
    if text.turns:
        attributes += f' transform="rotate({text.turns * 90} {x} {number(text.y)})"'
    return f"<text {attributes}>{escape(text.text)}</text>"
