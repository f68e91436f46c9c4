"""The three ways in which trains come together: they touch, merge or meet."""

from collections.abc import Callable, Hashable

from yardspec.engines.reference.colours import mix_colours
from yardspec.engines.reference.events import Log, Merged, Met, Touched
from yardspec.engines.reference.state import Transit
from yardspec.model import Board, Edge, Rails


def touch(board: Board, transits: list[Transit], log: Log) -> list[Transit]:
    after: list[Transit] = []
    for together in grouped(transits, lambda transit: transit.position):
        cell = board[together[0].position]
        if not isinstance(cell, Rails):
            # On a painter both trains have its colour already; a splitter's two do not touch.
            after += together
        elif cell.is_crossing:
            after += touch_crossing(together, log)
        else:
            after += touch_segment(together, log)
    return after


def touch_segment(in_cell: list[Transit], log: Log) -> list[Transit]:
    """Trains on the same segment mix. Those on different segments do not."""
    after: list[Transit] = []
    for on_segment in grouped(in_cell, lambda transit: frozenset((transit.entry, transit.exit))):
        after += _mixed("touch_segment", on_segment, log)
    return after


def touch_crossing(in_cell: list[Transit], log: Log) -> list[Transit]:
    """All trains on a crossing mix."""
    return _mixed("touch_crossing", in_cell, log)


def merge(transits: list[Transit], log: Log) -> list[Transit]:
    """Trains that leave a cell by the same side become one train, of their mixed colour."""
    after: list[Transit] = []
    for together in grouped(transits, _way_out):
        first = together[0]
        colours = tuple(transit.colour for transit in together)
        result = mix_colours(colours)
        if len(together) > 1:
            log.append(Merged("merge", first.position, first.exit, colours, result))
        after.append(first._replace(colour=result))
    return after


def meet(transits: list[Transit], log: Log) -> list[Transit]:
    """Two trains that pass head-on over the edge between two cells mix, whatever the cells."""
    after: list[Transit] = []
    for together in grouped(transits, lambda t: frozenset((_way_out(t), _way_out(t).facing))):
        first = together[0]
        colours = tuple(transit.colour for transit in together)
        result = mix_colours(colours)
        if len(together) > 1:
            log.append(Met("meet", first.position, first.exit, colours, result))
        after += [transit._replace(colour=result) for transit in together]
    return after


def grouped(transits: list[Transit], key: Callable[[Transit], Hashable]) -> list[list[Transit]]:
    groups: dict[Hashable, list[Transit]] = {}
    for transit in transits:
        groups.setdefault(key(transit), []).append(transit)
    return list(groups.values())


def _way_out(transit: Transit) -> Edge:
    return Edge(transit.position, transit.exit)


def _mixed(rule: str, together: list[Transit], log: Log) -> list[Transit]:
    colours = tuple(transit.colour for transit in together)
    result = mix_colours(colours)
    if len(together) > 1:
        log.append(Touched(rule, together[0].position, colours, result))
    return [transit._replace(colour=result) for transit in together]
