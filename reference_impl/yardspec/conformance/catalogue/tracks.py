"""Trains that are accepted: rails, painters and splitters from each side, and switches in use."""

from collections.abc import Sequence
from itertools import combinations, product

from yardspec.conformance.catalogue.bench import (
    BLUE,
    EAST,
    GREEN,
    HERE,
    NORTH,
    RED,
    SOUTH,
    WEST,
    YELLOW,
    Feed,
    Trial,
    Trials,
    bench,
    joined,
    rails_name,
    station,
    straight,
)
from yardspec.conformance.generation.pieces import ALL_RAILS, COLOURS, SWITCHES, open_sides, trunk
from yardspec.model import (
    Board,
    Cell,
    Colour,
    Departure,
    Outcome,
    Painter,
    Position,
    Rails,
    Rules,
    Segment,
    Side,
    Splitter,
    Verdict,
)

_LARGEST_SIDE = 63


def trials(rules: Rules) -> Trials:
    for family in (_rails, _painters, _splitters, _switches, _sizes):
        yield from family(rules)


def _rails(rules: Rules) -> Trials:
    for rails in ALL_RAILS:
        name = rails_name(*rails.segments)
        for side in open_sides(rails):
            chooses = rails.is_switch and side is trunk(rails)
            rule = "admit_switch" if chooses else "admit_rails"
            yield f"{rule}/{name}/from_{side}", bench({HERE: rails}, [Feed(side, [RED])], rules)
            if not chooses:
                queue = Feed(side, [RED, BLUE, YELLOW])
                yield f"{rule}/{name}/three_from_{side}", bench({HERE: rails}, [queue], rules)
    shapes = (
        straight(WEST),
        Rails(Segment.SOUTH_WEST),
        Rails(Segment.EAST_WEST, Segment.NORTH_SOUTH),
        Rails(Segment.NORTH_WEST, Segment.SOUTH_EAST),
        Rails(Segment.EAST_WEST, Segment.NORTH_EAST),
    )
    for rails, colour in product(shapes, COLOURS[1:]):
        trial = bench({HERE: rails}, [Feed(WEST, [colour])], rules)
        yield f"admit_rails/{rails_name(*rails.segments)}/keeps_{colour}", trial


def _painters(rules: Rules) -> Trials:
    for segment in Segment:
        core = {HERE: Painter(segment, GREEN)}
        name = f"admit_painter/{rails_name(segment)}"
        for side in segment.sides:
            yield f"{name}/from_{side}", bench(core, [Feed(side, [RED])], rules)
            yield f"{name}/three_from_{side}", bench(core, [Feed(side, [RED, BLUE, RED])], rules)
        first, second = segment.sides
        yield f"{name}/both_ways", bench(core, [Feed(first, [RED]), Feed(second, [BLUE])], rules)
    for colour, paint in product(COLOURS, repeat=2):
        trial = bench({HERE: Painter(Segment.EAST_WEST, paint)}, [Feed(WEST, [colour])], rules)
        yield f"admit_painter/{colour}_to_{paint}", trial


def _splitters(rules: Rules) -> Trials:
    for side in Side:
        core = {HERE: Splitter(side)}
        yield f"admit_splitter/from_{side}", bench(core, [Feed(side, [RED])], rules)
        yield f"split_colour/all_from_{side}", bench(core, [Feed(side, COLOURS)], rules)
        for colour in COLOURS:
            yield f"split_colour/{colour}/from_{side}", bench(core, [Feed(side, [colour])], rules)


def _switches(rules: Rules) -> Trials:
    """Whatever has crossed a switch, a last train from the trunk shows how it stands."""
    for switch in SWITCHES:
        core, name = {HERE: switch}, f"flip_{rules}/{rails_name(*switch.segments)}"
        stem = trunk(switch)
        branches = [segment.other_end(stem) for segment in switch.segments]
        for count in (2, 3, 5):
            yield f"{name}/{count}_in_a_row", bench(core, [Feed(stem, COLOURS[:count])], rules)
        for branch in branches:
            feeds = [Feed(branch, [RED]), Feed(stem, [BLUE], delay=3)]
            yield f"{name}/after_{branch}", bench(core, feeds, rules)
        feeds = [Feed(branches[0], [RED]), Feed(branches[1], [RED]), Feed(stem, [BLUE], delay=3)]
        yield f"{name}/after_a_merge", bench(core, feeds, rules)
        for others in (*combinations(branches, 1), branches):
            feeds = [Feed(stem, [RED, RED]), *(Feed(branch, [RED]) for branch in others)]
            yield f"{name}/after_{joined([stem, *others])}", bench(core, feeds, rules)
        # Two trains that merged late would flip the bench's own switch twice, and mislead the next.
        feeds = [Feed(stem, [RED]), Feed(branches[0], [RED]), Feed(branches[1], [RED, RED])]
        yield (
            f"merge/{rails_name(*switch.segments)}/three_and_one_behind",
            bench(core, feeds, rules),
        )


def _sizes(rules: Rules) -> Trials:
    """Boards that are long, large or crowded."""
    corridor = _lanes([[RED]], _LARGEST_SIDE - 2)
    crowd = _lanes([(COLOURS * 3)[y % 7 : y % 7 + 9] for y in range(13)], 11)
    for turns, heading in enumerate((EAST, SOUTH, WEST, NORTH)):
        yield f"move/long_way_{heading}", corridor.turned(turns)
        if turns < 2:
            yield f"move/crowd_going_{heading}", crowd.turned(turns)
    small = bench({HERE: Rails(Segment.SOUTH_WEST)}, [Feed(WEST, [RED])], rules)
    for width, height in ((7, 7), (12, 5), (5, 30), (_LARGEST_SIDE, _LARGEST_SIDE)):
        corner = Position(width - small.board.width, height - small.board.height)
        moved = {position.shifted(corner): cell for position, cell in small.board.items()}
        board = Board.filled(width, height).with_cells(moved)
        yield f"move/far_corner_of_{width}x{height}", small._replace(board=board)


def _lanes(queues: Sequence[Sequence[Colour]], length: int) -> Trial:
    rows: list[list[Cell]] = [
        [Departure(EAST, tuple(queue)), *[straight(WEST)] * length, station(WEST, queue)]
        for queue in queues
    ]
    return Trial(Board.from_rows(rows), Outcome(Verdict.WON, length + max(map(len, queues))))
