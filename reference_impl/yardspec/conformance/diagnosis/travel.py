"""The situations that trains come into while they run, read off the reference's events."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import count

from yardspec.conformance.diagnosis import facts
from yardspec.conformance.diagnosis.facts import Facts
from yardspec.conformance.diagnosis.situations import Kind, Situation, Topic, about, at_least
from yardspec.conformance.diagnosis.stations import does_order_matter, of_arrival, of_departure
from yardspec.conformance.generation.pieces import trunk
from yardspec.engines.reference import Step
from yardspec.engines.reference.events import (
    Arrived,
    Departed,
    Merged,
    Met,
    Painted,
    Routed,
    Split,
    Touched,
)
from yardspec.model import (
    Arrival,
    Board,
    Painter,
    Position,
    Rails,
    Rules,
    Side,
    Train,
    Verdict,
)

_Found = Iterator[tuple[Kind, Facts, Position]]


def travel_situations(board: Board, rules: Rules, steps: Sequence[Step]) -> Iterator[Situation]:
    reader = _Reader(board, rules, does_order_matter(board, rules, steps))
    for number, step in enumerate(steps):
        for kind, known, position in reader.read(number, step):
            yield Situation(kind, known, number, position)
    yield from reader.shown_later


@dataclass
class _Reader:
    """Takes the steps in order, and remembers what an engine might wrongly remember."""

    board: Board
    rules: Rules
    order_matters: bool
    number: int = 0
    shown_later: list[Situation] = field(default_factory=list)
    _names: dict[Train, int] = field(default_factory=dict)
    _fresh_names: Iterator[int] = field(default_factory=count)
    _pasts: dict[Train, Facts] = field(default_factory=dict)
    _visits: dict[Position, tuple[int, Sequence[Train], set[int]]] = field(default_factory=dict)
    """For each cell, the step of its last visit, and the trains of that with their names."""
    _merges: dict[tuple[int, Position], Situation] = field(default_factory=dict)
    """By the step and the cell that the merged train comes to next."""
    _unseen_flips: dict[Position, list[Situation]] = field(default_factory=dict)

    def read(self, number: int, step: Step) -> _Found:
        self.number = number
        in_cells: defaultdict[Position, list[Train]] = defaultdict(list)
        for train in sorted(step.before.trains):
            if train.position in self.board:
                in_cells[train.position].append(train)
        ways: dict[Train, Side] = {}
        for event in step.events:
            if isinstance(event, Routed | Painted | Split | Arrived):
                trains = in_cells[event.train.position]
                yield from self._admission(event, step, trains, ways)
            elif isinstance(event, Touched | Merged | Met):
                yield from self._mixing(event, in_cells, ways)
            elif isinstance(event, Departed):
                known = of_departure(self.board, event, step, self.order_matters)
                yield Kind.DEPART, known, event.position
        for position, station in self.board.departures:
            if len(station.colours) <= step.before.departed and step.verdict is not Verdict.CRASHED:
                yield Kind.SPENT, facts.of_cell(station), position
        for position, trains in in_cells.items():
            yield from self._sharing(position, trains, ways)
            cell = self.board[position]
            if isinstance(cell, Rails) and cell.is_switch and all(t in ways for t in trains):
                yield from self._use_of_switch(cell, trains, ways, step)
        for position, trains in in_cells.items():
            self._visits[position] = number, trains, {self._names[train] for train in trains}
        self._follow(step, ways)

    def _admission(
        self,
        event: Routed | Painted | Split | Arrived,
        step: Step,
        trains: list[Train],
        ways: dict[Train, Side],
    ) -> _Found:
        position, side, colour = train = event.train
        cell = self.board[position]
        moving = facts.of_heading(side.opposite) | facts.of_colour(colour)
        yield Kind.MOVE, moving, position
        if border := facts.of_border(self.board.width, self.board.height, position):
            yield Kind.BORDER, border, position
        known = facts.of_cell(cell) | facts.of_crowd(len(trains)) | moving
        if isinstance(cell, Arrival):
            _, earlier, _ = self._visits.get(position, (0, [train], None))
            yield Kind.ARRIVE, known | of_arrival(self.board, train, earlier[0], step), position
            return
        known |= self._history(position, [train])
        if isinstance(cell, Painter):
            ways[train] = cell.segment.other_end(side)
            changes = about(
                Topic.COLOUR, cell.colour is not colour and "the paint is another colour"
            )
            end = "first" if side is min(cell.segment.sides, key=list(Side).index) else "second"
            entered = about(Topic.SHAPE, f"the train enters by the painter's {end} side")
            known |= facts.of_route(side, ways[train]) | changes | entered
            yield Kind.PAINT, known | self._pasts[train], position
        elif isinstance(event, Routed):
            assert isinstance(cell, Rails)
            ways[train] = event.exit
            known |= facts.of_route(side, event.exit) | _segment_taken(
                cell, train, event.exit, step
            )
            yield Kind.SWITCH if cell.is_switch else Kind.RAILS, known, position
        else:
            yield Kind.SPLIT, (known | self._pasts[train]) - facts.of_colour(colour), position
            yield Kind.HALVES, moving | self._pasts[train], position

    def _mixing(
        self,
        event: Touched | Merged | Met,
        in_cells: dict[Position, list[Train]],
        ways: dict[Train, Side],
    ) -> _Found:
        position, mixing = event.position, facts.of_mixing(event.colours)
        trains, cell = in_cells.get(position, []), self.board[position]
        yield Kind.MIX, mixing, position
        if isinstance(event, Met):
            beyond = position.neighbour(event.side)
            line = "row" if event.side in (Side.EAST, Side.WEST) else "column"
            names = [facts.name_of(self.board[at]) for at in (position, beyond)]
            known = about(Topic.SHAPE, f"the cells are in a {line}")
            known |= about(Topic.SHAPE, *(f"one cell is {name}" for name in names))
            trains = trains + in_cells.get(beyond, [])
            known |= at_least("the two cells hold {} trains", len(trains), [3])
            yield Kind.MEET, known.union(mixing, *map(self._pasts.__getitem__, trains)), position
            return
        known = facts.of_cell(cell) | facts.of_crowd(len(trains)) | mixing
        known = known.union(*map(self._pasts.__getitem__, trains))
        assert isinstance(cell, Rails)
        if isinstance(event, Merged):
            merge = Situation(
                Kind.MERGE, known | facts.of_heading(event.side), self.number, position
            )
            self._merges[self.number + 1, position.neighbour(event.side)] = merge
            yield merge.kind, merge.facts, position
            return
        head_on = [t for t in trains if any(ways[t] is other.side for other in trains)]
        sides = {train.side for train in head_on}
        onward = [position.neighbour(ways[train]) for train in head_on]
        known |= about(
            Topic.SHAPE,
            *(f"one train comes from the {train.side}" for train in trains),
            len(trains) == 2 and f"they come {'head-on' if head_on else 'at right angles'}",
            len(head_on) < len(trains) and "not all come head-on",
            cell.is_crossing and len(trains) > 2 * (sides != set()) and "both segments are in use",
            *(
                f"they are on {words} segment"
                for segment, place in zip(cell.segments, ("first", "second"), strict=False)
                if sides >= set(segment.sides)
                for words in (f"the {place}", "a straight" if segment.is_straight else "a curved")
            ),
        ) | about(
            Topic.VISIBLE,
            *(f"one goes on to {facts.name_of(self.board[p])}" for p in onward if p in self.board),
        )
        yield Kind.CROSS if cell.is_crossing else Kind.TOUCH, known, position
        yield Kind.IN_CELL, mixing, position

    def _sharing(self, position: Position, trains: list[Train], ways: dict[Train, Side]) -> _Found:
        """Trains that come near each other, and must neither mix nor merge for that."""
        cell = self.board[position]
        last, before, _ = self._visits.get(position, (0, (), None))
        if before and last == self.number - 1 and isinstance(cell, Rails):
            colours = trains[0].colour, before[0].colour
            same_way = trains[0].side is before[0].side
            way = about(Topic.SHAPE, f"it comes by {'the same' if same_way else 'another'} side")
            known = facts.of_cell(cell) | facts.of_mixing(colours) | way
            yield Kind.CROSS_LATER if cell.is_crossing else Kind.FOLLOW, known, position
        if len(trains) == 1:
            return
        crowd = facts.of_cell(cell) | facts.of_crowd(len(trains))
        known = crowd | facts.of_mixing(tuple(train.colour for train in trains))
        if len(trains) > 2:
            yield Kind.CROWD, known, position
        if isinstance(cell, Arrival):
            yield Kind.TOGETHER, known, position
        exits = {ways[train] for train in trains if train in ways}
        if len(exits) > 1 and isinstance(cell, Rails):
            yield Kind.PART, crowd, position
            segments = {frozenset((train.side, ways.get(train))) for train in trains}
            if len(segments) > 1 and not cell.is_crossing:
                yield Kind.APART, known, position

    def _use_of_switch(
        self, switch: Rails, trains: list[Train], ways: dict[Train, Side], step: Step
    ) -> _Found:
        """A flip shows only when a train next comes by the trunk, and two wrong ones cancel."""
        position = trains[0].position
        from_trunk = any(train.side is trunk(switch) for train in trains)
        if from_trunk:
            others = [self.board[at] for at in self._unseen_flips if at != position]
            if others:
                alike = about(Topic.SHAPE, switch in others and "the two are drawn alike")
                yield Kind.REST, alike, position
            uses = self._unseen_flips.pop(position, [])
            sorts = Counter(_sort_of(use) for use in uses)
            for use in uses:
                gap = self.number - use.step
                shown = about(Topic.VISIBLE, sorts[_sort_of(use)] % 2 == 1 and "it is not undone")
                shown |= about(Topic.HISTORY, gap == 1 and "the next train is just behind")
                shown |= at_least("the next train comes {} steps later", gap, (2, 3, 4))
                self.shown_later.append(use._replace(facts=use.facts | shown))
                # Two trains that stayed apart may merge here after all, but they flip it twice.
                if merge := self._merges.get((use.step, position)):
                    counted = about(Topic.VISIBLE, "a switch counts the merged train")
                    self.shown_later.append(merge._replace(facts=merge.facts | counted))
        merging = len({ways[train] for train in trains}) < len(trains)
        flipped = position in step.before.flipped
        known = (
            facts.of_cell(switch)
            | facts.of_crowd(len(trains))
            | self._history(position, trains)
            | about(
                Topic.NUMBER,
                "trains merge on it" if merging else "no trains merge on it",
                f"{'a' if from_trunk else 'no'} train comes by the trunk",
            )
            | about(Topic.HISTORY, f"it stands {'flipped' if flipped else 'as drawn'}")
            | about(Topic.ORDER, f"the rules are the {self.rules}'s")
        ).union(
            *(_segment_taken(switch, train, ways[train], step) for train in trains),
            *(facts.of_colour(train.colour, "a train on it") for train in trains),
            *(facts.of_route(train.side, ways[train]) for train in trains),
            *map(self._pasts.__getitem__, trains),
        )
        use = Situation(Kind.FLIP, known, self.number, position)
        self._unseen_flips.setdefault(position, []).append(use)

    def _history(self, position: Position, trains: list[Train]) -> Facts:
        if position not in self._visits:
            return about(Topic.HISTORY, "the cell is used for the first time")
        last, _, names = self._visits[position]
        return about(
            Topic.HISTORY,
            "the cell has been used before",
            last == self.number - 1 and "the cell was used in the step before",
            any(self._names[t] in names for t in trains) and "the same train was there last",
        )

    def _follow(self, step: Step, ways: dict[Train, Side]) -> None:
        """Carry each train's name into the next step, and note what it has just been through."""
        names = {(t.position, way): self._names[t] for t, way in ways.items()}
        mixed = {e.position: e for e in step.events if isinstance(e, Touched | Merged)}
        self._names, self._pasts = {}, {}
        for train in step.after.trains:
            origin = train.position.neighbour(train.side)
            name = names.get((origin, train.side.opposite))
            self._names[train] = next(self._fresh_names) if name is None else name
            if origin in self.board:
                cell = self.board[origin]
                plain = isinstance(cell, Rails) and cell.other is None
                self._pasts[train] = about(
                    Topic.HISTORY,
                    not plain and f"a train has just left {facts.name_of(cell)}",
                    origin in mixed and "a train has just mixed",
                    isinstance(mixed.get(origin), Merged) and "a train has just merged",
                )


def _sort_of(use: Situation) -> Facts:
    return frozenset(fact for fact in use.facts if fact[0] is Topic.NUMBER)


def _segment_taken(rails: Rails, train: Train, way_out: Side, step: Step) -> Facts:
    first = {train.side, way_out} == set(rails.active.sides)
    if not rails.is_switch:
        return about(Topic.SHAPE, not first and "the train is on the second segment")
    active = first != (train.position in step.before.flipped)
    if train.side is trunk(rails):
        return about(Topic.SHAPE, "the train comes by the trunk")
    return about(
        Topic.SHAPE,
        "the train comes by a branch",
        f"the train comes by the {'active' if active else 'inactive'} branch",
        f"the train comes by the branch drawn {'first' if first else 'second'}",
    )
