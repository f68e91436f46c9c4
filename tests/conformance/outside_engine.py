"""A sound engine as an outsider might write it: from the spec's text, with no yardspec code.

Its many small methods are where tests/conformance/faults.py puts in faults.
"""

import json
import sys
from collections import Counter, defaultdict
from dataclasses import dataclass

SIDES = ("north", "east", "south", "west")
OFFSETS = dict(zip(SIDES, ((0, -1), (1, 0), (0, 1), (-1, 0)), strict=True))
HALVES = {"purple": ("blue", "red"), "orange": ("yellow", "red"), "green": ("blue", "yellow")}


def turned(side, turns):
    return SIDES[(SIDES.index(side) + turns) % 4]


def other_end(segment, side):
    return segment[1] if segment[0] == side else segment[0]


def groups(trains, key):
    found = defaultdict(list)
    for train in trains:
        found[key(train)].append(train)
    return list(found.values())


class CrashError(Exception):
    pass


@dataclass(eq=False)
class Train:
    at: tuple[int, int]
    side: str | None
    colour: str
    out: str | None = None
    came_from: str = "departure"


class Engine:
    def __init__(self, request):
        level = request["level"]
        self.rules, self.max_steps = request["rules"], request["max_steps"]
        self.width, self.height = level["width"], level["height"]
        self.cells = {
            (x, y): self.load(dict(cell))
            for y, row in enumerate(level["rows"])
            for x, cell in enumerate(row)
            if cell
        }
        self.trains, self.steps, self.trace = [], 0, []

    def load(self, cell):
        if "colours" in cell:
            cell["left"] = list(cell["colours"])
        if cell["type"] == "rails":
            cell["segments"] = [cell[key] for key in ("active", "other") if key in cell]
            ends = {side for segment in cell["segments"] for side in segment}
            straight = turned(cell["active"][0], 2) == cell["active"][1]
            shapes = {2: "single", 3: "switch", 4: "crossing" if straight else "double_turn"}
            cell["shape"] = shapes[len(ends)]
        return cell

    def tiles(self, kind):
        return [(at, cell) for at, cell in self.cells.items() if cell["type"] == kind]

    def kind(self, at):
        cell = self.cells.get(at, {"type": "empty"})
        return cell.get("shape", cell["type"])

    def run(self):
        seen = set()
        while (state := self.state()) not in seen:
            seen.add(state)
            self.trace.append(
                [
                    {"x": t.at[0], "y": t.at[1], "side": t.side, "colour": t.colour}
                    for t in self.trains
                ]
            )
            try:
                verdict = self.step()
            except CrashError:
                return "crashed"
            if verdict or self.steps == self.max_steps:
                return verdict or "undecided"
            self.steps += 1
        return "looped"

    def state(self):
        trains = frozenset((train.at, train.side, train.colour) for train in self.trains)
        switches = str([cell["segments"][0] for _, cell in self.tiles("rails")])
        stations = str([cell["left"] for cell in self.cells.values() if "left" in cell])
        return trains, switches, stations

    def step(self):
        self.trains = self.admit_all()
        self.touch()
        self.depart()
        if verdict := self.end():
            return verdict
        before = Counter(train.at for train in self.trains)
        self.merge_and_meet()
        after = Counter(train.at for train in self.trains)
        for at in before:
            if self.kind(at) == "switch":
                self.flip(self.cells[at], before[at], after[at])
        for train in self.trains:
            self.move(train)
        return None

    def admit_all(self):
        return [going for train in self.trains for going in self.admit(train)]

    def admit(self, train):
        if not (0 <= train.at[0] < self.width and 0 <= train.at[1] < self.height):
            return self.outside(train)
        cell = self.cells.get(train.at, {"type": "empty"})
        return getattr(self, f"into_{cell['type']}", self.into_obstacle)(train, cell)

    def crash(self, train):
        raise CrashError

    def outside(self, train):
        return self.crash(train)

    def into_obstacle(self, train, cell):
        return self.crash(train)

    def into_rails(self, train, cell):
        for segment in cell["segments"]:
            if train.side in segment:
                train.out = other_end(segment, train.side)
                return [train]
        return self.crash(train)

    def into_painter(self, train, cell):
        if train.side not in cell["sides"]:
            return self.crash(train)
        train.out, train.colour = other_end(cell["sides"], train.side), cell["colour"]
        return [train]

    def into_splitter(self, train, cell):
        if train.side != cell["side"]:
            return self.crash(train)
        ways = zip(self.left_and_right(train.side), self.split(train.colour), strict=True)
        return [Train(train.at, train.side, colour, out) for out, colour in ways]

    def left_and_right(self, side):
        return turned(side, 1), turned(side, -1)

    def split(self, colour):
        return HALVES.get(colour, (colour, colour))

    def into_arrival(self, train, cell):
        if train.side not in cell["sides"] or train.colour not in cell["left"]:
            return self.crash(train)
        cell["left"].remove(train.colour)
        return []

    def mix(self, colours):
        if len(set(colours)) == 1:
            return colours[0]
        return next((mix for mix, parts in HALVES.items() if set(parts) == set(colours)), "brown")

    def blend(self, trains):
        colour = self.mix([train.colour for train in trains])
        for train in trains:
            train.colour = colour

    def touch(self):
        for together in groups(self.trains, lambda train: train.at):
            if self.cells[together[0].at]["type"] == "rails":
                for touching in self.touching(self.kind(together[0].at), together):
                    self.blend(touching)

    def touching(self, shape, trains):
        if shape == "crossing":
            return [trains]
        return groups(trains, lambda train: frozenset((train.side, train.out)))

    def depart(self):
        for at, cell in self.tiles("departure"):
            if cell["left"]:
                self.trains.append(Train(at, None, cell["left"].pop(0), cell["side"]))

    def satisfied(self):
        return not any(cell["left"] for _, cell in self.tiles("arrival"))

    def end(self):
        if self.trains:
            return None
        return "won" if self.satisfied() else "stalled"

    def merge_and_meet(self):
        self.merge()
        self.meet()

    def merge(self):
        merging = groups(self.trains, self.merge_key)
        for together in merging:
            self.blend(together)
        self.trains = [together[0] for together in merging]

    def merge_key(self, train):
        return train.at, train.out

    def meet(self):
        for together in groups(self.trains, lambda train: frozenset((train.at, self.ahead(train)))):
            if self.can_meet(together):
                self.blend(together)

    def can_meet(self, trains):
        return True

    def flip(self, cell, entered, leaving):
        if (entered if self.rules == "game" else leaving) % 2:
            cell["segments"].reverse()

    def ahead(self, train):
        dx, dy = OFFSETS[train.out]
        return train.at[0] + dx, train.at[1] + dy

    def move(self, train):
        train.came_from = self.kind(train.at)
        train.at, train.side = self.ahead(train), turned(train.out, 2)

    @classmethod
    def answer(cls, request, trace=False):
        engine = cls(request)
        answer = {"verdict": engine.run(), "steps": engine.steps}
        return answer | {"trace": engine.trace} if trace else answer

    @classmethod
    def serve(cls, trace=False):
        for line in sys.stdin:
            print(json.dumps(cls.answer(json.loads(line), trace)), flush=True)
