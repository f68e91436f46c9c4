"""Seeded sketches that are small enough for exhaustive search, and how to hold synthesis to it."""

import random

from tests.synthesis.exhaustive import fewest_tiles, is_right, tiles_in
from yardspec.formats.sketches import loads_sketches
from yardspec.model import Position, Side
from yardspec.synthesis.stock import Stock, TileKind
from yardspec.synthesis.synthesizing import synthesize

_MOST_FILLINGS = 1200
_DEMANDS = [
    "possible exited(z) > 0",
    "possible exited(z, blue) == 1 and entered(a, blue) + entered(z, blue) == 0",
    "possible exited(z) + exited(a) - entered(a) - entered(z) == 1",
    "possible entered(a) > exited(z) + exited(a)",
    "possible entered(a) == 2 and exited(z) == 1",
    "design d works within {steps} then exited(z) == entered(a)",
    "design d works within {steps} then exited(z, blue) == entered(a)",
    "design d works within {steps} when entered(a) == 1 then exited(z) + exited(a) == {n}",
    "design d works within {steps} when exited(z) > 0 then exited(z) + exited(a) >= entered(a)",
    "design d works within {steps} then exited(z) + exited(a) == 2 * entered(a)",
]
_PROMISES = [
    "always entered(z) == 0",
    "always exited(a) == 0",
    "always exited(z) <= entered(a)",
    "always exited(z) == exited(z, blue)",
    "always exited(z) > 0 implies entered(a) > 0",
    "always exited(z, red) <= entered(a, red)",
    "finally entered(a) + entered(z) >= 1",
    "finally exited(z) + exited(a) >= {n}",
    "finally even(exited(z) + exited(a))",
    "finally exited(z) + exited(a) == entered(a) + entered(z)",
]


def random_sketch(seed):
    """A sketch, and a stock for it."""
    rng = random.Random(seed)
    width, height = rng.choice([(1, 1), (2, 1), (2, 1), (3, 1), (2, 2), (2, 2), (2, 3)])
    cells = [Position(x, y) for y in range(height) for x in range(width)]
    holes = rng.sample(cells, rng.randint(1, min(3, len(cells))))
    marks = {p: "?" if p in holes else rng.choice(".....#p") for p in cells}
    border = [(p, side) for p in cells for side in Side if p.neighbour(side) not in cells]
    (a, a_side), (z, z_side) = rng.sample(border, 2)
    claims = rng.sample(_DEMANDS, 1) + rng.sample(_PROMISES, rng.randint(0, 2))
    lines = [
        f"rules {rng.choice(['paper', 'game'])}",
        "legend { p = painter west east: blue }",
        "board {",
        *(" ".join(marks[Position(x, y)] for x in range(width)) for y in range(height)),
        "}",
        f"input a at {a} {a_side}",
        f"output z at {z} {z_side}",
        f"assume few: entered(a) + entered(z) <= {rng.randint(1, 2 if len(cells) < 6 else 1)}",
        "assume plain: entered(a, red) + entered(a, purple) == entered(a)"
        "    and entered(z, yellow) == entered(z)",
        "assume forwards: entered(z) == 0",
        "assume calm: one_at_a_time",
    ]
    for number, claim in enumerate(claims):
        chances = {"few": 1, "plain": 1, "forwards": 0.8 if number == 0 else 0.2, "calm": 0.2}
        given = ", ".join(name for name, chance in chances.items() if rng.random() < chance)
        body = claim.format(steps=rng.randint(1, 5), n=rng.randrange(3))
        lines.append(f"claim c{number} given {given}: {body}")
    [sketch] = loads_sketches("\n".join([f"gadget random_{seed} {{", *lines, "}"]))
    while True:
        kinds = frozenset(kind for kind in TileKind if rng.random() < 0.7)
        stock = Stock(kinds, rng.choice([1, 2]))
        if (len(tiles_in(stock)) + 2) ** len(holes) <= _MOST_FILLINGS:
            return sketch, stock


def compared_with_exhaustive_search(sketch, stock, seconds):
    """The result of the whole job, with `--minimize`, after asserting that none of it is false."""
    fewest = fewest_tiles(sketch, stock)
    result = synthesize(
        sketch,
        tiles=stock.kinds,
        station_trains=stock.station_trains,
        minimize=True,
        timeout=seconds,
    )
    assert result.status in ("unknown", "impossible" if fewest is None else "found"), result
    if result.status == "found":
        assert is_right(result.gadget), result
        is_least = result.minimal and "unless" not in (result.reason or "")
        assert result.tiles == fewest if is_least else result.tiles >= fewest, result
    return result


def is_decided(result):
    return result.status == "impossible" or result.minimal is True
