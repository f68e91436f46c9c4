"""Every filling of a small sketch, judged by listing the reference's states. No solver takes part.

Each claim must assume that only a few trains come in, and nothing of what leaves. None has `ago`.
"""

from dataclasses import replace
from functools import cache
from itertools import combinations, combinations_with_replacement, product

from yardspec.engines import reference
from yardspec.engines.reference.ports import let_in, let_out
from yardspec.model import (
    Arrival,
    ClaimKind,
    Colour,
    Departure,
    Painter,
    Passage,
    Rails,
    Rock,
    Segment,
    Side,
    Splitter,
    Verdict,
)
from yardspec.model.conditions import holds

EVERY_RAIL = list(dict.fromkeys(Rails(a, b) for a in Segment for b in (None, *Segment) if a != b))


def tiles_in(stock):
    sizes = range(1, stock.station_trains + 1)
    side_sets = [frozenset(sides) for n in range(1, 5) for sides in combinations(Side, n)]
    of_kind = {
        "splitter": (Splitter(side) for side in Side),
        "painter": (Painter(segment, colour) for segment in Segment for colour in Colour),
        "departure": (
            Departure(side, colours)
            for side in Side
            for size in sizes
            for colours in product(Colour, repeat=size)
        ),
        "arrival": (
            Arrival(sides, colours)
            for sides in side_sets
            for size in sizes
            for colours in combinations_with_replacement(Colour, size)
        ),
    }
    return [tile for kind in sorted(stock.kinds) for tile in of_kind[kind]]


def fewest_tiles(sketch, stock):
    """Of the fillings in which every claim holds and is not vacuous; None if there is none."""
    holes, tiles = sorted(sketch.holes), tiles_in(stock)
    for count in range(len(holes) + 1):
        for chosen in combinations(holes, count):
            for cells in product(*(tiles if h in chosen else (None, Rock()) for h in holes)):
                board = sketch.gadget.board.with_cells(dict(zip(holes, cells, strict=True)))
                if is_right(replace(sketch.gadget, board=board), any_design=True):
                    return count
    return None


def is_right(gadget, any_design=False):
    """With `any_design`, each `works` claim may have whatever rails suit it."""

    def is_upheld(claim):
        if claim.promise is None:
            return _holds_on_any_rails(gadget, claim)
        if any_design:
            return _some_design_works(gadget, claim, gadget.board)
        return _works(gadget, claim, gadget.design(claim.promise.design).board) is True

    return all(map(is_upheld, gadget.claims))


def _holds_on_any_rails(gadget, claim):
    survives = False
    for taken, says, so_far, _, _ in _steps(gadget, claim, gadget.board, lays_rails=True):
        if taken.verdict is Verdict.WON:
            survives = True
            if claim.kind is ClaimKind.POSSIBLE:
                if says(claim.condition):
                    return True
            elif not (so_far if claim.kind is ClaimKind.ALWAYS else says(claim.condition)):
                return False
    return survives and claim.kind is not ClaimKind.POSSIBLE


def _some_design_works(gadget, claim, board):
    """Rails are laid, in every way, where a train first misses them."""
    outcome = _works(gadget, claim, board)
    if isinstance(outcome, bool):
        return outcome
    designs = (board.with_cells({outcome: rails}) for rails in _rails_for(gadget, outcome))
    return any(_some_design_works(gadget, claim, design) for design in designs)


def _works(gadget, claim, board):
    """True, False, or a bare cell on which a train crashes."""
    is_tested = False
    for taken, says, _, quiet, moved in _steps(gadget, claim, board, lays_rails=False):
        if taken.verdict is Verdict.CRASHED:
            return next(iter(_bare_cells(board, taken.before)), False)
        if taken.verdict is None:
            if quiet >= claim.promise.within:
                return False
        elif claim.promise.when is None or says(claim.promise.when):
            if taken.verdict is not Verdict.WON or not says(claim.condition):
                return False
            is_tested |= moved
    return is_tested


def _steps(gadget, claim, board, lays_rails):
    """Each step of each run that keeps the claim's assumptions, once."""
    comings = _comings(gadget.ports, gadget.assumed_by(claim))
    patience = claim.promise.within if claim.promise else 0
    pending, seen = [(board, reference.State(), (), True, -1, False)], set()
    for board, state, passed, so_far, quiet, moved in pending:
        come = tuple(passage for passage in passed if passage[0] == "entered")
        choices = [((), True)] if quiet < 0 else comings(come, not state.trains)
        for entries, is_alone in choices:
            before = let_in(state, gadget.ports, entries)
            entered = (*passed, *(("entered", e.port, e.colour) for e in entries))
            for laid in _layouts(gadget, board, before) if lays_rails else [board]:
                taken = let_out(reference.step(laid, gadget.rules, before), gadget.ports, 0)
                exited = (("exited", e.port, e.colour) for e in taken.exits)
                says = _judge(now := tuple(sorted((*entered, *exited))), is_alone)
                history = (
                    so_far and says(claim.condition),
                    0 if entries else min(quiet + 1, patience),
                    moved or bool(entries) or taken.verdict is None,
                )
                yield taken, says, *history
                node = (laid, taken.after, now, *history)
                if taken.verdict is not Verdict.CRASHED and node not in seen:
                    seen.add(node)
                    pending.append(node)


@cache
def _comings(ports, assumptions):
    """After some trains have come: which may come next, and whether they are then alone."""

    @cache
    def comings(come, is_empty):
        allowed = []
        for colours in product([None, *Colour], repeat=len(ports)):
            new = [Passage(p.name, c, None) for p, c in zip(ports, colours, strict=True) if c]
            is_alone = not new or (is_empty and len(new) == 1)
            entered = (*come, *(("entered", entry.port, entry.colour) for entry in new))
            if all(map(_judge(entered, is_alone), assumptions)):
                allowed.append((new, is_alone))
        return allowed

    return comings


def _judge(passed, is_alone):
    def value(count):
        return sum(
            (way, port) == (count.way, count.port) and count.colour in (None, colour)
            for way, port, colour in passed
        )

    return lambda condition: holds(condition, value, is_alone)


def _bare_cells(board, state):
    return sorted({p for p, _, _ in state.trains if p in board and board[p] is None})


def _layouts(gadget, board, state):
    bare = _bare_cells(board, state)
    for rails in product(*(_rails_for(gadget, position) for position in bare)):
        yield board.with_cells(dict(zip(bare, rails, strict=True))) if bare else board


def _rails_for(gadget, position):
    """All that do not run off the board."""
    ports = {port.edge for port in gadget.ports}
    return _rails_between(
        frozenset(
            s for s in Side if (position, s) in ports or position.neighbour(s) in gadget.board
        )
    )


@cache
def _rails_between(sides):
    return [r for r in EVERY_RAIL if all(sides.issuperset(each.sides) for each in r.segments)]
