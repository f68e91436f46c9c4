"""Seeded small levels, and an exhaustive search that shares nothing with the solver."""

from itertools import combinations, permutations
from random import Random

from yardspec.engines import reference
from yardspec.engines.reference.colours import mix_colours, split_colour
from yardspec.model import (
    Arrival,
    Board,
    Colour,
    Departure,
    Edge,
    Level,
    Painter,
    Rails,
    Rock,
    Rules,
    Segment,
    Side,
    Splitter,
    Verdict,
)

EVERY_RAILS = [
    *map(Rails, Segment),
    *(Rails(*pair) for pair in permutations(Segment, 2) if Rails(*pair).is_switch),
    *(Rails(*pair) for pair in combinations(Segment, 2) if not Rails(*pair).is_switch),
]


def small_level(seed, most_free=7):
    """Its tiles face free cells and its colours are plausible, so that few fail at a glance."""
    dice = Random(seed)
    while (board := _board(dice, most_free)) is None:
        pass
    return Level(f"small_{seed}", board, dice.choice(list(Rules)))


def _board(dice, most_free):
    board = Board.filled(*dice.choice([(3, 3), (4, 2), (4, 3), (3, 4), (5, 2), (4, 4), (5, 3)]))
    kinds = ["departure"] * dice.choice([1, 1, 2, 2, 3]) + ["arrival"] * dice.choice([1, 1, 2])
    kinds += dice.choices(["painter", "splitter", "rock", "rock"], k=dice.choice([0, 0, 1, 1, 2]))
    kinds += ["rock"] * (len(board.cells) - len(kinds) - most_free)
    places = dice.sample([position for position, _ in board.items()], len(kinds))
    if not _is_connected({position for position, _ in board.items()} - set(places)):
        return None
    tiles = {}
    for position, kind in zip(places, kinds, strict=True):
        beside = {side: position.neighbour(side) for side in Side}
        open_sides = [side for side, p in beside.items() if p in board and p not in places]
        if (tile := _tile(dice, kind, open_sides)) is None:
            return None
        tiles[position] = tile
    arrivals = [position for position, tile in tiles.items() if isinstance(tile, Arrival)]
    wanted = _plausible_colours(dice, list(tiles.values()))
    if len(wanted) < len(arrivals):
        return None
    for number, position in enumerate(arrivals):
        tiles[position] = Arrival(tiles[position].sides, tuple(wanted[number :: len(arrivals)]))
    return board.with_cells(tiles)


def _is_connected(cells):
    found = sorted(cells)[:1]
    for cell in found:
        found += [p for p in map(cell.neighbour, Side) if p in cells and p not in found]
    return len(found) == len(cells) > 2


def _tile(dice, kind, open_sides):
    colours = dice.choices(list(Colour), [4, 4, 4, 1, 1, 1, 1], k=dice.choice([1, 1, 1, 2, 2, 3]))
    dice.shuffle(open_sides)
    if kind == "rock":
        return Rock()
    if kind == "departure" and open_sides:
        return Departure(open_sides[0], tuple(colours))
    if kind == "arrival" and open_sides:
        return Arrival(frozenset(open_sides[: dice.choice([1, 1, 2])]), tuple(colours))
    if kind == "painter" and len(open_sides) > 1:
        return Painter(Segment.joining(*open_sides[:2]), colours[0])
    if kind == "splitter":
        ways_in = (s for s in open_sides if {s.turned(1), s.turned(-1)} <= set(open_sides))
        return next(map(Splitter, ways_in), None)
    return None


def _plausible_colours(dice, tiles):
    trains = [colour for tile in tiles if isinstance(tile, Departure) for colour in tile.colours]
    for tile in tiles:
        dice.shuffle(trains)
        if isinstance(tile, Painter):
            trains[0] = tile.colour
        elif isinstance(tile, Splitter):
            trains[:1] = split_colour(trains[0])
        elif len(trains) > 1 and dice.random() < 0.2:
            trains[:2] = [mix_colours(trains[:2])] * dice.choice([1, 2])
    return trains


def smallest_size(board, rules):
    """The least (cells, doubles) that wins with the drawn rails kept, or None."""
    best = None

    def may_beat(partial):
        return best is None or partial.track_count() < best

    for winner in winners(board, rules, may_beat):
        best = winner.track_count()
    return best


def winners(board, rules, is_promising=lambda _: True):
    """Try all rails in each cell when a train first enters it. Some that win have unused ones."""

    def go_on(board, decided, state):
        seen = set()
        while is_promising(board) and state not in seen:
            seen.add(state)
            for position, side, _ in sorted(state.trains):
                if position not in decided and _is_free(board, position):
                    for rails in _choices(board, decided, position, side):
                        laid = board.with_cells({position: rails})
                        yield from go_on(laid, decided | {position}, state)
                    return
            step = reference.step(board, rules, state)
            if step.verdict is Verdict.WON:
                yield board
            if step.verdict is not None:
                return
            state = step.after

    return go_on(board, frozenset(), reference.State())


def _is_free(board, position):
    return position in board and (board[position] is None or isinstance(board[position], Rails))


def _choices(board, decided, position, entry):
    kept = board[position].segments if board[position] else ()
    if len(kept) == 2:
        return [board[position]]
    # A new segment that ends at a wall is unused or fatal.
    walls = {side for side in Side if _is_wall(board, decided, Edge(position, side).facing)}
    return [
        rails
        for rails in EVERY_RAILS
        if any(entry in segment.sides for segment in rails.segments)
        and set(kept) <= set(rails.segments)
        and all(segment in kept or walls.isdisjoint(segment.sides) for segment in rails.segments)
    ]


def _is_wall(board, decided, edge):
    match board[edge.position] if edge.position in board else Rock():
        case Rock():
            return True
        case Departure(side=side):
            return edge.side is not side
        case Arrival(sides=sides) | Painter(segment=Segment(sides=sides)):
            return edge.side not in sides
        case Splitter(side=side):
            return edge.side is side.opposite
        case Rails(segments=segments) if edge.position in decided:
            return all(edge.side not in segment.sides for segment in segments)
    return False
