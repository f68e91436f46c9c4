"""A figure as one file that LaTeX compiles by itself, and that a paper can also `\\input`."""

import math
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from yardspec.draw.art.nodes import Figure, Group, Node, Stamps, Tiling, Tooltip
from yardspec.draw.art.shapes import CAPITALS_MIDDLE, Path, Text, number
from yardspec.draw.tikz.lettering import tex_text
from yardspec.support.errors import InputError

_POINTS_A_UNIT = 0.75
_LONGEST_SIDE = 16_000
"""In points. TeX has no greater length."""
_MOST_WORDS = 3_000_000
"""Of the memory that pdfTeX has by default, what LaTeX and TikZ leave."""
_FONT_POINTS = 10
_ANCHORS = {"start": "base west", "middle": "base", "end": "base east"}
_TOO_LARGE = "this figure is too large for TeX; write a .pdf, or narrow it with --name or --region"

_OPENING = r"""% Drawn by yardspec. Compile it by itself, or \input it after \usepackage{tikz}.
\expandafter\ifx\csname @nodocument\endcsname\relax
\def\yardspecend{}\else
\documentclass{article}
\usepackage{tikz}
\def\yardspecend{\egroup
  \ifdefined\pdfpagewidth \pdfpagewidth=\wd0 \pdfpageheight=\ht0
  \else \pagewidth=\wd0 \pageheight=\ht0 \fi
  \hoffset=-1in \voffset=-1in \shipout\box0 \end{document}}
\begin{document}
\setbox0=\hbox\bgroup
\fi
\begingroup
\tikzset{yardspec/.style={x=1pt, y=-1pt, line join=round, inner sep=0pt, outer sep=0pt,
  font=\fontsize{10}{10}\normalfont\sffamily}}%
\def\yardspecbox#1{\ifcsname yardspec@#1\endcsname\else
  \expandafter\newsavebox\csname yardspec@#1\endcsname\fi
  \expandafter\sbox\csname yardspec@#1\endcsname}%
\def\yardspecstamp#1(#2,#3){\pgftext[at=\pgfqpoint{#2pt}{-#3pt}, base, left]{%
  \expandafter\usebox\csname yardspec@#1\endcsname}}%
"""


class _Frame(NamedTuple):
    """Where a group's units lie on the page. TeX's own arithmetic would overflow on them."""

    x: float
    y: float
    scale: float
    turns: float

    def point(self, x: float, y: float) -> tuple[float, float]:
        sin, cos = math.sin(self.turns * math.pi / 2), math.cos(self.turns * math.pi / 2)
        return self.x + (x * cos - y * sin) * self.scale, self.y + (x * sin + y * cos) * self.scale

    def place(self, x: float, y: float) -> str:
        return "({},{})".format(*map(number, self.point(x, y)))

    def within(self, x: float, y: float, scale: float, turns: float) -> "_Frame":
        return _Frame(*self.point(x, y), self.scale * scale, self.turns + turns)


def to_tikz(figure: Figure) -> str:
    if max(figure.width, figure.height) * _POINTS_A_UNIT > _LONGEST_SIDE:
        raise InputError(_TOO_LARGE)
    writer, page = _Writer(), _Frame(0, 0, _POINTS_A_UNIT, 0)
    commands = list(writer.commands(figure.content, page))
    if writer.stamped_words + _words(commands, a_path=90) > _MOST_WORDS:
        raise InputError(_TOO_LARGE)
    lines = [
        *(rf"\definecolor{{yard{code}}}{{HTML}}{{{code}}}%" for code in sorted(writer.colours)),
        *(
            f"\\yardspecbox{{{name}}}{{\\tikz[yardspec, overlay]{{\n{content}}}}}%"
            for content, name in writer.boxes.items()
        ),
        r"\begin{tikzpicture}[yardspec]",
        rf"\useasboundingbox (0,0) rectangle {page.place(figure.width, figure.height)};",
        *commands,
        r"\end{tikzpicture}%",
        r"\endgroup\yardspecend",
    ]
    return _OPENING + "\n".join(lines) + "\n"


class _Writer:
    """A drawing that is stamped is set once, in a box: TikZ is slow to draw it again."""

    def __init__(self) -> None:
        self.colours: set[str] = set()
        self.boxes: dict[str, int] = {}
        self.stamped_words = 0

    def commands(self, nodes: Iterable[Node], frame: _Frame) -> Iterator[str]:
        for node in nodes:
            match node:
                case Path():
                    yield from self._paths(node, frame.within(0, 0, 1, node.turns))
                case Text():
                    yield self._text(node, frame.within(node.x, node.y, 1, node.turns))
                case Group(content, x, y, scale, turns):
                    yield from self.commands(content, frame.within(x, y, scale, turns))
                case Stamps():
                    yield from self._stamped(node, frame)
                case Tiling():
                    raise InputError(_TOO_LARGE)
                case Tooltip():
                    pass

    def _stamped(self, stamps: Stamps, frame: _Frame) -> Iterator[str]:
        commands = list(self.commands(stamps.content, frame._replace(x=0, y=0)))
        self.stamped_words += len(stamps.places) * (330 + _words(commands, a_path=40))
        content = "\n".join(commands)
        name = self.boxes.setdefault(content, len(self.boxes))
        return (rf"\yardspecstamp{{{name}}}{frame.place(*place)}" for place in stamps.places)

    def _colour(self, colour: str) -> str:
        code = colour.removeprefix("#").upper()
        self.colours.add(code)
        return f"yard{code}"

    def _paths(self, path: Path, frame: _Frame) -> Iterator[str]:
        options = [f"fill={self._colour(path.fill)}"] if path.fill else []
        if path.stroke:
            width = number(path.width * frame.scale)
            options += [f"draw={self._colour(path.stroke)}", f"line width={width}pt"]
        if path.dashes:
            lengths = (f"{length * frame.scale:.3f}pt" for length in path.dashes)
            pattern = (f"{'off' if i % 2 else 'on'} {length}" for i, length in enumerate(lengths))
            options.append(f"dash pattern={' '.join(pattern)}")
        if path.opacity != 1:
            options.append(f"opacity={number(path.opacity)}")
        # TikZ takes quadratic time over one long path, and ours have no holes to keep whole.
        for outline in _outlines(path.data, frame):
            yield rf"\path[{', '.join(options)}] {outline};"

    def _text(self, text: Text, frame: _Frame) -> str:
        options = [
            f"anchor={_ANCHORS[text.anchor]}",
            f"text={self._colour(text.fill)}",
            f"scale={text.size * frame.scale / _FONT_POINTS:.4f}",
            *([f"rotate={number(-90 * frame.turns)}"] if frame.turns else []),
        ]
        words = (r"\bfseries " if text.bold else "") + tex_text(text.text)
        baseline = frame.place(0, text.size * CAPITALS_MIDDLE)
        return rf"\node[{', '.join(options)}] at {baseline} {{{words}}};"


def _words(commands: Iterable[str], a_path: int) -> int:
    """About what they take of TeX's memory, as measured with pdfTeX."""
    return sum({r"\path": a_path, r"\node": 400}.get(command[:5], 0) for command in commands)


def _outlines(data: str, frame: _Frame) -> list[str]:
    """Each connected piece of SVG path data, in TikZ's words."""
    from fontTools.pens.recordingPen import RecordingPen
    from fontTools.svgLib.path import parse_path

    pen = RecordingPen()
    parse_path(data, pen)
    outlines: list[list[str]] = []
    last = (0.0, 0.0)
    for verb, points in pen.value:
        if verb == "qCurveTo":
            control, end = points
            points = [_two_thirds(last, control), _two_thirds(end, control), end]
        places = [frame.place(*point) for point in points]
        if verb == "moveTo":
            outlines.append(places)
        elif verb == "lineTo":
            outlines[-1].append(f"-- {places[0]}")
        elif verb == "closePath":
            outlines[-1].append("-- cycle")
        elif places:
            outlines[-1].append(".. controls {} and {} .. {}".format(*places))
        last = points[-1] if points else last
    return [" ".join(outline) for outline in outlines if len(outline) > 1]


def _two_thirds(start: tuple[float, float], end: tuple[float, float]) -> tuple[float, float]:
    return (start[0] + 2 * end[0]) / 3, (start[1] + 2 * end[1]) / 3
