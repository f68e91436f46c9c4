"""Trains that come together, or nearly: in every cell, in all colours, and after every tile."""

from collections.abc import Iterable, Sequence
from itertools import combinations, combinations_with_replacement, permutations, product

from yardspec.conformance.catalogue.bench import (
    BLUE,
    EAST,
    GREEN,
    HERE,
    NORTH,
    PURPLE,
    RED,
    SOUTH,
    WEST,
    YELLOW,
    Cells,
    Feed,
    Trial,
    Trials,
    bench,
    joined,
    rails_name,
    straight,
)
from yardspec.conformance.generation.pieces import ALL_RAILS, COLOURS, open_sides, trunk
from yardspec.conformance.rulebook import RULE_NAMES
from yardspec.model import Cell, Colour, Painter, Position, Rails, Rules, Segment, Side, Splitter
from yardspec.model.cells import turned_cell

_NEXT, _THIRD = Position(1, 0), Position(2, 0)
_CROSSING = Rails(Segment.EAST_WEST, Segment.NORTH_SOUTH)
_DOUBLE_TURN = Rails(Segment.NORTH_WEST, Segment.SOUTH_EAST)
# Switches that lie along a row, with the trunk to the east and to the west.
_JOIN = Rails(Segment.EAST_WEST, Segment.SOUTH_EAST)
_FORK = Rails(Segment.EAST_WEST, Segment.SOUTH_WEST)


def trials(rules: Rules) -> Trials:
    for family in (_in_each_cell, _pairs, _crowds, _near_misses, _on_each_edge):
        yield from family(rules)
    for name, trial in (*_in_succession(rules), *_in_order(rules)):
        for turns in range(4):
            yield f"{name}/going_{EAST.turned(turns)}", trial.turned(turns)


def _at_once(cell: Cell, sides: Iterable[Side], colours: Iterable[Colour], rules: Rules) -> Trial:
    feeds = [Feed(side, [colour]) for side, colour in zip(sides, colours, strict=False)]
    return bench({HERE: cell}, feeds, rules)


def _rule_for(rails: Rails, sides: Sequence[Side]) -> str:
    if rails.is_switch and (len(sides) == 3 or trunk(rails) not in sides):
        return "merge"
    return "touch_crossing" if rails.is_crossing else "touch_segment"


def _in_each_cell(rules: Rules) -> Trials:
    for rails, count in product(ALL_RAILS, (2, 3, 4)):
        for sides in combinations(open_sides(rails), count):
            name = f"{_rule_for(rails, sides)}/{rails_name(*rails.segments)}/from_{joined(sides)}"
            for colours in _telling_colours(rails, sides):
                yield f"{name}/{joined(colours)}", _at_once(rails, sides, colours, rules)


def _telling_colours(rails: Rails, sides: Sequence[Side]) -> list[Sequence[Colour]]:
    """Colours that show who mixed with whom, and one colour, which shows who is left."""
    count = len(sides)
    alike = [GREEN] * count
    if count == 2:
        return [(RED, BLUE), alike]
    if rails.is_crossing:
        return [alike, *([*alike[:odd], RED, *alike[odd + 1 :]] for odd in range(count))]
    if rails.is_switch:
        # The trunk's train touches the active branch's, and then that one merges with the third.
        stem = trunk(rails)
        order = [stem, *(segment.other_end(stem) for segment in rails.segments)]
        telling = ((RED, BLUE, PURPLE), (RED, RED, BLUE), (RED, BLUE, BLUE))
        return [alike, *([each[order.index(side)] for side in sides] for each in telling)]
    return [alike, (RED, BLUE, YELLOW, RED)[:count], (YELLOW, RED, RED, BLUE)[:count]]


def _pairs(rules: Rules) -> Trials:
    """Each pair of colours in each kind of meeting. The boards take turns to face each way."""
    kinds = {
        "mix_colours": (_CROSSING, (WEST, NORTH)),
        "merge": (_JOIN, (WEST, SOUTH)),
        "touch_segment/head_on": (straight(WEST), (WEST, EAST)),
        "touch_segment/apart_on_a_double_turn": (_DOUBLE_TURN, (WEST, EAST)),
        "touch_segment/apart_on_a_switch": (_JOIN, (EAST, SOUTH)),
    }
    for turns, pair in enumerate(product(COLOURS, repeat=2)):
        for name, (rails, sides) in kinds.items():
            if "apart" not in name or COLOURS.index(pair[0]) < COLOURS.index(pair[1]):
                turned = [side.turned(turns) for side in sides]
                yield (
                    f"{name}/{joined(pair)}",
                    _at_once(turned_cell(rails, turns), turned, pair, rules),
                )
        feeds = [Feed(WEST, pair[:1]), Feed(EAST, pair[1:], at=_NEXT)]
        yield f"meet/{joined(pair)}", bench({HERE: _JOIN, _NEXT: _FORK}, feeds, rules).turned(turns)


def _crowds(rules: Rules) -> Trials:
    """Three and four trains. Where the order of mixing matters, the case is unspecified."""
    sets = [
        *combinations_with_replacement(COLOURS, 3),
        *combinations_with_replacement((RED, YELLOW, BLUE), 4),
        *((colour,) * 4 for colour in COLOURS[3:]),
    ]
    for turns, colours in enumerate(sets):
        sides = [side.turned(turns) for side in Side]
        yield f"touch_crossing/{joined(colours)}", _at_once(_CROSSING, sides, colours, rules)
    triples = [*product((RED, BLUE, PURPLE), repeat=3), *permutations((RED, YELLOW, BLUE))]
    triples += [(colour,) * 3 for colour in COLOURS if colour not in (RED, BLUE, PURPLE)]
    triples += [(GREEN, GREEN, RED), (GREEN, RED, GREEN), (RED, GREEN, GREEN)]
    for turns, colours in enumerate(triples):
        trial = _at_once(_JOIN, (EAST, WEST, SOUTH), colours, rules)
        yield f"merge/three_on_a_switch/{joined(colours)}", trial.turned(turns)
        first, second, oncoming = ([colour] for colour in colours)
        feeds = [Feed(WEST, first), Feed(SOUTH, second), Feed(EAST, oncoming, at=_NEXT)]
        trial = bench({HERE: _JOIN, _NEXT: _FORK}, feeds, rules)
        yield f"meet/while_merging/{joined(colours)}", trial.turned(turns)


def _near_misses(rules: Rules) -> Trials:
    """One train enters a cell as another leaves it by a different side. They do not mix."""
    for rails in ALL_RAILS:
        for first, second in permutations(open_sides(rails), 2):
            if not rails.is_switch and not any(
                {first, second} == set(s.sides) for s in rails.segments
            ):
                feeds = [Feed(first, [RED]), Feed(second, [BLUE], delay=1)]
                name = f"{_rule_for(rails, ())}/{rails_name(*rails.segments)}/{first}_then_{second}"
                yield name, bench({HERE: rails}, feeds, rules)
    for turns, (first, second) in enumerate(((WEST, SOUTH), (SOUTH, WEST)) * 2):
        feeds = [Feed(first, [RED]), Feed(second, [BLUE], delay=1)]
        trial = bench({HERE: _JOIN}, feeds, rules).turned(turns)
        yield f"merge/not_{first.turned(turns)}_then_{second.turned(turns)}", trial
    below = Position(0, 1)
    for delay, turns in product((0, 1), range(2)):
        feeds = [Feed(WEST, [RED]), Feed(EAST, [BLUE], delay, Position(1, 1))]
        lanes: Cells = dict.fromkeys((HERE, _NEXT, below, Position(1, 1)), straight(WEST))
        name = f"meet/not_in_the_next_lane/delay_{delay}/turned_{90 * turns}"
        yield name, bench(lanes, feeds, rules).turned(turns)


def _on_each_edge(rules: Rules) -> Trials:
    """Head-on between any two cells. Each is given as the western one, with its way in."""
    cells: dict[str, tuple[Cell, Side]] = {
        "straight": (straight(WEST), WEST),
        "turn": (Rails(Segment.NORTH_EAST), NORTH),
        "crossing": (_CROSSING, WEST),
        "double_turn": (_DOUBLE_TURN, SOUTH),
        "trunk": (_JOIN, WEST),
        "branch": (_FORK, WEST),
        "painter": (Painter(Segment.EAST_WEST, YELLOW), WEST),
        "curved_painter": (Painter(Segment.NORTH_EAST, YELLOW), NORTH),
    }
    for (west, (first, way_in)), (east, (second, other_way_in)) in product(cells.items(), repeat=2):
        core = {HERE: first, _NEXT: turned_cell(second, 2)}
        feeds = [Feed(way_in, [RED]), Feed(other_way_in.opposite, [BLUE], at=_NEXT)]
        trial = bench(core, feeds, rules)
        yield f"meet/{west}_beside_{east}", trial
        yield f"meet/{west}_above_{east}", trial.turned(1)


def _in_succession(rules: Rules) -> Trials:
    """A train that has just been made or changed takes part in whatever comes next."""
    makers: dict[str, tuple[str, Cell, list[Feed]]] = {
        "painter": ("admit_painter", Painter(Segment.EAST_WEST, BLUE), [Feed(WEST, [GREEN])]),
        "splitter_left": ("split_colour", Splitter(NORTH), [Feed(NORTH, [PURPLE])]),
        "splitter_right": ("split_colour", Splitter(SOUTH), [Feed(SOUTH, [GREEN])]),
        "merge": ("merge", _JOIN, [Feed(WEST, [BLUE]), Feed(SOUTH, [BLUE])]),
        "mixing_merge": ("merge", _JOIN, [Feed(WEST, [BLUE]), Feed(SOUTH, [RED])]),
        "crossing": ("touch_crossing", _CROSSING, [Feed(WEST, [BLUE]), Feed(NORTH, [RED])]),
    }
    onward = Rails(Segment.SOUTH_WEST, Segment.EAST_WEST)
    takers: dict[str, tuple[Cells, list[Feed]]] = {
        "admit_painter": ({_NEXT: Painter(Segment.EAST_WEST, RED)}, []),
        "admit_splitter": ({_NEXT: Splitter(WEST)}, []),
        f"flip_{rules}": ({_NEXT: _JOIN}, [Feed(EAST, [RED], 4, _NEXT)]),
        "merge": ({_NEXT: _JOIN}, [Feed(SOUTH, [RED], 1, _NEXT)]),
        "touch_crossing": ({_NEXT: _CROSSING}, [Feed(SOUTH, [RED], 1, _NEXT)]),
        "meet": ({_NEXT: _JOIN, _THIRD: _FORK}, [Feed(EAST, [RED], 1, _THIRD)]),
        "touch_segment": ({_NEXT: _JOIN, _THIRD: onward}, [Feed(SOUTH, [RED], 2, _THIRD)]),
    }
    for (maker, (first_rule, cell, feeds)), taker in product(makers.items(), takers):
        cells, more = takers[taker]
        trial = bench({HERE: cell, **cells}, feeds + more, rules)
        yield f"{max(first_rule, taker, key=RULE_NAMES.index)}/{taker}_just_after_{maker}", trial


def _in_order(rules: Rules) -> Trials:
    """One train takes part in two mixings, or a mixing and a painting, within a step or two."""
    oncoming = Feed(EAST, [PURPLE], at=_NEXT)
    feeds = [Feed(WEST, [RED]), Feed(NORTH, [BLUE]), oncoming]
    yield "meet/straight_after_a_crossing", bench({HERE: _CROSSING, _NEXT: _FORK}, feeds, rules)
    feeds = [Feed(WEST, [RED], 1), oncoming._replace(colours=[BLUE, PURPLE])]
    yield "meet/straight_after_a_touch", bench({HERE: straight(WEST), _NEXT: _FORK}, feeds, rules)
    feeds = [Feed(WEST, [RED]), Feed(EAST, [BLUE], at=_NEXT), Feed(NORTH, [PURPLE], 1, _NEXT)]
    yield "meet/straight_before_a_crossing", bench({HERE: _JOIN, _NEXT: _CROSSING}, feeds, rules)
    feeds = [Feed(side, [GREEN], at=at) for at, side in ((HERE, WEST), (_NEXT, EAST))]
    feeds += [Feed(SOUTH, [GREEN], at=at) for at in (HERE, _NEXT)]
    yield "meet/two_merges", bench({HERE: _JOIN, _NEXT: _FORK}, feeds, rules)
    feeds = [Feed(WEST, [GREEN]), Feed(EAST, [GREEN], at=_THIRD)]
    for rails in (straight(WEST), _CROSSING, _JOIN):
        west, east = Painter(Segment.EAST_WEST, RED), Painter(Segment.EAST_WEST, BLUE)
        name = f"{_rule_for(rails, (WEST, EAST))}/{rails_name(*rails.segments)}/between_painters"
        yield name, bench({HERE: west, _NEXT: rails, _THIRD: east}, feeds, rules)
