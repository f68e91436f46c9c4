"""Reading a `level` block, and the statements that gadgets share with it."""

from collections import defaultdict
from collections.abc import Iterable

from lark import Token

from yardspec.formats.mistakes import shown
from yardspec.formats.validation import level_faults
from yardspec.formats.yard import words
from yardspec.formats.yard.grid import Grid
from yardspec.formats.yard.legend import Legend
from yardspec.formats.yard.source import Node, Source, pieces
from yardspec.model import Expectation, Level, Mark, Rules
from yardspec.support.errors import InputError


class Block:
    """The statements between a pair of braces, by kind. Their order does not matter."""

    def __init__(self, source: Source, name: Token, statements: Iterable[Node]) -> None:
        self.source = source
        self.name = name
        self._statements: defaultdict[str, list[Node]] = defaultdict(list)
        for statement in statements:
            self._statements[statement.data].append(statement)

    def every(self, kind: str) -> list[Node]:
        return self._statements[kind]

    def only(self, kind: str) -> Node | None:
        found = self.every(kind)
        for extra in found[1:]:
            self.source.complain(extra, f"duplicate `{kind}`: {shown(self.name)} already has one")
        return found[0] if found else None

    def title(self) -> str | None:
        node = self.only("title")
        return self.source.text_of(*pieces(node)) if node else None

    def rules(self) -> Rules | None:
        node = self.only("rules")
        return self.source.word(pieces(node)[0], words.RULE_SETS) if node else None

    def expectation(self) -> Expectation | None:
        if not (node := self.only("expect")):
            return None
        verdict, steps = pieces(node)
        expectation = Expectation(
            self.source.word(verdict, words.VERDICTS), self.source.number(steps) if steps else None
        )
        return self.source.note(expectation, {"verdict": verdict})

    def grid(self, legend: Legend) -> Grid | None:
        if node := self.only("board"):
            return Grid(self.source, pieces(node)[1], legend)
        self.source.complain(self.name, f"{shown(self.name)} has no `board`", missing="board")
        return None


def read_level(source: Source, node: Node) -> Level | None:
    name, *statements = pieces(node)
    block = Block(source, name, statements)
    title, rules, expect = block.title(), block.rules(), block.expectation()
    marks = tuple(_mark(source, mark) for mark in block.every("mark"))
    legend = Legend(source, block.only("legend"))
    grid = block.grid(legend)
    if grid is None or grid.board is None:
        return None
    if grid.stars:
        cause = "`*` stands for a cell of a placed gadget, and only gadgets can place them"
        source.add(InputError(cause, grid.place(min(grid.stars))))
    if grid.holes and source.holes is not None:
        cause = "`?` is a hole, and only gadgets can have holes"
        source.add(InputError(cause, grid.place(min(grid.holes))))
    legend.note_unused()
    level = Level(
        source.text_of(name),
        grid.board,
        rules or Rules.PAPER,
        expect,
        title,
        marks,
        bool(rules),
        legend.tiles,
    )
    source.document.note(level.board, grid.place)
    source.report(level_faults(level))
    return source.note(level, {"name": name})


def read_turns(source: Source, turn: Node | None) -> int:
    return source.word(turn, words.TURNS) if turn else 0


def _mark(source: Source, node: Node) -> Mark:
    name, gadget, at, size, turn, label = pieces(node)
    mark = Mark(
        source.text_of(name),
        source.text_of(gadget),
        source.position(at),
        *source.position(size),
        read_turns(source, turn),
        source.text_of(label) if label else None,
    )
    return source.note(mark, {"name": name, "at": at, "size": size})
