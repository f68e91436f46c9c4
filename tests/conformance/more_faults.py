"""Engines with bugs that nobody is known to have written yet, and two with no bug at all."""

from functools import reduce
from itertools import combinations

from tests.conformance.outside_engine import HALVES, SIDES, Engine, groups, turned

UNLISTED = {}


def fault(method):
    """Make an engine of a function that replaces one of the sound engine's methods."""

    def register(function):
        UNLISTED[function.__name__] = type(function.__name__, (Engine,), {method: function})

    return register


def _straight_on(train):
    train.out = turned(train.side, 2)
    return [train]


@fault("outside")
def wraps_around(self, train):
    train.at = train.at[0] % self.width, train.at[1] % self.height
    return self.admit(train)


@fault("outside")
def wraps_on_negative_indices(self, train):
    if min(train.at) >= 0:
        return self.crash(train)
    return UNLISTED["wraps_around"].outside(self, train)


@fault("outside")
def forgets_trains_that_leave(self, train):
    return []


@fault("into_obstacle")
def runs_through_rocks(self, train, cell):
    return _straight_on(train) if cell["type"] == "rock" else self.crash(train)


@fault("into_obstacle")
def departure_stations_swallow_trains(self, train, cell):
    return [] if cell["type"] == "departure" else self.crash(train)


@fault("into_obstacle")
def runs_through_empty_departure_stations(self, train, cell):
    return _straight_on(train) if cell.get("left") == [] else self.crash(train)


@fault("into_rails")
def enters_a_switch_by_its_closed_side(self, train, cell):
    ends = [side for segment in cell["segments"] for side in segment]
    if cell["shape"] == "switch" and train.side not in ends:
        train.out = max(ends, key=ends.count)
        return [train]
    return Engine.into_rails(self, train, cell)


@fault("into_rails")
def crashes_on_the_inactive_branch(self, train, cell):
    if cell["shape"] == "switch" and train.side not in cell["segments"][0]:
        return self.crash(train)
    return Engine.into_rails(self, train, cell)


@fault("into_rails")
def flips_only_from_the_trunk(self, train, cell):
    if cell["shape"] == "switch" and not all(train.side in s for s in cell["segments"]):
        cell["segments"].reverse()
    return Engine.into_rails(self, train, cell)


@fault("flip")
def flips_once_however_many(self, cell, entered, leaving):
    cell["segments"].reverse()


@fault("flip")
def flips_for_two_that_pass(self, cell, entered, leaving):
    Engine.flip(self, cell, 1 if entered == leaving else entered, leaving)


@fault("flip")
def flips_only_once(self, cell, entered, leaving):
    if cell["segments"][0] == cell["active"]:
        Engine.flip(self, cell, entered, leaving)


@fault("flip")
def flips_all_switches_that_are_alike(self, cell, entered, leaving):
    for _, other in self.tiles("rails"):
        if (other["active"], other.get("other")) == (cell["active"], cell["other"]):
            Engine.flip(self, other, entered, leaving)


@fault("into_painter")
def paints_from_any_side(self, train, cell):
    if train.side not in cell["sides"]:
        train.colour = cell["colour"]
        return _straight_on(train)
    return Engine.into_painter(self, train, cell)


@fault("into_painter")
def mixes_paint_with_the_train(self, train, cell):
    return Engine.into_painter(
        self, train, cell | {"colour": self.mix([train.colour, cell["colour"]])}
    )


@fault("into_painter")
def does_not_paint_brown(self, train, cell):
    paint = "brown" if train.colour == "brown" else cell["colour"]
    return Engine.into_painter(self, train, cell | {"colour": paint})


@fault("into_painter")
def paints_one_way_only(self, train, cell):
    paint = cell["colour"] if train.side == cell["sides"][0] else train.colour
    return Engine.into_painter(self, train, cell | {"colour": paint})


@fault("into_splitter")
def splits_from_behind(self, train, cell):
    behind = train.side == turned(cell["side"], 2)
    return Engine.into_splitter(self, train, {"side": train.side} if behind else cell)


@fault("split")
def splits_green_the_wrong_way(self, colour):
    return ("yellow", "blue") if colour == "green" else Engine.split(self, colour)


@fault("split")
def splits_brown(self, colour):
    return ("blue", "orange") if colour == "brown" else Engine.split(self, colour)


@fault("left_and_right")
def swaps_the_splitters_sides(self, side):
    return Engine.left_and_right(self, side)[::-1]


@fault("into_arrival")
def arrives_by_any_side(self, train, cell):
    return Engine.into_arrival(self, train, cell | {"sides": SIDES})


@fault("into_arrival")
def arrives_by_the_first_side_only(self, train, cell):
    return Engine.into_arrival(self, train, cell | {"sides": cell["sides"][:1]})


@fault("into_arrival")
def full_stations_swallow_trains(self, train, cell):
    return Engine.into_arrival(self, train, cell) if cell["left"] else []


@fault("into_arrival")
def counts_trains_but_not_each_colour(self, train, cell):
    if train.colour in cell["colours"] and train.colour not in cell["left"] and cell["left"]:
        train.colour = cell["left"][0]
    return Engine.into_arrival(self, train, cell)


@fault("into_arrival")
def brown_fills_any_place(self, train, cell):
    if train.colour == "brown" and cell["left"] and "brown" not in cell["left"]:
        train.colour = cell["left"][0]
    return Engine.into_arrival(self, train, cell)


@fault("into_arrival")
def takes_one_train_a_step(self, train, cell):
    busy, cell["last_step"] = cell.get("last_step") == self.steps, self.steps
    return self.crash(train) if busy else Engine.into_arrival(self, train, cell)


@fault("admit_all")
def mixes_trains_that_arrive_together(self):
    for together in groups(self.trains, lambda train: train.at):
        if self.kind(together[0].at) == "arrival":
            self.blend(together)
    return Engine.admit_all(self)


@fault("satisfied")
def one_satisfied_station_is_enough(self):
    return Engine.satisfied(self) or any(not cell["left"] for _, cell in self.tiles("arrival"))


@fault("load")
def departs_in_reverse(self, cell):
    return Engine.load(
        self, cell | {"colours": cell["colours"][::-1]} if "colours" in cell else cell
    )


@fault("load")
def holds_eight_trains(self, cell):
    departs = cell["type"] == "departure"
    return Engine.load(self, cell | {"colours": cell["colours"][:8]} if departs else cell)


@fault("mix")
def a_secondary_absorbs_its_primary(self, colours):
    absorbing = [mix for mix, parts in HALVES.items() if set(colours) <= {mix, *parts}]
    return next((mix for mix in absorbing if mix in colours), None) or Engine.mix(self, colours)


@fault("mix")
def equal_secondaries_give_brown(self, colours):
    return "brown" if colours[1:] and colours[0] in HALVES else Engine.mix(self, colours)


@fault("blend")
def only_two_trains_mix(self, trains):
    Engine.blend(self, trains[:2])


@fault("touching")
def mixes_on_double_turns(self, shape, trains):
    return [trains] if shape == "double_turn" else Engine.touching(self, shape, trains)


@fault("touching")
def does_not_mix_across_a_crossing(self, shape, trains):
    return Engine.touching(self, "single", trains)


@fault("touching")
def does_not_mix_on_a_lone_turn(self, shape, trains):
    curved = shape == "single" and trains[0].out != turned(trains[0].side, 2)
    return [] if curved else Engine.touching(self, shape, trains)


@fault("touching")
def mixes_all_of_three_on_a_switch(self, shape, trains):
    crowded = shape == "switch" and len(trains) == 3
    return [trains] if crowded else Engine.touching(self, shape, trains)


@fault("merge_key")
def merges_only_equal_colours(self, train):
    return train.at, train.out, train.colour


@fault("can_meet")
def meets_only_in_rows(self, trains):
    return trains[0].out in ("east", "west")


@fault("can_meet")
def does_not_meet_after_a_painter(self, trains):
    return all(train.came_from != "painter" for train in trains)


@fault("state")
def takes_a_repeated_position_for_a_loop(self):
    return Engine.state(self)[::2]


@fault("state")
def overlooks_stations_in_a_loop(self):
    return Engine.state(self)[:2]


@fault("run")
def wins_in_a_loop(self):
    verdict = Engine.run(self)
    return "won" if verdict == "looped" and self.satisfied() else verdict


@fault("run")
def counts_one_step_more(self):
    verdict = Engine.run(self)
    self.steps += 1
    return verdict


@fault("run")
def gives_up_after_a_thousand_steps(self):
    self.max_steps = min(self.max_steps, 1000)
    return Engine.run(self)


class MixesPairByPair(Engine):
    """Faithful: it differs from the spec only where the spec says that an engine may."""

    def blend(self, trains):
        for first, second in combinations(trains, 2):
            first.colour = second.colour = self.mix([first.colour, second.colour])


class MeetsBeforeMerging(Engine):
    """Faithful too."""

    def mix(self, colours):
        return reduce(lambda first, second: Engine.mix(self, [first, second]), colours)

    def merge_and_meet(self):
        self.meet()
        self.merge()
