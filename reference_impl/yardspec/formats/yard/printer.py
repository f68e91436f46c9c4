"""Writing levels and gadgets as `.yard` text that stands alone and reads back equal."""

from collections.abc import Iterable, Iterator, Mapping
from itertools import chain, count

from yardspec.formats.grids import default_board, laid_at
from yardspec.formats.library import is_shipped, parts_first
from yardspec.formats.quoting import quoted
from yardspec.formats.yard import words
from yardspec.formats.yard.drawing import INDENT, Symbols, aligned, braced
from yardspec.formats.yard.statements import claim_text, condition_text
from yardspec.formats.yard.words import name_text
from yardspec.model import (
    Board,
    Claim,
    Design,
    Expectation,
    Gadget,
    Level,
    Mark,
    Part,
    Passage,
    Rules,
    Scenario,
    Tile,
)
from yardspec.model.arguments import as_items

_LINE_WIDTH = 96
_TURNS = {0: ""} | {turns: f" turned {word}" for word, turns in words.TURNS.items()}


def to_yard(items: Iterable[Level | Gadget]) -> str:
    """A part that is not among the items is imported if it is shipped, else written `private`."""
    items = as_items(items)
    gadgets = [item for item in items if isinstance(item, Gadget)]
    listed = set(gadgets)
    needed = parts_first(gadgets, lambda gadget: gadget not in listed and is_shipped(gadget))
    extras = [gadget for gadget in needed if gadget not in listed]
    taken: set[str] = set()
    names = [_unique(gadget.name, taken) for gadget in gadgets + extras]
    local = dict(zip(gadgets + extras, names, strict=True))

    imported = [_heading(gadget, local[gadget]) for gadget in extras if is_shipped(gadget)]
    blocks = [[f"import {', '.join(imported)}"]] if imported else []
    for gadget in extras:
        if not is_shipped(gadget):
            heading = f"private gadget {_heading(gadget, local[gadget])}"
            blocks.append(braced(heading, _gadget_lines(gadget, local)))
    own_names = iter(names)
    for item in items:
        if isinstance(item, Level):
            blocks.append(braced(f"level {name_text(item.name)}", _level_lines(item)))
        else:
            heading = f"gadget {_heading(item, next(own_names))}"
            blocks.append(braced(heading, _gadget_lines(item, local)))
    return "\n".join("\n".join(block) + "\n" for block in blocks)


def board_text(board: Board, legend: Mapping[str, Tile] | None = None) -> str:
    """A `legend` and a `board`, with no newline at the end."""
    return "\n".join(_board_lines(board, legend or {}))


def _unique(name: str, taken: set[str]) -> str:
    candidates = chain([name], (f"{name}_{number}" for number in count(2)))
    unique = next(candidate for candidate in candidates if candidate not in taken)
    taken.add(unique)
    return unique


def _heading(gadget: Gadget, local: str) -> str:
    return name_text(gadget.name) + ("" if local == gadget.name else f" as {name_text(local)}")


def _board_lines(board: Board, legend: Mapping[str, Tile]) -> list[str]:
    symbols = Symbols(legend)
    rows = symbols.rows(board)
    return symbols.legend() + braced("board", aligned(rows))


def _opening_lines(item: Level | Gadget) -> Iterator[str]:
    if item.title is not None:
        yield f"title {quoted(item.title)}"
    if item.rules_stated or item.rules is not Rules.PAPER:
        yield f"rules {item.rules}"


def _expect_lines(expect: Expectation | None) -> Iterator[str]:
    if expect:
        yield f"expect {expect.verdict}" + ("" if expect.steps is None else f" in {expect.steps}")


def _level_lines(level: Level) -> Iterator[str]:
    yield from _opening_lines(level)
    yield from _board_lines(level.board, level.legend)
    yield from _expect_lines(level.expect)
    yield from map(_mark_line, level.marks)


def _mark_line(mark: Mark) -> str:
    label = "" if mark.label is None else f" label {quoted(mark.label)}"
    return (
        f"mark {name_text(mark.name)}: {name_text(mark.gadget)} at {mark.at} "
        f"size ({mark.width}, {mark.height}){_TURNS[mark.turns % 4]}{label}"
    )


def _gadget_lines(gadget: Gadget, local: Mapping[Gadget, str]) -> Iterator[str]:
    symbols = Symbols(gadget.legend)
    rows = _starred_rows(gadget.board, [(p, p.gadget.board) for p in gadget.parts], symbols)
    sections = [
        *(_design_lines(design, gadget, symbols) for design in gadget.designs),
        *map(_scenario_lines, gadget.scenarios),
        [f"assume {name_text(a.name)}: {condition_text(a.condition)}" for a in gadget.assumptions],
        [line for claim in gadget.claims for line in _claim_lines(claim)],
    ]
    yield from _opening_lines(gadget)
    yield from symbols.legend()
    yield from braced("board", rows)
    for part in gadget.parts:
        placed = name_text(local[part.gadget])
        how = " mirrored" * part.mirrored + _TURNS[part.turns % 4]
        yield f"place {name_text(part.name)}: {placed} at {part.at}{how}"
    for port in gadget.ports:
        yield f"{port.role} {name_text(port.name)} at {port.position} {port.side}"
    for section in filter(None, sections):
        yield ""
        yield from section


def _starred_rows(board: Board, under: Iterable[tuple[Part, Board]], symbols: Symbols) -> list[str]:
    """The rows, with `*` wherever a cell is that of the part's board."""
    stars = {
        position
        for part, inner in under
        for position, cell in laid_at(part.oriented(inner), part.at)
        if board[position] == cell
    }
    rows = symbols.rows(board.with_cells(dict.fromkeys(stars)))
    for x, y in stars:
        rows[y][x] = words.UNDER_PART
    return aligned(rows)


def _design_lines(design: Design, gadget: Gadget, symbols: Symbols) -> list[str]:
    choices, under = [], []
    for part in gadget.parts:
        nearest = _nearest_design(part, design.board)
        under.append((part, nearest.board if nearest else default_board(part.gadget)))
        if nearest and nearest is not part.gadget.designs[0]:
            choices.append(f"{name_text(part.name)} = {name_text(nearest.name)}")
    heading = f"design {name_text(design.name)}" + (" with " if choices else "")
    return braced(heading + ", ".join(choices), _starred_rows(design.board, under, symbols))


def _nearest_design(part: Part, board: Board) -> Design | None:
    def differences(design: Design) -> int:
        cells = laid_at(part.oriented(design.board), part.at)
        return sum(board[position] != cell for position, cell in cells)

    return min(part.gadget.designs, key=differences, default=None)


def _scenario_lines(scenario: Scenario) -> list[str]:
    lines = [
        *(_passage_line("enter", entry) for entry in scenario.entries),
        *(_passage_line("exit", leaving) for leaving in scenario.exits),
        *_expect_lines(scenario.expect),
    ]
    return braced(f"scenario {name_text(scenario.name)} of {name_text(scenario.design)}", lines)


def _passage_line(keyword: str, passage: Passage) -> str:
    when = None if passage.step is None else f"at {passage.step}"
    return " ".join(filter(None, (keyword, name_text(passage.port), passage.colour, when)))


def _claim_lines(claim: Claim) -> list[str]:
    given = f" given {', '.join(map(name_text, claim.given))}" if claim.given else ""
    heading = f"claim {name_text(claim.name)}{given}:"
    body = claim_text(claim)
    is_short = len(heading) + len(body) < _LINE_WIDTH
    return [f"{heading} {body}"] if is_short else [heading, INDENT + body]
