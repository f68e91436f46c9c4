"""The certificate's first step: the board is what its marks say, and nothing more."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cache

from yardspec.model import Board, Gadget, Level, Mark, Part, Position, Rock
from yardspec.proving.facts import Piece
from yardspec.proving.network import Network
from yardspec.reduction.plan import GREEN_AREA


class CertificateError(Exception):
    """A step of the certificate does not hold. The text says which, and where."""


@dataclass(frozen=True)
class Survey:
    network: Network
    parts: list[Part]
    areas: list[Piece]
    lanes: list[Piece]


def survey(level: Level, library: Mapping[str, Gadget]) -> Survey:
    """Each mark holds its gadget, sealed but for its ports. All other cells are lanes or rock."""
    board = level.board.without_rails()
    network = Network(board)
    covered: set[Position] = set()
    parts, areas = [], []
    for mark in level.marks:
        cells = list(mark.cells())
        if not covered.isdisjoint(cells) or not all(cell in board for cell in cells):
            raise CertificateError(f"{mark.name} overlaps another gadget, or the board's edge")
        covered.update(cells)
        expected = _expected(mark, library)
        for position, cell in zip(cells, expected.cells, strict=True):
            if board[position] != cell:
                raise CertificateError(f"{mark.name} differs from {mark.gadget} at {position}")
        if mark.gadget == GREEN_AREA:
            areas.append(network.area_piece(mark.name, set(cells)))
            continue
        parts.append(Part(mark.name, library[mark.gadget], mark.at, mark.turns))
        if leak := network.leak_in(parts[-1]):
            where = f"to the {leak.side} of {leak.position}"
            raise CertificateError(f"{mark.name} is open {where}, where it has no port")
    for position, cell in board.items():
        if isinstance(cell, Rock) or position in covered:
            continue
        if cell is not None or len(network.border_of([position])) != 2:
            raise CertificateError(f"{position} is not rock, nor part of a gadget or a sealed lane")
    return Survey(network, parts, areas, list(network.pieces_outside(covered)))


def _expected(mark: Mark, library: Mapping[str, Gadget]) -> Board:
    if mark.gadget == GREEN_AREA:
        return Board.filled(mark.width, mark.height)
    if mark.gadget not in library:
        raise CertificateError(f"{mark.name} is a {mark.gadget}, which is not in the library")
    board = _turned(library[mark.gadget].board, mark.turns)
    if (board.width, board.height) != (mark.width, mark.height):
        raise CertificateError(f"{mark.name} does not have the size of {mark.gadget}")
    return board


_turned = cache(Board.turned)
