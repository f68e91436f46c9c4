"""Faults that were written after the diagnosis, each with the rules that it may be blamed on."""

from tests.conformance.outside_engine import HALVES, SIDES, Engine, groups, other_end, turned

LATER = {}
RULES_BROKEN = {}


def fault(method, rules):
    def register(function):
        LATER[function.__name__] = type(function.__name__, (Engine,), {method: function})
        RULES_BROKEN[function.__name__] = set(rules.split())

    return register


@fault("depart", "depart")
def departs_every_other_step(self):
    if self.steps % 2 == 0 or not self.trains:
        Engine.depart(self)


@fault("depart", "depart")
def repeats_its_first_colour(self):
    for _, cell in self.tiles("departure"):
        cell["left"][:1] = cell["colours"][:1] if cell["left"] else []
    Engine.depart(self)


@fault("depart", "depart")
def stops_when_one_station_is_empty(self):
    if all(cell["left"] for _, cell in self.tiles("departure")):
        Engine.depart(self)


@fault("into_rails", "admit_rails")
def turns_on_a_crossing(self, train, cell):
    going = Engine.into_rails(self, train, cell)
    if cell["shape"] == "crossing" and train.side == "north":
        train.out = "east"
    return going


@fault("into_rails", "admit_rails")
def knows_one_segment_of_a_double_turn(self, train, cell):
    if cell["shape"] == "double_turn" and train.side not in cell["active"]:
        return self.crash(train)
    return Engine.into_rails(self, train, cell)


@fault("into_rails", "admit_switch flip_game")
def goes_straight_at_a_switch_if_it_can(self, train, cell):
    ahead = turned(train.side, 2)
    if any({train.side, ahead} == set(segment) for segment in cell["segments"]):
        train.out = ahead
        return [train]
    return Engine.into_rails(self, train, cell)


@fault("into_rails", "admit_switch flip_game")
def takes_the_inactive_segment(self, train, cell):
    return Engine.into_rails(self, train, cell | {"segments": cell["segments"][::-1]})


@fault("into_rails", "admit_rails")
def crosses_rails_at_right_angles(self, train, cell):
    if cell["shape"] == "single" and train.side not in cell["active"]:
        train.out = turned(train.side, 2)
        return [train]
    return Engine.into_rails(self, train, cell)


@fault("into_obstacle", "admit_rails")
def rolls_over_empty_cells(self, train, cell):
    if cell["type"] != "empty":
        return self.crash(train)
    train.out = turned(train.side, 2)
    self.cells[train.at] = {"type": "grass"}
    return [train]


@fault("into_painter", "admit_painter")
def goes_straight_through_curved_painters(self, train, cell):
    going = Engine.into_painter(self, train, cell)
    train.out = turned(train.side, 2)
    return going


@fault("into_painter", "admit_painter")
def runs_out_of_paint(self, train, cell):
    paint = train.colour if cell.get("used") else cell["colour"]
    cell["used"] = True
    return Engine.into_painter(self, train, cell | {"colour": paint})


@fault("into_painter", "admit_painter")
def knows_only_primary_paints(self, train, cell):
    assert cell["colour"] in ("red", "yellow", "blue")
    return Engine.into_painter(self, train, cell)


@fault("into_splitter", "admit_splitter split_colour")
def does_not_split_a_primary(self, train, cell):
    halves = Engine.into_splitter(self, train, cell)
    return halves if train.colour in HALVES else halves[:1]


@fault("into_splitter", "admit_splitter")
def reads_the_splitters_side_backwards(self, train, cell):
    return Engine.into_splitter(self, train, {"side": turned(cell["side"], 2)})


@fault("split", "split_colour")
def splits_without_changing_colour(self, colour):
    return colour, colour


@fault("into_arrival", "admit_arrival")
def takes_any_colour(self, train, cell):
    if cell["left"] and train.colour not in cell["left"]:
        train.colour = cell["left"][0]
    return Engine.into_arrival(self, train, cell)


@fault("into_arrival", "admit_arrival")
def one_train_fills_all_places_of_its_colour(self, train, cell):
    gone = Engine.into_arrival(self, train, cell)
    cell["left"][:] = [colour for colour in cell["left"] if colour != train.colour]
    return gone


@fault("into_arrival", "admit_arrival")
def swaps_a_stations_north_and_south(self, train, cell):
    sides = [turned(side, 2) if side in SIDES[::2] else side for side in cell["sides"]]
    return Engine.into_arrival(self, train, cell | {"sides": sides})


@fault("into_arrival", "admit_arrival")
def drops_trains_of_a_wrong_colour(self, train, cell):
    if train.side in cell["sides"] and train.colour not in cell["colours"]:
        return []
    return Engine.into_arrival(self, train, cell)


@fault("mix", "mix_colours")
def swaps_green_and_orange(self, colours):
    mixed = Engine.mix(self, colours)
    return mixed if mixed in colours else {"green": "orange", "orange": "green"}.get(mixed, mixed)


@fault("mix", "mix_colours")
def brown_takes_the_other_colour(self, colours):
    return Engine.mix(self, [colour for colour in colours if colour != "brown"] or colours)


@fault("mix", "mix_colours")
def mixes_yellow_and_red_in_one_order_only(self, colours):
    return "brown" if list(colours) == ["yellow", "red"] else Engine.mix(self, colours)


@fault("merge", "merge")
def a_merged_train_keeps_the_first_colour(self):
    self.trains = [together[0] for together in groups(self.trains, self.merge_key)]


@fault("merge", "merge")
def never_merges(self):
    for together in groups(self.trains, self.merge_key):
        self.blend(together)


@fault("touch", "touch_segment touch_crossing")
def never_mixes_in_a_cell(self):
    pass


@fault("touch", "touch_crossing")
def crashes_two_trains_on_a_crossing(self):
    for together in groups(self.trains, lambda train: train.at):
        if together[1:] and self.kind(together[0].at) == "crossing":
            self.crash(together[0])
    Engine.touch(self)


@fault("touching", "touch_segment")
def does_not_mix_head_on_in_a_cell(self, shape, trains):
    return [trains] if shape == "crossing" else []


@fault("meet", "meet")
def recolours_only_one_of_two_that_meet(self):
    for together in groups(self.trains, lambda train: frozenset((train.at, self.ahead(train)))):
        together[0].colour = self.mix([train.colour for train in together])


@fault("can_meet", "meet")
def crashes_trains_that_meet(self, trains):
    return not trains[1:] or self.crash(trains[0])


@fault("flip", "flip_game")
def never_flips(self, cell, entered, leaving):
    pass


@fault("flip", "flip_game")
def does_not_flip_a_switch_of_two_turns(self, cell, entered, leaving):
    if any(other_end(segment, segment[0]) == turned(segment[0], 2) for segment in cell["segments"]):
        Engine.flip(self, cell, entered, leaving)


@fault("satisfied", "end")
def wins_whenever_no_train_moves(self):
    return True


@fault("satisfied", "end")
def checks_only_the_last_station(self):
    return not any(cell["left"] for _, cell in self.tiles("arrival")[-1:])


@fault("admit", "leave_board")
def takes_the_last_row_for_outside(self, train):
    return self.crash(train) if train.at[1] == self.height - 1 > 3 else Engine.admit(self, train)


@fault("move", "admit_painter move")
def counts_a_step_more_in_a_painter(self, train):
    self.steps += self.kind(train.at) == "painter"
    Engine.move(self, train)


@fault("run", "loop")
def gives_up_after_twelve_steps(self):
    self.max_steps = 12
    return Engine.run(self)


@fault("run", "move")
def counts_one_step_fewer(self):
    verdict = Engine.run(self)
    self.steps -= 1
    return verdict
