"""Reading a `gadget` block."""

from collections.abc import Iterator, Mapping, Sequence

from yardspec.formats.document import Detail
from yardspec.formats.grids import default_board, laid_at
from yardspec.formats.mistakes import shown, unknown
from yardspec.formats.validation import (
    design_faults,
    fits,
    layout_faults,
    naming_faults,
    part_faults,
)
from yardspec.formats.yard import words
from yardspec.formats.yard.conditions import read_condition
from yardspec.formats.yard.grid import Grid
from yardspec.formats.yard.holes import noted_as_sketch, settle_holes
from yardspec.formats.yard.legend import Legend
from yardspec.formats.yard.levels import Block, read_turns
from yardspec.formats.yard.source import Node, Source, pieces
from yardspec.model import (
    Assumption,
    Board,
    Cell,
    Claim,
    ClaimKind,
    Design,
    Gadget,
    Part,
    Passage,
    Port,
    Position,
    Promise,
    Rules,
    Scenario,
)
from yardspec.support.errors import InputError

Scope = Mapping[str, Gadget | None]
"""The gadgets that can be placed, by name. `None` is one that has a mistake of its own."""


def read_gadget(source: Source, node: Node, scope: Scope) -> Gadget | None:
    _, name, _, *statements = pieces(node)
    block = Block(source, name, statements)
    title, rules = block.title(), block.rules()
    before = source.mistake_count
    legend = Legend(source, block.only("legend"))
    grid = block.grid(legend)
    if grid and grid.holes:
        settle_holes(grid, [Grid(source, pieces(d)[-1], legend) for d in block.every("design")])
    placed = [_part(source, place, scope) for place in block.every("place")]
    parts = tuple(part for part in placed if part)
    board = _flat_board(grid, parts, len(parts) == len(placed)) if grid else None
    if board:
        source.report(part_faults(parts, board))
    # Designs are compared with the board, which tells nothing unless the board is right.
    is_sound = source.mistake_count == before and len(parts) == len(placed)
    gadget = Gadget(
        source.text_of(name),
        board or Board.filled(1, 1),
        tuple(_port(source, port) for port in block.every("port")),
        tuple(_assumption(source, assumption) for assumption in block.every("assume")),
        tuple(_claim(source, claim) for claim in block.every("claim")),
        parts,
        tuple(_designs(block, legend, parts, board if is_sound else None)),
        tuple(_scenario(source, scenario) for scenario in block.every("scenario")),
        rules or Rules.PAPER,
        title,
        bool(rules),
        legend.tiles,
    )
    gadget = noted_as_sketch(gadget, grid) if grid else gadget
    source.note(gadget, {"name": name})
    legend.note_unused()
    source.report(naming_faults(gadget))
    if board:
        source.report(layout_faults(gadget))
    return gadget if source.mistake_count == before and is_sound else None


def _part(source: Source, node: Node, scope: Scope) -> Part | None:
    name, placed, at, mirrored, turn = pieces(node)
    wanted, before = source.text_of(placed), source.mistake_count
    position, turns = source.position(at), read_turns(source, turn)
    if wanted not in scope:
        cause = unknown("gadget", wanted, scope)
        if "did you mean" not in cause:
            cause = f"unknown gadget {shown(wanted)}; define it in this file, or `import` it"
        source.complain(placed, cause, missing=wanted)
    if (gadget := scope.get(wanted)) is None or source.mistake_count > before:
        return None
    part = Part(source.text_of(name), gadget, position, turns, bool(mirrored))
    return source.note(part, {"name": name, "at": at})


def _flat_board(grid: Grid, parts: Sequence[Part], has_every_part: bool) -> Board | None:
    """The board with the cells of the parts in place of its stars."""
    if grid.board is None:
        return None
    cells: dict[Position, Cell] = {}
    for part in parts:
        if not fits(part.mark(), grid.board):
            has_every_part = False
            continue
        inside = dict(laid_at(part.oriented(part.gadget.board), part.at))
        if unstarred := inside.keys() - grid.stars:
            cause = f"this cell is under part {shown(part.name)}, so it must be written `*`"
            grid.source.add(InputError(cause, grid.place(min(unstarred))))
        if inside.keys() & cells.keys():
            # Reported as an overlap, once the gadget is whole.
            has_every_part = False
            break
        cells.update(inside)
    if has_every_part:
        _refuse_stray_stars(grid, cells)
    board = grid.board.with_cells(cells)
    grid.source.document.note(board, grid.place)
    return board


def _refuse_stray_stars(grid: Grid, covered: Mapping[Position, Cell]) -> None:
    if stray := grid.stars - covered.keys():
        cause = "`*` stands for a cell of a placed gadget, and none is placed over this cell"
        grid.source.complain(grid.offset_of(min(stray)), cause, missing="place")


def _designs(
    block: Block, legend: Legend, parts: Sequence[Part], board: Board | None
) -> Iterator[Design]:
    source = block.source
    for node in block.every("design"):
        name, choices, rows = pieces(node)
        before = source.mistake_count
        grid = Grid(source, rows, legend)
        drawn = grid.board
        if board and drawn and (drawn.width, drawn.height) == (board.width, board.height):
            drawn = _with_parts_rails(grid, drawn, _chosen_boards(source, choices, parts))
            drawn = drawn.with_cells({hole: board[hole] for hole in grid.holes})
        if board and drawn and source.mistake_count == before:
            source.document.note(drawn, grid.place)
            design = source.note(Design(source.text_of(name), drawn), {"name": name})
            source.report(design_faults(design, board))
            yield design
        else:
            yield source.note(Design(source.text_of(name), Board.filled(1, 1)), {"name": name})


def _with_parts_rails(grid: Grid, drawn: Board, chosen: Sequence[tuple[Part, Board]]) -> Board:
    cells: dict[Position, Cell] = {}
    for part, board in chosen:
        cells.update(laid_at(part.oriented(board), part.at))
    _refuse_stray_stars(grid, cells)
    return drawn.with_cells({star: cells.get(star) for star in grid.stars})


def _chosen_boards(
    source: Source, choices: Node, parts: Sequence[Part]
) -> list[tuple[Part, Board]]:
    """Each part with the design that `with` names, else its first, else its bare board."""
    by_name = {part.name: part for part in parts}
    chosen: dict[str, Board] = {}
    for choice in pieces(choices):
        part_token, design_token = pieces(choice)
        name, design = source.text_of(part_token), source.text_of(design_token)
        if name not in by_name:
            source.complain(part_token, unknown("part", name, by_name), missing=name)
            continue
        boards = {known.name: known.board for known in by_name[name].gadget.designs}
        if name in chosen:
            source.complain(part_token, f"a design for {shown(name)} is already chosen")
        elif design in boards:
            chosen[name] = boards[design]
        else:
            source.complain(design_token, unknown("design", design, boards))
    return [(part, chosen.get(part.name) or default_board(part.gadget)) for part in parts]


def _port(source: Source, node: Node) -> Port:
    role, name, at, side = pieces(node)
    port = Port(
        source.text_of(name),
        "input" if role.type == "INPUT" else "output",
        source.position(at),
        source.word(side, words.SIDES),
    )
    return source.note(port, {"name": name, "at": at, "side": side})


def _scenario(source: Source, node: Node) -> Scenario:
    name, design, *statements = pieces(node)
    block = Block(source, name, statements)
    scenario = Scenario(
        source.text_of(name),
        source.text_of(design),
        tuple(_passage(source, entry) for entry in block.every("enter")),
        tuple(_passage(source, leaving) for leaving in block.every("exit")),
        block.expectation(),
    )
    return source.note(scenario, {"name": name, "design": design})


def _passage(source: Source, node: Node) -> Passage:
    port, colour, step = pieces(node)
    passage = Passage(
        source.text_of(port),
        source.word(colour, words.COLOURS) if colour else None,
        source.number(step) if step else None,
    )
    return source.note(passage, {"port": port, "step": step})


def _assumption(source: Source, node: Node) -> Assumption:
    name, condition = pieces(node)
    assumption = Assumption(source.text_of(name), read_condition(source, condition))
    return source.note(assumption, {"name": name})


def _claim(source: Source, node: Node) -> Claim:
    name, given, mode, condition = pieces(node)
    promise = _promise(source, mode) if mode.data == "promise" else None
    claim = Claim(
        source.text_of(name),
        ClaimKind.WORKS if promise else ClaimKind(pieces(mode)[0].type.lower()),
        read_condition(source, condition),
        tuple(map(source.text_of, pieces(given))),
        promise,
    )
    details: dict[Detail, Node] = {"name": name}
    details.update(enumerate(pieces(given)))
    return source.note(claim, details)


def _promise(source: Source, node: Node) -> Promise:
    design, within, when = pieces(node)
    promise = Promise(
        source.text_of(design),
        source.number(within),
        read_condition(source, when) if when else None,
    )
    return source.note(promise, {"design": design, "within": within})
