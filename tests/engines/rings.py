"""Trains on rings of their own. With coprime lengths, the whole state repeats very late."""

from yardspec.model import Board, Colour, Departure, Position, Rails, Segment, Side

NINE_PRIMES = (3, 5, 7, 11, 13, 17, 19, 23, 29)


def ring(left, top, width, height):
    """A rectangle of rails, with a station to the west of its top left corner."""
    right, bottom = left + width, top + height - 1
    cells = {}
    for x in range(left + 1, right):
        cells[Position(x, top)] = cells[Position(x, bottom)] = Rails(Segment.EAST_WEST)
    for y in range(top, bottom):
        cells[Position(left + 1, y)] = cells[Position(right, y)] = Rails(Segment.NORTH_SOUTH)
    return cells | {
        Position(left, top): Departure(Side.EAST, (Colour.RED,)),
        Position(left + 1, top): Rails(Segment.EAST_WEST, Segment.SOUTH_EAST),
        Position(right, top): Rails(Segment.SOUTH_WEST),
        Position(right, bottom): Rails(Segment.NORTH_WEST),
        Position(left + 1, bottom): Rails(Segment.NORTH_EAST),
    }


def rings(widths=NINE_PRIMES):
    """Each ring is two rows high, so its length is twice its width."""
    cells = {}
    for number, width in enumerate(widths):
        cells |= ring(0, 2 * number, width, 2)
    return Board.filled(max(widths) + 1, 2 * len(widths)).with_cells(cells)
