"""Reading a legend: the symbols that stand for tiles on a board."""

from lark import Token

from yardspec.formats.mistakes import shown
from yardspec.formats.yard import words
from yardspec.formats.yard.source import Node, Source, pieces
from yardspec.model import Arrival, Colour, Departure, Painter, Rock, Segment, Side, Splitter, Tile
from yardspec.support.errors import InputError


class Legend:
    def __init__(self, source: Source, node: Node | None) -> None:
        self.source = source
        self.tiles: dict[str, Tile] = {}
        self.unused: dict[str, Token] = {}
        for entry in pieces(node)[1:] if node else ():
            self._define(entry)

    def note_unused(self) -> None:
        for symbol, token in self.unused.items():
            cause = f"the legend's {shown(symbol)} is not used on the board"
            self.source.document.unused.append((cause, self.source.place(token)))

    def _define(self, entry: Node) -> None:
        token, kind, sides, colours = pieces(entry)
        symbol = str(token)
        tile = self._tile(kind, sides, colours)
        if symbol in words.CELLS or symbol == words.UNDER_PART:
            cause = f"{shown(symbol)} has its own meaning on a board; choose another symbol"
            self.source.complain(token, cause)
        elif symbol in self.tiles:
            self.source.complain(token, f"duplicate symbol: {shown(symbol)} is already defined")
        else:
            self.tiles[symbol] = tile
            self.unused[symbol] = token

    def _tile(self, kind: Node, sides: Node, colours: Node | None) -> Tile:
        source = self.source
        before = source.mistake_count
        for side in pieces(sides):
            if pieces(side)[0].lower() in words.COLOURS and colours is None:
                source.complain(side, "expected `:` between a tile's sides and its colours")
                return Rock()
        described = (
            source.word(kind, words.TILE_KINDS),
            [source.word(side, words.SIDES) for side in pieces(sides)],
            [source.word(colour, words.COLOURS) for colour in pieces(colours)] if colours else [],
        )
        if source.mistake_count == before:
            try:
                return _make_tile(*described)
            except InputError as error:
                source.complain(kind, error.cause)
        return Rock()


def _make_tile(kind: str, sides: list[Side], colours: list[Colour]) -> Tile:
    match kind, sides, colours:
        case "departure", [side], [_, *_]:
            return Departure(side, tuple(colours))
        case "arrival", [_, *_], [_, *_] if len(set(sides)) == len(sides):
            return Arrival(frozenset(sides), tuple(colours))
        case "painter", [first, second], [colour] if first is not second:
            return Painter(Segment.joining(first, second), colour)
        case "splitter", [side], []:
            return Splitter(side)
    raise InputError(_USAGE[kind])


_USAGE = {
    "departure": "a departure station has one side and the colours of its trains, "
    "as in `departure east: red, blue`",
    "arrival": "an arrival station has one or more different sides and the colours that it wants, "
    "as in `arrival west north: red, blue`",
    "painter": "a painter has two different sides and one colour, as in `painter west east: red`",
    "splitter": "a splitter has one side, by which trains enter, and no colour, "
    "as in `splitter west`",
}
