"""As much of a level or gadget as can be drawn, so that a half-typed claim leaves it in view."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from yardspec.formats.mistakes import each_mistake
from yardspec.formats.yard.outline import Statement, end_of
from yardspec.formats.yard.reader import read_yard
from yardspec.formats.yard.rewriting import Draft
from yardspec.formats.yard.source import start_of
from yardspec.model import Gadget, Level, Position
from yardspec.support.errors import InputError

_DRAWN = ("title", "rules", "legend", "board", "mark", "place", "port", "design")
_NEEDED = ("legend", "board")


@dataclass
class Drawing:
    item: Level | Gadget | None = None
    """It has no claims or scenarios. It is `None` if the board itself has a mistake."""
    holes: frozenset[Position] = frozenset()
    others: dict[str, Gadget] = field(default_factory=dict)
    """The other gadgets that the file defines, by the names under which they are placed."""
    mistakes: list[str] = field(default_factory=list)
    """Why statements were left out."""


def drawing_of(draft: Draft, number: int) -> Drawing:
    """Reads the statements that bear on the picture, leaving out those that have mistakes."""
    chosen = draft.blocks[number].statement
    blocks = [b.statement for b in draft.blocks if b.statement.kind == "gadget"]
    kept = dict.fromkeys([*draft.imports, *blocks, chosen])
    left_out: set[Statement] = set()
    drawing = Drawing()
    while chosen not in left_out:
        tops = [top for top in kept if top not in left_out]
        lines = [line for top in tops for line in _lines(draft.original, top, left_out)]
        holes: dict[int, frozenset[Position]] = {}
        try:
            items = read_yard("\n".join(line for line, _ in lines), draft.name, holes).items
        except InputError as error:
            blamed = set()
            for mistake in each_mistake(error):
                drawing.mistakes.append(mistake.cause)
                place = mistake.place
                if place and place.file == draft.name and place.line:
                    blamed.add(lines[place.line - 1][1])
            left_out |= blamed or set(draft.imports) - left_out or {chosen}
            continue
        for top, item in zip((t for t in tops if t.kind != "import"), items, strict=True):
            if top is chosen:
                drawing.item, drawing.holes = item, holes.get(id(item), frozenset())
            elif isinstance(item, Gadget):
                drawing.others[top.alias or item.name] = item
        break
    return drawing


def _lines(text: str, top: Statement, left_out: set[Statement]) -> Iterator[tuple[str, Statement]]:
    """Each line, with what is to be left out if it has a mistake."""
    if top.kind == "import":
        typed = [(text[top.start : top.end], top)]
    else:
        # Without `private`, since the reader keeps private gadgets to itself.
        first = next(token for token in top.tokens if token.type != "PRIVATE")
        brace = next(token for token in top.tokens if token.type == "LBRACE")
        inner = [statement for statement in top.every(*_DRAWN) if statement not in left_out]
        typed = [
            (text[start_of(first) : end_of(brace)], top),
            *((text[s.start : s.end], top if s.kind in _NEEDED else s) for s in inner),
            ("}", top),
        ]
    return ((line, owner) for piece, owner in typed for line in piece.split("\n"))
