"""One formula, whose models are the fillings that have survived every lesson so far."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from yardspec.engines.circuit.formula import Formula
from yardspec.engines.circuit.gates import FALSE, TRUE, Bit, negate
from yardspec.model import Cell, Design, Painter, Passage, Position, Rails, Rock
from yardspec.proving.runs import Run
from yardspec.synthesis.circuit.blueprint import Blueprint
from yardspec.synthesis.circuit.copying import Binding, agreeing, copied, reader
from yardspec.synthesis.search.lessons import (
    Candidate,
    Flaw,
    LayoutName,
    Lesson,
    Need,
    Trial,
    Undecided,
)


class Proposer:
    def __init__(self, blueprint: Blueprint) -> None:
        self.blueprint, self._unknowns = blueprint, blueprint.unknowns
        self.formula = Formula()
        self.gates = self.formula.gates
        self.truths: list[Bit] = []
        """What holds of every right filling, however long its runs are."""
        self.in_haste = self.gates.variable()
        """To assume it gives designs no more time than the horizon can check."""
        self.sought: dict[int, Bit] = {}
        """To assume a need's bit asks for its witness, within the horizon."""
        self.tiles = {bit: self.gates.variable() for bit in self._unknowns.tile_variables()}
        self.layouts: dict[LayoutName, Binding] = {}

        holes = self._unknowns.holes
        self._require(*self.copied([self._unknowns.tiles_are_sound()]))
        for name, drawn in blueprint.problem.drawn_rails.items():
            self._add_layout(name, drawn)
        stations = self.copied([hole.is_station for hole in holes.values()])
        self._is_station = dict(zip(holes, stations, strict=True))
        self.is_tile = self.copied([hole.is_tile for hole in holes.values()])
        if (most := blueprint.problem.most_tiles) is not None:
            self._require(self.at_most(most, self.is_tile))

    @property
    def hopes(self) -> list[Bit]:
        """The assumptions that keep a filling within the horizon."""
        return [self.in_haste, *self.sought.values()]

    def learn(self, lesson: Lesson) -> None:
        match lesson:
            case Trial():
                self._try(lesson)
            case Flaw(run):
                self._avoid(run)
            case Need(index) if index not in self.blueprint.problem.waived:
                self._seek(index)
            case Undecided(board):
                same = agreeing(self.tiles, self._unknowns.tiles_of(board))
                self._require(negate(self.gates.all(same)))

    def candidate(self) -> Candidate:
        """The last model, with rock in each free hole that none of its rails need."""
        unknowns, value = self._unknowns, self.formula.value
        board = unknowns.read_tiles(reader(value, self.tiles))
        laid = {n: unknowns.read_rails(board, reader(value, r)) for n, r in self.layouts.items()}
        spare = {
            position: Rock()
            for position in unknowns.holes
            if board[position] is None and not any(rails[position] for rails in laid.values())
        }
        board = board.with_cells(spare)
        laid = {name: rails.with_cells(spare) for name, rails in laid.items()}
        filling = {position: board[position] for position in unknowns.holes}
        designs = tuple(
            Design(design.name, laid.get(design.name) or design.board.with_cells(filling))
            for design in unknowns.gadget.designs
        )
        return Candidate(replace(unknowns.gadget, board=board, designs=designs), laid)

    def layout_for(self, need: int) -> LayoutName:
        design = self.blueprint.problem.needs[need].design
        return need if design is None else design

    def copied(self, bits: Sequence[Bit], layout: LayoutName | None = None) -> list[Bit]:
        """The formula's bits for some of the blueprint's that speak only of tiles and rails."""
        rails = {} if layout is None else self.layouts[layout]
        return copied(self.blueprint.gates, bits, self.gates, {**self.tiles, **rails})

    def at_most(self, limit: int, bits: Iterable[Bit]) -> Bit:
        tally = (FALSE,) * (limit + 1)
        for bit in bits:
            tally = self.gates.count_up(tally, bit)
        return negate(tally[-1])

    def _add_layout(self, name: LayoutName, drawn: Mapping[Position, Rails]) -> None:
        unknowns = self._unknowns
        rails: dict[Bit, Bit] = {}
        for position in unknowns.layout:
            if position in drawn:
                rails |= unknowns.rails_of(position, drawn[position])
            else:
                rails |= {bit: self.gates.variable() for bit in unknowns.rail_variables(position)}
        self.layouts[name] = rails
        self._require(*self.copied([unknowns.rails_are_sound(drawn)], name))

    def _seek(self, need: int) -> None:
        if (name := self.layout_for(need)) not in self.layouts:
            self._add_layout(name, {})
        met, binding = self.blueprint.met[need], {**self.tiles, **self.layouts[name]}
        steps: list[Binding] = [{}] * (self.blueprint.horizon + 1)
        *_, last = self.blueprint.stencil([met]).unroll(self.gates, binding, steps)
        self.sought[need] = self.gates.variable()
        self.formula.require_any(negate(self.sought[need]), last[met])

    def _try(self, trial: Trial) -> None:
        if trial.layout not in self.layouts:
            return  # It is about the witness of a doubt that has since been waived.
        blueprint, unknowns = self.blueprint, self._unknowns
        binding = {**self.tiles, **self.layouts[trial.layout]}
        design = None
        if trial.outside_holes is not None:
            for position in unknowns.layout.keys() - unknowns.holes.keys():
                binding |= unknowns.rails_of(position, trial.outside_holes[position])
        elif isinstance(trial.layout, str):
            design = trial.layout
        goals = [
            blueprint.applying(b, design) for b in (blueprint.broken, blueprint.broken_in_haste)
        ]
        broken, broken_in_haste = self._ever(goals, binding, trial.entries, trial.steps)
        self._require(negate(broken))
        self.formula.require_any(negate(self.in_haste), negate(broken_in_haste))

    def _avoid(self, run: Run) -> None:
        """The run is copied with only the tiles that keep its routes, so the copy is tiny."""
        binding: dict[Bit, Bit] = {}
        for position in self._unknowns.layout:
            cell = run.board[position]
            rails = Rails(cell.segment) if isinstance(cell, Painter) else cell
            binding |= self._unknowns.rails_of(position, rails)
        fits = [self._fit(hole, run.board[hole], binding) for hole in self._unknowns.holes]
        goal = self.blueprint.applying(self.blueprint.broken, None)
        # Stations with more trains take longer over the same routes.
        steps = run.steps + self.blueprint.problem.stock.station_trains - 1
        [broken] = self._ever([goal], binding, run.entries, min(steps, self.blueprint.horizon))
        self._require(negate(self.gates.all([*fits, broken])))

    def _fit(self, position: Position, cell: Cell, binding: dict[Bit, Bit]) -> Bit:
        """Whether a hole routes trains as that cell does. If so, the binding has its tile."""
        hole = self._unknowns.holes[position]
        binding |= dict.fromkeys(hole.variables, FALSE)
        binding |= {} if isinstance(cell, Rock) else {b: self.tiles[b] for b in hole.pigments}
        match cell:
            case Rock():
                return negate(self._is_station[position])
            case Painter(segment) | Rails(segment, None):
                is_painter = self.tiles.get(hole.painter[segment], FALSE)
                binding |= {hole.free: negate(is_painter), hole.painter[segment]: is_painter}
                return self.gates.either(is_painter, self.tiles[hole.free])
            case _:
                spelling = hole.spelling(None if isinstance(cell, Rails) else cell)
                shape = [bit for bit in hole.shape if spelling[bit] == TRUE]
                binding |= dict.fromkeys(shape, TRUE)
                return self.gates.all(self.tiles[bit] for bit in shape)

    def _ever(
        self, goals: Sequence[list[Bit]], binding: Binding, entries: Sequence[Passage], steps: int
    ) -> list[Bit]:
        """For each list of the blueprint's bits, whether one is true at some step of a run."""
        assert steps <= self.blueprint.horizon, "counting is exact only up to the horizon"
        comings = (self._unknowns.entries_of(entries, step) for step in range(steps + 1))
        stencil = self.blueprint.stencil(bit for bits in goals for bit in bits)
        frames = list(stencil.unroll(self.gates, binding, comings))
        return [self.gates.any(frame[bit] for frame in frames for bit in bits) for bits in goals]

    def _require(self, bit: Bit) -> None:
        self.truths.append(bit)
        self.formula.require_any(bit)
