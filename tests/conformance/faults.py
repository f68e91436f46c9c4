"""Engines with the rule bugs that public Trainyard engines have, or had."""

from tests.conformance.outside_engine import Engine, groups


class WinsWhenStationsAreFull(Engine):
    def end(self):
        return "won" if self.tiles("arrival") and self.satisfied() else super().end()


class WinsWithTrainsWaitingToDepart(Engine):
    def depart(self):
        if self.steps == 0 or self.trains or not self.satisfied():
            super().depart()


class WinsAfterACrash(Engine):
    def crash(self, train):
        return []


class WantsColoursInOrder(Engine):
    def into_arrival(self, train, cell):
        if cell["left"][:1] != [train.colour]:
            return self.crash(train)
        return super().into_arrival(train, cell)


class FallsOverOnLoadingTenWanted(Engine):
    def load(self, cell):
        assert len(cell.get("colours", ())) <= 9
        return super().load(cell)


class FallsOverOnTheTenthArrival(Engine):
    def into_arrival(self, train, cell):
        assert len(cell["colours"]) - len(cell["left"]) < 9 or not cell["left"]
        return super().into_arrival(train, cell)


class FallsOverAtTheBorder(Engine):
    def outside(self, train):
        raise IndexError(train.at)


class WrapsToTheNextRow(Engine):
    def outside(self, train):
        y, x = divmod(train.at[1] * self.width + train.at[0], self.width)
        if not 0 <= y < self.height:
            return self.crash(train)
        train.at = x, y
        return self.admit(train)


class FlipsOnceForAMerge(Engine):
    def flip(self, cell, entered, leaving):
        super().flip(cell, leaving, leaving)


class FlipsInMidStep(Engine):
    def into_rails(self, train, cell):
        going = super().into_rails(train, cell)
        if cell["shape"] == "switch":
            cell["segments"].reverse()
        return going

    def flip(self, cell, entered, leaving):
        pass


class DoesNotFlipForTheSameTrainAgain(Engine):
    def into_rails(self, train, cell):
        cell["again"], cell["last"] = cell.get("last") is train, train
        return super().into_rails(train, cell)

    def flip(self, cell, entered, leaving):
        if not cell["again"]:
            super().flip(cell, entered, leaving)


class DoesNotFlipForThree(Engine):
    def flip(self, cell, entered, leaving):
        super().flip(cell, min(entered, 2), leaving)


class DoesNotMergeAmongThree(Engine):
    def merge_key(self, train):
        crowded = sum(other.at == train.at for other in self.trains) == 3
        return train if crowded else super().merge_key(train)


class MixesAllOnASwitch(Engine):
    def touching(self, shape, trains):
        return [trains] if shape == "switch" else super().touching(shape, trains)


class MixesHeadOnTrainsOnASwitchLate(Engine):
    late = ()

    def touch(self):
        overdue, self.late = self.late, []
        for trains in overdue:
            self.blend(trains)
        super().touch()

    def touching(self, shape, trains):
        if shape != "switch":
            return super().touching(shape, trains)
        self.late += [together for together in super().touching(shape, trains) if together[1:]]
        return []


class MissesMeetingsOnTheSecondSegment(Engine):
    def touching(self, shape, trains):
        first = set(self.cells[trains[0].at]["active"])
        found = super().touching(shape, trains)
        return [ts for ts in found if shape == "crossing" or {ts[0].side, ts[0].out} == first]


class GivesBrownForAnyThree(Engine):
    def mix(self, colours):
        return "brown" if len(colours) > 2 else super().mix(colours)


class MergesWhateverTheDirection(Engine):
    def merge_key(self, train):
        return super().merge_key(train) if self.kind(train.at) == "splitter" else train.at


class DoesNotMixBetweenCells(Engine):
    def can_meet(self, trains):
        return False


class DoesNotMixBesideAPainter(Engine):
    def can_meet(self, trains):
        return all(self.kind(train.at) != "painter" for train in trains)


class DoesNotMixJustAfterASplitter(Engine):
    def can_meet(self, trains):
        return all(train.came_from != "splitter" for train in trains)


class SplitsByCompassAxis(Engine):
    def left_and_right(self, side):
        return ("west", "east") if side in ("north", "south") else ("north", "south")


class HandlesTwoTrainsInACell(Engine):
    """The others pass through, and neither mix nor merge."""

    def is_handled(self, train):
        return train in [other for other in self.trains if other.at == train.at][:2]

    def touching(self, shape, trains):
        return super().touching(shape, trains[:2])

    def merge_key(self, train):
        return super().merge_key(train) if self.is_handled(train) else train


class LosesTheThirdTrainInACell(Engine):
    def admit_all(self):
        in_cells = groups(self.trains, lambda train: train.at)
        self.trains = [train for together in in_cells for train in together[:2]]
        return super().admit_all()


class WinsWhileATrainWaitsInItsStation(Engine):
    def end(self):
        moving = any(train.side for train in self.trains)
        return "won" if self.steps and not moving and self.satisfied() else super().end()


class GivesBrownForThreeOnACrossing(Engine):
    def touching(self, shape, trains):
        if shape == "crossing" and len(trains) == 3:
            for train in trains:
                train.colour = "brown"
        return super().touching(shape, trains)


class CannotWinWithNoArrivalStation(Engine):
    def satisfied(self):
        return bool(self.tiles("arrival")) and super().satisfied()


class WinsAtOnceWithNoArrivalStation(Engine):
    def run(self):
        return super().run() if self.tiles("arrival") else "won"


class FallsOverOnTwelveWanted(Engine):
    def load(self, cell):
        assert len(cell.get("colours", ())) < 12
        return super().load(cell)


LISTED = {
    name: engine
    for name, engine in dict(globals()).items()
    if isinstance(engine, type) and engine is not Engine
}
