"""Which sketches are taken, and with what stock."""

from collections.abc import Iterable

from yardspec.formats.mistakes import shown, unknown
from yardspec.model import Rock
from yardspec.model.arguments import as_gadget
from yardspec.model.claims import comparisons_in
from yardspec.model.conditions import longest_ago, weighted
from yardspec.model.sketch import Sketch
from yardspec.support import limits
from yardspec.support.errors import InputError
from yardspec.synthesis.stock import STATIONS, Stock, TileKind

_USUAL_STATION_TRAINS = 4
_KINDS: dict[str, frozenset[TileKind]] = {
    **{kind.value: frozenset({kind}) for kind in TileKind},
    "station": STATIONS,
    **dict.fromkeys(("none", "rock", "free"), frozenset()),
}


def as_sketch(given: object) -> Sketch:
    """A list of one stands for its sketch, and a gadget is a sketch with no hole."""
    many = given if isinstance(given, list | tuple) else [given]
    gadget = as_gadget([each.gadget if isinstance(each, Sketch) else each for each in many])
    return many[0] if isinstance(many[0], Sketch) else Sketch(gadget)


def check_sketch(sketch: Sketch) -> None:
    """Refuse a sketch that cannot be searched. A finished gadget is only proved, at any size."""
    gadget = sketch.gadget
    if sketch.holes and not gadget.claims:
        raise InputError(f"{shown(gadget.name)} has holes, but no claim to say what it should do")
    designs = (gadget.design(claim.promise.design) for claim in gadget.claims if claim.promise)
    is_unfinished = sketch.holes or any(design.board == gadget.board for design in designs)
    if is_unfinished and (refusal := excess(sketch)):
        raise InputError(f"{shown(gadget.name)} has {refusal}")


def excess(sketch: Sketch) -> str | None:
    """The refusal of the first limit that the sketch is past."""
    gadget = sketch.gadget
    promises = [claim.promise for claim in gadget.claims if claim.promise]
    conditions = [claim.condition for claim in gadget.claims]
    conditions += (assumption.condition for assumption in gadget.assumptions)
    conditions += (promise.when for promise in promises if promise.when)
    amounts = {
        limits.HOLES: len(sketch.holes),
        limits.SKETCH_CELLS: sum(not isinstance(cell, Rock) for cell in gadget.board.cells),
        limits.SKETCH_STEPS: max([longest_ago(conditions), *(p.within for p in promises)]),
    }
    return next((limit.refusal for limit, amount in amounts.items() if amount > limit.most), None)


def stock_for(sketch: Sketch, kinds: Iterable[str] | None, station_trains: int | None) -> Stock:
    if station_trains is None:
        station_trains = min(limits.STATION_TRAINS.most, _trains_spoken_of(sketch))
    if station_trains < 1:
        raise InputError("a station holds at least one train")
    limits.STATION_TRAINS.check(station_trains)
    chosen = TileKind if kinds is None else (kind for word in kinds for kind in _kinds_named(word))
    return Stock(frozenset(chosen), station_trains)


def _kinds_named(word: str) -> frozenset[TileKind]:
    if (kinds := _KINDS.get(word.lower().removesuffix("s"))) is None:
        raise InputError(unknown("kind of tile", word, _KINDS))
    return kinds


def _trains_spoken_of(sketch: Sketch) -> int:
    """Enough for the sum of any claim's numbers, and for the stations of the legend."""
    gadget = sketch.gadget
    sums = (
        sum(abs(weighted(each.left, each.right)[1]) for each in comparisons_in(claim.condition))
        for claim in gadget.claims
    )
    stations = (len(getattr(tile, "colours", ())) for tile in gadget.legend.values())
    return max([_USUAL_STATION_TRAINS, *sums, *stations])
