"""The step of a board with holes, latched. The ordinary circuit does all but the holes' tiles."""

from collections.abc import Mapping
from dataclasses import replace

from yardspec.engines.circuit.gates import FALSE, TRUE, Bit, negate
from yardspec.engines.circuit.layout import Track
from yardspec.engines.circuit.palette import Signal
from yardspec.engines.circuit.step import Circuit, CircuitState, CircuitStep
from yardspec.model import Edge, Position, Side
from yardspec.proving.circuit.machine import Machine
from yardspec.proving.circuit.system import Latches
from yardspec.synthesis.circuit.holes import Hole
from yardspec.synthesis.circuit.joints import sending_sides
from yardspec.synthesis.circuit.unknowns import Unknowns


def sketch_machine(unknowns: Unknowns) -> Machine:
    """Whoever unrolls it must keep the tiles and the rails the same at every step."""
    gates, palette = unknowns.gates, unknowns.palette
    gadget, holes, layout = unknowns.gadget, unknowns.holes, unknowns.layout
    latches = Latches(gates)
    ports = frozenset(port.edge for port in gadget.ports)
    started = latches.delayed(TRUE)
    entering = {name: palette.when(started, signal) for name, signal in unknowns.offered.items()}
    tracks = {p: _track_in(holes[p], t) if p in holes else t for p, t in layout.items()}
    circuit = Circuit(palette, gadget.board, gadget.rules, tracks, ports)
    start = circuit.start()
    inside = {
        Edge(position, side).facing: tuple(latches.new() for _ in palette.nothing)
        for position, cell in gadget.board.items()
        for side in sending_sides(cell)
        if (position, side) not in ports
    }
    flipped = {position: latches.new() for position in layout}
    state = CircuitState(
        trains={**inside, **{port.edge: entering[port.name] for port in gadget.ports}},
        earlier_active={p: gates.parity([flipped[p], t.earlier_active]) for p, t in layout.items()},
        clock=tuple(latches.new() for _ in start.clock),
        delivered={key: tuple(latches.new() for _ in t) for key, t in start.delivered.items()},
    )
    step = _step(circuit, state, holes, latches, started)

    after, updates = step.after, latches.updates
    for wire, signal in inside.items():
        updates.update(zip(signal, after.trains.get(wire, palette.nothing), strict=True))
    for position, latch in flipped.items():
        now = after.earlier_active[position]
        updates[latch] = gates.parity([now, layout[position].earlier_active])
    updates.update(zip(state.clock, after.clock, strict=True))
    for key, tally in state.delivered.items():
        updates.update(zip(tally, after.delivered[key], strict=True))
    return Machine(latches, palette, layout, entering, inside, step, viable=TRUE)


def open_machine(unknowns: Unknowns) -> Machine:
    """No board at all: any trains may leave, and some may stay inside."""
    gates, palette, ports = unknowns.gates, unknowns.palette, unknowns.gadget.ports
    latches = Latches(gates)
    leaving = {port.edge: palette.any_train() for port in ports}
    stays = gates.variable()
    empty = negate(gates.any([stays, *(signal[0] for signal in leaving.values())]))
    inside = {Edge(Position(0, 0), Side.NORTH): (latches.delayed(stays),)}
    step = CircuitStep(CircuitState({}, {}, (), {}), FALSE, empty, TRUE, leaving, {})
    return Machine(latches, palette, {}, unknowns.offered, inside, step, viable=TRUE)


def _track_in(hole: Hole, track: Track) -> Track:
    """A painter carries trains as a single rail does."""
    gates = hole.palette.gates
    laid = {
        segment: gates.either(gates.both(hole.free, bit), hole.painter[segment])
        for segment, bit in track.laid.items()
    }
    return replace(track, laid=laid)


def _step(
    circuit: Circuit,
    state: CircuitState,
    holes: Mapping[Position, Hole],
    latches: Latches,
    started: Bit,
) -> CircuitStep:
    palette, gates = circuit.palette, latches.gates
    on_rails = dict(state.trains)
    for edge, signal in state.trains.items():
        if hole := holes.get(edge.position):
            takes = gates.either(hole.splitter[edge.side], hole.arrival[edge.side])
            on_rails[edge] = palette.when(negate(takes), signal)
    step = circuit.step(replace(state, trains=on_rails))

    places = max((len(hole.colours) for hole in holes.values()), default=0)
    turns = [negate(started)]
    while len(turns) < places:
        turns.append(latches.delayed(turns[-1]))
    leaving, crashes, done = dict(step.leaving), [step.crash], [step.satisfied]
    for position, hole in holes.items():
        coming = {s: state.trains.get(Edge(position, s), palette.nothing) for s in Side}
        carried = {s: leaving.get(Edge(position, s), palette.nothing) for s in Side}
        sent = _sent(hole, coming, carried, turns)
        leaving.update({Edge(position, side): signal for side, signal in sent.items()})
        refused, satisfied = _deliveries(hole, coming, latches)
        crashes.append(refused)
        done.append(satisfied)
    return replace(
        step,
        after=replace(step.after, trains=circuit.move(leaving)),
        crash=gates.any(crashes),
        empty=gates.all(negate(signal[0]) for signal in leaving.values()),
        satisfied=gates.all(done),
        leaving=leaving,
    )


def _sent(
    hole: Hole, coming: Mapping[Side, Signal], carried: Mapping[Side, Signal], turns: list[Bit]
) -> dict[Side, Signal]:
    palette = hole.palette
    left, right = palette.split(
        palette.one_of(palette.when(hole.splitter[side], coming[side]) for side in Side)
    )
    departing = palette.one_of(map(palette.when, turns, hole.colours))
    sent = {}
    for side in Side:
        present = carried[side][0]
        # Whether a train is there must not depend on colours, or they could never be left out.
        painted = (present, *palette.when(present, hole.colours[0][1:]))
        sent[side] = palette.one_of(
            [
                palette.when(hole.free, carried[side]),
                palette.when(hole.is_painter, painted),
                palette.when(hole.splitter[side.turned(-1)], left),
                palette.when(hole.splitter[side.turned(1)], right),
                palette.when(hole.departure[side], departing),
            ]
        )
    return sent


def _deliveries(hole: Hole, coming: Mapping[Side, Signal], latches: Latches) -> tuple[Bit, Bit]:
    """Whether an arrival station refuses a train, and whether it is done."""
    gates = latches.gates
    if hole.is_arrival == FALSE:
        return FALSE, TRUE
    stored = [latches.new() for _ in hole.colours]
    filled, refused = list(stored), []
    for side, signal in coming.items():
        waiting = gates.both(hole.arrival[side], signal[0])
        for place, wanted in enumerate(hole.colours):
            differs = gates.any(map(gates.parity, zip(signal[1:], wanted[1:], strict=True)))
            fits = gates.all([waiting, negate(filled[place]), negate(differs)])
            filled[place] = gates.either(filled[place], fits)
            waiting = gates.both(waiting, negate(fits))
        refused.append(waiting)
    latches.updates.update(zip(stored, filled, strict=True))
    met = (gates.implies(wanted[0], bit) for wanted, bit in zip(hole.colours, filled, strict=True))
    return gates.any(refused), gates.implies(hole.is_arrival, gates.all(met))
