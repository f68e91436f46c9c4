"""The rule that each wrong engine breaks, and engines with several bugs."""

import random
import tomllib
from itertools import permutations
from pathlib import Path

from tests.conformance.faults import LISTED
from tests.conformance.later_faults import LATER, RULES_BROKEN
from tests.conformance.more_faults import UNLISTED

FAULTS = LISTED | UNLISTED | LATER
EDIT_SETS = tomllib.loads(Path(__file__).with_name("bit_faults.toml").read_text(encoding="utf-8"))
EDITS = EDIT_SETS["first"] | EDIT_SETS["second"]

# Written from the rules' texts. A fault that breaks the words of two rules is under both.
_BREAKERS = {
    "move": "counts_one_step_more",
    "depart": """departs_in_reverse holds_eight_trains WinsWithTrainsWaitingToDepart""",
    "admit_rails": "enters_a_switch_by_its_closed_side",
    "admit_switch": """crashes_on_the_inactive_branch enters_a_switch_by_its_closed_side
        FlipsInMidStep""",
    "admit_painter": """paints_from_any_side mixes_paint_with_the_train does_not_paint_brown
        paints_one_way_only""",
    "admit_splitter": "splits_from_behind",
    "admit_arrival": """WantsColoursInOrder FallsOverOnLoadingTenWanted FallsOverOnTheTenthArrival
        FallsOverOnTwelveWanted arrives_by_any_side arrives_by_the_first_side_only
        full_stations_swallow_trains counts_trains_but_not_each_colour brown_fills_any_place
        takes_one_train_a_step mixes_trains_that_arrive_together""",
    "admit_nothing": """runs_through_rocks departure_stations_swallow_trains
        runs_through_empty_departure_stations""",
    "leave_board": """FallsOverAtTheBorder WrapsToTheNextRow wraps_around wraps_on_negative_indices
        forgets_trains_that_leave""",
    "split_colour": """SplitsByCompassAxis splits_green_the_wrong_way splits_brown
        swaps_the_splitters_sides""",
    "flip_game": """FlipsOnceForAMerge FlipsInMidStep DoesNotFlipForTheSameTrainAgain
        DoesNotFlipForThree flips_only_from_the_trunk flips_once_however_many
        flips_for_two_that_pass flips_only_once flips_all_switches_that_are_alike""",
    "mix_colours": """GivesBrownForAnyThree a_secondary_absorbs_its_primary
        equal_secondaries_give_brown""",
    "merge": """DoesNotMergeAmongThree MergesWhateverTheDirection merges_only_equal_colours
        HandlesTwoTrainsInACell LosesTheThirdTrainInACell""",
    "touch_segment": """MixesAllOnASwitch MixesHeadOnTrainsOnASwitchLate mixes_on_double_turns
        MissesMeetingsOnTheSecondSegment does_not_mix_on_a_lone_turn mixes_all_of_three_on_a_switch
        HandlesTwoTrainsInACell LosesTheThirdTrainInACell""",
    "touch_crossing": """GivesBrownForAnyThree GivesBrownForThreeOnACrossing only_two_trains_mix
        does_not_mix_across_a_crossing HandlesTwoTrainsInACell LosesTheThirdTrainInACell""",
    "meet": """DoesNotMixBetweenCells DoesNotMixBesideAPainter DoesNotMixJustAfterASplitter
        meets_only_in_rows does_not_meet_after_a_painter""",
    "end": """WinsWhenStationsAreFull WinsWithTrainsWaitingToDepart WinsAfterACrash
        WinsWhileATrainWaitsInItsStation CannotWinWithNoArrivalStation
        WinsAtOnceWithNoArrivalStation one_satisfied_station_is_enough wins_in_a_loop""",
    "loop": """takes_a_repeated_position_for_a_loop overlooks_stations_in_a_loop wins_in_a_loop
        gives_up_after_a_thousand_steps""",
}


def rules_broken_by(name):
    listed = {rule for rule, names in _BREAKERS.items() if name in names.split()}
    return listed or RULES_BROKEN.get(name) or set(EDITS[name]["rules"])


def are_blamed_rightly(bugs, names):
    """One bug for each fault, on a rule that it breaks."""
    return len(bugs) == len(names) and any(
        all(bug.blamed in rules_broken_by(name) for bug, name in zip(bugs, order, strict=True))
        for order in permutations(names)
    )


def mixture(*names):
    return type("_and_".join(names), tuple(FAULTS[name] for name in names), {})


def edited(*names):
    """The bit engine with those faults, or `None` if one takes the text of another away."""
    source = Path(__file__).with_name("bit_engine.py").read_text(encoding="utf-8")
    for name in names:
        if source.count(EDITS[name]["old"]) != 1:
            return None
        source = source.replace(EDITS[name]["old"], EDITS[name]["new"])
    scope = {}
    exec(compile(source, "bit_engine.py", "exec"), scope)
    return scope["answer"]


def engine_with(*names):
    return mixture(*names).answer if names[0] in FAULTS else edited(*names)


def seeded_trios(pool, seed, count):
    """Any three faults that replace different code, so that none undoes another."""
    dice, found = random.Random(seed), []
    while len(found) < count:
        names = dice.sample(sorted(pool), 3)
        if names[0] in FAULTS:
            methods = [key for name in names for key in vars(FAULTS[name]) if key[0] != "_"]
            are_apart = len(set(methods)) == len(methods)
        else:
            are_apart = all(edited(*order) for order in permutations(names))
        found += [names] * are_apart
    return found
