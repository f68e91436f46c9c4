"""Departure and arrival stations: sides, colours, order and counts."""

from collections.abc import Sequence
from itertools import combinations, combinations_with_replacement, permutations, product

from yardspec.conformance.catalogue.bench import (
    BLUE,
    HERE,
    RED,
    WEST,
    YELLOW,
    Feed,
    Trial,
    Trials,
    bench,
    joined,
    straight,
)
from yardspec.conformance.generation.pieces import COLOURS
from yardspec.engines.reference.colours import mix_colours
from yardspec.model import Arrival, Colour, Position, Rules, Side


def trials(rules: Rules) -> Trials:
    for family in (_departures, _sides, _colours, _together, _counts):
        yield from family(rules)


def _arriving(
    wants: Sequence[Colour], feeds: Sequence[Feed], rules: Rules, sides: Sequence[Side] = ()
) -> Trial:
    entrances = frozenset(sides or [feed.side for feed in feeds])
    return bench({HERE: Arrival(entrances, tuple(wants))}, feeds, rules)


def _departures(rules: Rules) -> Trials:
    for count, side in product(range(1, 10), Side):
        colours = (COLOURS * 2)[count % 5 :][:count]
        yield (
            f"depart/{count}_to_the_{side.opposite}",
            _arriving(colours, [Feed(side, colours)], rules),
        )
    for lengths in ((1, 2), (2, 1), (1, 9), (9, 1), (2, 3, 1, 4)):
        feeds = [Feed(WEST, [RED] * count, at=Position(0, y)) for y, count in enumerate(lengths)]
        lanes = {feed.at: straight(WEST) for feed in feeds}
        yield f"depart/stations_of_{joined(map(str, lengths))}", bench(lanes, feeds, rules)


def _sides(rules: Rules) -> Trials:
    for count, side in product(range(1, 5), Side):
        for sides in combinations(Side, count):
            trial = _arriving([RED], [Feed(side, [RED])], rules, sides)
            yield f"admit_arrival/open_{joined(sides)}/from_{side}", trial
    for first, second in permutations(Side, 2):
        feeds = [Feed(first, [RED]), Feed(second, [BLUE], delay=1)]
        yield f"admit_arrival/{first}_then_{second}", _arriving([RED, BLUE], feeds, rules)


def _colours(rules: Rules) -> Trials:
    bags: list[tuple[Sequence[Colour], Sequence[Colour]]] = [
        *(([wanted], [sent]) for wanted, sent in product(COLOURS, repeat=2)),
        *(([RED, YELLOW, BLUE], order) for order in permutations((RED, YELLOW, BLUE))),
        *(
            ([RED, RED, BLUE], sent)
            for n in (1, 2, 3, 4)
            for sent in product((RED, BLUE), repeat=n)
        ),
        *(([RED, BLUE], sent) for sent in product((RED, BLUE, YELLOW), repeat=2)),
        *(([RED, BLUE], order) for order in permutations((RED, YELLOW, BLUE))),
        ([RED, BLUE], [mix_colours((RED, BLUE))]),
        ([mix_colours((RED, BLUE))], [RED, BLUE]),
        (COLOURS, COLOURS[::-1]),
    ]
    for wants, sent in bags:
        trial = _arriving(wants, [Feed(WEST, sent)], rules)
        yield f"admit_arrival/wants_{joined(wants)}/gets_{joined(sent)}", trial


def _together(rules: Rules) -> Trials:
    """Trains that come in the same step neither mix nor merge, and each needs its own place."""
    ways = list(permutations(Side, 2))
    for number, pair in enumerate(combinations_with_replacement(COLOURS, 2)):
        feeds = [Feed(side, [c]) for side, c in zip(ways[number % len(ways)], pair, strict=True)]
        name, mixed = f"admit_arrival/together/{joined(pair)}", mix_colours(pair)
        yield f"{name}/both_wanted", _arriving(pair, feeds, rules)
        yield f"{name}/one_{mixed}_wanted", _arriving([mixed], feeds, rules)
        if pair[0] is not pair[1]:
            yield f"{name}/two_{mixed}_wanted", _arriving([mixed, mixed], feeds, rules)
    for colours in ([RED] * 3, [RED] * 4, COLOURS[:3], COLOURS[:4]):
        feeds = [Feed(side, [colour]) for side, colour in zip(Side, colours, strict=False)]
        name = f"admit_arrival/together/{joined(colours)}"
        yield f"{name}/all_wanted", _arriving(colours[::-1], feeds, rules)
        yield f"{name}/one_too_many", _arriving(colours[1:], feeds, rules)


def _counts(rules: Rules) -> Trials:
    for wanted, palette in product((4, 9, 10, 11, 12, 17, 35), ((RED,), COLOURS)):
        colours = [palette[number % len(palette)] for number in range(wanted + 1)]
        for sent in (wanted - 1, wanted, wanted + 1):
            queues = [colours[:sent][start : start + 9] for start in range(0, sent, 9)]
            feeds = [Feed(side, queue) for side, queue in zip(Side, queues, strict=False)]
            what = "red" if len(palette) == 1 else "mixed"
            name = f"admit_arrival/wants_{wanted}_{what}/gets_{sent}"
            yield name, _arriving(colours[:wanted], feeds, rules)
