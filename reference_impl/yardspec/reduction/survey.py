"""The certificate's first step: the board is what its marks say, and nothing more."""

from collections.abc import Mapping
from dataclasses import dataclass

from yardspec.model import Gadget, Level, Mark, Part, Position, Rock
from yardspec.proving.counting.facts import Piece
from yardspec.proving.counting.network import Network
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
        if mark.gadget != GREEN_AREA:
            parts.append(_sealed_part(mark, library, network))
        elif tile := next((cell for cell in cells if board[cell] is not None), None):
            raise CertificateError(f"{mark.name} is not free at {tile}")
        else:
            areas.append(network.area_piece(mark.name, set(cells)))
    for position, cell in board.items():
        if isinstance(cell, Rock) or position in covered:
            continue
        if cell is not None or len(network.border_of([position])) != 2:
            raise CertificateError(f"{position} is not rock, nor part of a gadget or a sealed lane")
    return Survey(network, parts, areas, list(network.pieces_outside(covered)))


def _sealed_part(mark: Mark, library: Mapping[str, Gadget], network: Network) -> Part:
    if mark.gadget not in library:
        raise CertificateError(f"{mark.name} is a {mark.gadget}, which is not in the library")
    part = Part(mark.name, library[mark.gadget], mark.at, mark.turns)
    if part.mark(mark.label) != mark:
        raise CertificateError(f"{mark.name} does not have the size of {mark.gadget}")
    if position := network.difference_from(part):
        raise CertificateError(f"{mark.name} differs from {mark.gadget} at {position}")
    if leak := network.leak_in(part):
        where = f"to the {leak.side} of {leak.position}"
        raise CertificateError(f"{mark.name} is open {where}, where it has no port")
    return part
