"""What one free cell does in one step, whatever its rails."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import combinations

from yardspec.engines.circuit.gates import FALSE, Bit, Gates, negate
from yardspec.engines.circuit.layout import SEGMENTS, Track
from yardspec.engines.circuit.palette import Palette, Signal
from yardspec.model import Rules, Segment, Side


@dataclass(frozen=True)
class Junction:
    leaving: Mapping[Side, Signal]
    crash: Bit
    earlier_active: Bit
    """The switch's state for the next step."""
    used: Mapping[Segment, Bit]


def junction(
    palette: Palette,
    rules: Rules,
    track: Track,
    earlier_active: Bit,
    entering: Mapping[Side, Signal],
) -> Junction:
    gates = palette.gates
    crossing = gates.both(
        track.laid.get(Segment.NORTH_SOUTH, FALSE), track.laid.get(Segment.EAST_WEST, FALSE)
    )
    everyone = palette.mix(list(entering.values())) if crossing != FALSE else palette.nothing
    heading_for: dict[Side, list[Signal]] = {side: [] for side in Side}
    used = {}
    for segment in track.laid:
        riders = {
            side: palette.when(_takes(gates, track, earlier_active, side, segment), entering[side])
            for side in segment.sides
            if side in entering
        }
        touched = palette.mix(list(riders.values()))
        used[segment] = touched[0]
        if segment.is_straight:
            pairs = zip(everyone[1:], touched[1:], strict=True)
            touched = (touched[0], *(gates.choose(crossing, *pair) for pair in pairs))
        for side, rider in riders.items():
            heading_for[segment.other_end(side)].append(
                (rider[0], *palette.when(rider[0], touched[1:]))
            )
    leaving = {side: palette.mix(signals) for side, signals in heading_for.items() if signals}
    counted = entering if rules is Rules.GAME else leaving
    flips = gates.both(_is_switch(gates, track), gates.parity(s[0] for s in counted.values()))
    crash = gates.any(
        gates.all([signal[0], *(negate(bit) for s, bit in track.laid.items() if side in s.sides)])
        for side, signal in entering.items()
    )
    return Junction(leaving, crash, gates.parity((earlier_active, flips)), used)


def _takes(gates: Gates, track: Track, earlier_active: Bit, side: Side, segment: Segment) -> Bit:
    """A train from this side takes the segment if it is laid, and no active rival starts there."""
    conditions = [track.laid[segment]]
    for rival, laid in track.laid.items():
        if rival is not segment and side in rival.sides:
            is_earlier = SEGMENTS.index(rival) < SEGMENTS.index(segment)
            active = earlier_active if is_earlier else negate(earlier_active)
            conditions.append(negate(gates.both(laid, active)))
    return gates.all(conditions)


def _is_switch(gates: Gates, track: Track) -> Bit:
    return gates.any(
        gates.both(track.laid[first], track.laid[second])
        for first, second in combinations(track.laid, 2)
        if set(first.sides) & set(second.sides)
    )
