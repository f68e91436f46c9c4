"""PDF and PNG, by a converter that brings its own libraries and fonts."""

import re
from dataclasses import replace

from yardspec.draw.art.nodes import Figure, Group, Node
from yardspec.draw.art.shapes import Path, Text, text_width
from yardspec.draw.svg.writer import to_svg

_DOTS_A_UNIT = 3
"""A unit is 1/96 inch, so this is about what a printer wants."""
_MOST_PIXELS = 25_000_000
_LONGEST_SIDE = 30_000
_MEMBER = "M3.4-3.3H0A3.3 3.3 0 0 0 0 3.3H3.4M-3.3 0H3.2"
_SIGNS = {"∈": _MEMBER, "∉": _MEMBER + "M1.9-5L-1.5 5"}
"""At a size of 10. A reduction's labels have them, and the converter's font does not."""


def to_pdf(figure: Figure) -> bytes:
    import vl_convert

    return vl_convert.svg_to_pdf(_source(figure))


def to_png(figure: Figure) -> bytes:
    import vl_convert

    by_area = (_MOST_PIXELS / (figure.width * figure.height)) ** 0.5
    scale = min(_DOTS_A_UNIT, by_area, _LONGEST_SIDE / max(figure.width, figure.height))
    # It takes a unit for a point, and multiplies by the resolution that it records.
    return vl_convert.svg_to_png(_source(figure), scale=72 / 96, ppi=96 * scale)


def _source(figure: Figure) -> str:
    return to_svg(replace(figure, content=[_with_signs_drawn(node) for node in figure.content]))


def _with_signs_drawn(node: Node) -> Node:
    if isinstance(node, Group):
        return replace(node, content=[_with_signs_drawn(inner) for inner in node.content])
    if not isinstance(node, Text) or node.anchor != "middle":
        return node
    found = re.fullmatch("(.+) ([∈∉]) (.+)", node.text)
    if found is None:
        return node
    left, sign, right = found.groups()
    middle, gap = (text_width(left, node.size) - text_width(right, node.size)) / 2, node.size * 0.6
    pieces: list[Node] = [
        replace(node, text=left, x=middle - gap, y=0, anchor="end", turns=0),
        Group([Path(_SIGNS[sign], None, node.fill, 1.1)], middle, 0, node.size / 11),
        replace(node, text=right, x=middle + gap, y=0, anchor="start", turns=0),
    ]
    return Group(pieces, node.x, node.y, 1, node.turns)
