"""Running the trial's rails, and pricing the result.

Unlike a real run, this lays rails where they are missing, and goes on after a train is lost.
"""

import math

from yardspec.solving.annealing.dice import below
from yardspec.solving.annealing.laying import lay
from yardspec.solving.annealing.tables import (
    COUNT,
    EXIT,
    IS_CROSSING,
    KEEPING,
    NO_EXIT,
    TRIMMED,
)
from yardspec.solving.annealing.yard import (
    ARRIVAL,
    COLOUR,
    FREE,
    LOSSES,
    OUT,
    OUTCOMES,
    PAINTER,
    PASSAGES,
    SPLITTER,
    STEP,
    WIRE,
    Yard,
)
from yardspec.solving.colours import HALVES, MIX, NUMBER
from yardspec.solving.compiling import called, inlined

_LOST_TRAIN = 0.55
_CIRCLING_TRAIN = 0.6
_UNMET_WANT = 0.8
# Lost trains are nearly right if there are as many as are still wanted.
_WRONG_COUNT = 0.6
_RIGHT_STATION = -0.2
_STEP = 0.002


@called
def evaluate(yard: Yard, limit: float) -> float:
    """The cost of `trial`, which is completed and trimmed. Infinite, if sure to be over `limit`."""
    _reset(yard)
    entries = departed = step = last_delivery = 0
    while True:
        delivered = yard.delivered
        exits = _cross_cells(yard, entries, step)
        while departed < yard.departures and yard.timetable[departed, 0] == step:
            exits = _send(yard, exits, yard.timetable[departed, 1], yard.timetable[departed, 2])
            departed += 1
        yard.work += exits
        if yard.delivered != delivered:
            last_delivery = step
        hopeless = _LOST_TRAIN * yard.lost + _STEP * step > limit
        is_overdue = step - last_delivery > yard.patience or step == yard.max_steps
        if exits == 0 or hopeless or is_overdue:
            break
        _move(yard, exits)
        entries = exits
        step += 1
    for index in range(exits):
        _lose(yard, yard.leaving[yard.exits[index]])
        yard.leaving[yard.exits[index]] = 0
    if hopeless:
        return math.inf
    cost = _STEP * step + _CIRCLING_TRAIN * exits + _cost_of_failing(yard)
    if cost > limit and not yard.won:
        return math.inf
    return cost + _cost_of_rails(yard)


@inlined
def _reset(yard: Yard) -> None:
    for cell in range(yard.cells):
        yard.live[cell] = yard.trial[cell]
        yard.seen[cell] = 0
    for station in range(yard.stations):
        yard.refused[station] = 0
        for colour in range(8):
            yard.unmet[station, colour] = yard.wanted[station, colour]
    for colour in range(8):
        yard.surplus[colour] = 0
    for want in range(yard.wants):
        yard.pending[want] = yard.needed[want]
    yard.lost = yard.delivered = yard.won = yard.passage_count[yard.current_run ^ 1] = 0
    yard.whim = below(yard, 1 << 48)
    yard.work += yard.cells


@inlined
def _cross_cells(yard: Yard, entries: int, step: int) -> int:
    """Admit, touch, merge and flip. Returns the number of `exits`."""
    exits = flips = 0
    for index in range(entries):
        wire = yard.entries[index]
        cell, entry, colour, kind = wire >> 2, wire & 3, yard.entering[wire], yard.kind[wire]
        state, out = yard.live[cell], -1
        way_out = EXIT[state, entry]
        if kind == FREE and way_out != NO_EXIT:
            yard.seen[cell] |= 1 << (2 * entry + (state & 1))
            colour = _touched(yard, wire, state, way_out)
            out = 4 * cell + way_out
            merges = yard.leaving[out] != 0
            if merges:
                yard.leaving[out] = MIX[yard.leaving[out] | colour]
            else:
                exits = _send(yard, exits, out, colour)
            if not (merges and yard.merged_flip_once):
                yard.flips[flips] = cell
                flips += 1
        elif kind == PAINTER:
            out = wire ^ yard.bend[cell]
            exits = _send(yard, exits, out, yard.paint[cell])
        elif kind == SPLITTER:
            exits = _send(yard, exits, 4 * cell + (entry + 1) % 4, HALVES[colour, 0])
            exits = _send(yard, exits, 4 * cell + (entry + 3) % 4, HALVES[colour, 1])
        elif kind == ARRIVAL:
            _arrive(yard, yard.station[cell], colour)
        else:
            _lose(yard, colour)
        _record(yard, wire, yard.entering[wire], step, out)
    for index in range(entries):
        yard.entering[yard.entries[index]] = 0
    for index in range(flips):
        yard.live[yard.flips[index]] ^= 1
    return exits


@inlined
def _record(yard: Yard, wire: int, colour: int, step: int, out: int) -> None:
    run = yard.current_run ^ 1
    passage = yard.passages[run, yard.passage_count[run]]
    passage[WIRE], passage[COLOUR], passage[STEP], passage[OUT] = wire, colour, step, out
    yard.passage_count[run] += yard.passage_count[run] < PASSAGES


@inlined
def _touched(yard: Yard, wire: int, state: int, way_out: int) -> int:
    north, colours = wire & ~3, yard.entering[wire]
    if IS_CROSSING[state]:
        for side in range(4):
            colours |= yard.entering[north + side]
    elif EXIT[state, way_out] == wire & 3:
        colours |= yard.entering[north + way_out]
    return int(MIX[colours])


@inlined
def _send(yard: Yard, exits: int, out: int, colour: int) -> int:
    yard.leaving[out] = colour
    yard.exits[exits] = out
    return exits + 1


@inlined
def _arrive(yard: Yard, station: int, colour: int) -> None:
    if yard.unmet[station, NUMBER[colour]] > 0:
        yard.unmet[station, NUMBER[colour]] -= 1
        yard.pending[yard.want[station, NUMBER[colour]]] -= 1
        yard.delivered += 1
    else:
        yard.refused[station] += 1
        _lose(yard, colour)


@inlined
def _lose(yard: Yard, colour: int) -> None:
    run = yard.current_run ^ 1
    yard.losses[run, yard.lost % LOSSES] = yard.passage_count[run]
    yard.lost += 1
    yard.surplus[NUMBER[colour]] += 1


@inlined
def _move(yard: Yard, exits: int) -> None:
    for index in range(exits):
        out = yard.exits[index]
        wire = yard.facing[out]
        colour = MIX[yard.leaving[out] | yard.leaving[wire]]
        yard.entering[wire] = colour
        yard.entries[index] = wire
        if EXIT[yard.live[wire >> 2], wire & 3] == NO_EXIT and yard.kind[wire] == FREE:
            lay(yard, wire, colour)
    for index in range(exits):
        yard.leaving[yard.exits[index]] = 0


@inlined
def _cost_of_failing(yard: Yard) -> float:
    """Also sets `won`, `missing`, and `outcome`: a hash of what is missed and what was lost."""
    unmet = near_misses = wrong_colours = outcome = 0
    for station in range(yard.stations):
        unmet_here = 0
        for colour in range(7):
            trains = yard.unmet[station, colour]
            unmet_here += trains
            yard.surplus[colour] -= trains
            outcome = 31 * outcome + trains
        unmet += unmet_here
        near_misses += min(unmet_here, yard.refused[station])
    for colour in range(7):
        wrong_colours += abs(yard.surplus[colour])
        outcome = 31 * outcome + yard.surplus[colour]
    yard.outcome = (outcome * 0x5851F42D4C957F2D >> 40) & (OUTCOMES - 1)
    yard.missing = 0
    for want in range(yard.wants):
        yard.missing |= (yard.pending[want] > 0) << want
    yard.won = unmet == 0 and yard.lost == 0
    return float(
        _LOST_TRAIN * yard.lost
        + _UNMET_WANT * unmet
        + _WRONG_COUNT * abs(yard.lost - unmet)
        + yard.colour_cost * wrong_colours
        + _RIGHT_STATION * near_misses
    )


@inlined
def _cost_of_rails(yard: Yard) -> float:
    """Removes the unused ones first."""
    cells = doubles = 0
    for cell in range(yard.cells):
        state = KEEPING[yard.kept[cell], TRIMMED[yard.trial[cell], yard.seen[cell]]]
        if COUNT[state] < 2:
            yard.trial[cell] = state
        cells += COUNT[state] > 0
        doubles += COUNT[state] >> 1
    yard.trial_cells, yard.trial_doubles = cells, doubles
    excess = max(0, cells - yard.best_cells + (doubles >= yard.best_doubles))
    return float(yard.cell_cost * cells + yard.double_cost * doubles + yard.excess_cost * excess)
