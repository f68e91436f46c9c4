"""What the engine does in place of the rule.

A guess is one change to one step of the reference's run. The stations are refitted to want what
would then reach them. If the engine wins that board, in the steps foretold, the guess is borne out.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from functools import partial
from itertools import islice, product
from typing import NamedTuple

from yardspec.conformance.diagnosis.evidence import Symptom, symptom_of
from yardspec.conformance.diagnosis.leniency import winning_pardons
from yardspec.conformance.diagnosis.reading import LONGEST_RUN
from yardspec.conformance.diagnosis.situations import Kind, Situation
from yardspec.conformance.frames import cropped, with_a_rim
from yardspec.conformance.judging import CaseResult
from yardspec.conformance.protocol import CaseOutcome
from yardspec.conformance.shrinking import refitted
from yardspec.engines import reference
from yardspec.engines.reference import State, Step
from yardspec.engines.reference.colours import mix_colours
from yardspec.engines.reference.events import Departed, Met, Painted, Routed, Split
from yardspec.model import Arrival, Board, Colour, Outcome, Position, Rules, Side, Train, Verdict
from yardspec.support.text import plural

TIMING = "timing"
"""The sort of slip in which only the count of steps is wrong."""
RECOLOURINGS = frozenset({"recolours", "omits"})

_MOST_RECOLOURINGS = 60
_LONGEST_GUESS = 100
_WRONG_WINS = {
    Kind.STALL: "calls the run won, though a station still wants a train",
    Kind.LOOP: "calls the run won, though it never ends",
}
_MISDEEDS = {
    CaseOutcome.ENGINE_CRASHED: "dies",
    CaseOutcome.ENGINE_HUNG: "never answers",
    CaseOutcome.ENGINE_FLOODED: "prints more than its answer",
    CaseOutcome.NONSENSE: "prints something that is no answer",
}

Ask = Callable[[Board], CaseResult | None]


class Slip(NamedTuple):
    words: str
    """They follow "the engine"."""
    sorts: frozenset[str] = frozenset()
    """What it has in common with the slips that the same bug would make on other boards."""


class _Guess(NamedTuple):
    sort: str
    words: str
    after: State
    twin: Train | None = None
    """A second train where there should be one, which a state cannot hold."""


def slip_in(
    failure: CaseResult, situation: Situation, ask: Ask, crashes_there: bool
) -> Slip | None:
    """`crashes_there` if the engine's crashes, on many boards, come in the situation's step."""
    case, answer = failure.case, failure.answer
    if answer is None:
        return Slip(_MISDEEDS[failure.outcome])
    steps = list(reference.trace(case.board, case.rules, LONGEST_RUN))
    symptom = symptom_of(failure)
    if symptom is Symptom.WIN_INVENTED:
        return _invented_win(failure, situation, steps)
    if symptom is Symptom.WIN_MISSED and (slip := _borne_out(failure, situation, steps, ask)):
        return slip
    if answer.verdict is case.expected.verdict:
        extra = 0 if answer.steps is None else answer.steps - case.expected.steps
        more = "more" if extra > 0 else "fewer"
        return (
            Slip(f"counts {plural(abs(extra), 'step')} {more}", frozenset({TIMING}))
            if extra
            else None
        )
    if symptom is Symptom.LOSS_MISTOLD:
        return Slip(f"calls the run {answer.verdict}")
    if crashes_there and situation.position:
        return Slip(f"crashes a train at {situation.position}, in step {situation.step}")
    if answer.verdict in (Verdict.LOOPED, Verdict.UNDECIDED) and not situation.position:
        return Slip(f"gives up, and calls the run {answer.verdict}")
    return None


def _invented_win(failure: CaseResult, situation: Situation, steps: Sequence[Step]) -> Slip | None:
    assert failure.answer is not None
    case, told = failure.case, failure.answer.steps
    if situation.kind is Kind.EARLY and told in (situation.step, situation.step + 1):
        return Slip("calls the run won as soon as no arrival station wants a train")
    if situation.kind in _WRONG_WINS:
        return Slip(_WRONG_WINS[situation.kind])
    if steps[-1].verdict is not Verdict.CRASHED or situation.step != len(steps) - 1:
        return None
    pardons = winning_pardons(case.board, case.rules, steps[-1])
    fitting = [pardon for pardon, later in pardons if situation.step + later == told]
    if not fitting:
        return None
    words = ", or ".join(pardon.words for pardon in fitting[:2])
    return Slip(words, frozenset(pardon.sort for pardon in fitting))


def _borne_out(
    failure: CaseResult, situation: Situation, steps: Sequence[Step], ask: Ask
) -> Slip | None:
    board, rules = failure.case.board, failure.case.rules
    if situation.position is None or len(steps) > _LONGEST_GUESS:
        return None
    before = isinstance(board[situation.position], Arrival) or situation.kind is Kind.REST
    number = situation.step - before
    if number < 0:
        return None
    # A train that goes astray needs room for a station to catch it.
    roomy, site = with_a_rim(board), situation.position.shifted(Position(1, 1))
    *_, roomy_step = reference.trace(roomy, rules, number)
    for guess, with_room in zip(
        _guesses(situation, steps[number], before),
        _guesses(situation._replace(position=site), roomy_step, before),
        strict=True,
    ):
        words = f"{guess.words}, in step {situation.step}"
        needs_room = any(train.position not in board for train in guess.after.trains)
        trial, foretold = _trial(
            *((roomy, with_room) if needs_room else (board, guess)), rules, number
        )
        if foretold.verdict is Verdict.WON:
            result = ask(cropped(trial) if needs_room else trial)
            if result is not None and result.is_failure and _fits(result, foretold):
                return Slip(words, frozenset({guess.sort}))
        # A switch can be wrong in only one way, so it is enough that the engine's answer fits.
        if guess.sort == "flips" and _fits(
            failure, _outcome(_run(rules, number, guess.after, board))
        ):
            return Slip(words)
    return None


def _trial(board: Board, guess: _Guess, rules: Rules, number: int) -> tuple[Board, Outcome]:
    """The board refitted to the guess, and how it then ends if the guess is right."""
    run = partial(_run, rules, number, guess.after)
    fitted = refitted(board, run)
    foretold = _outcome(run(fitted))
    return fitted if guess.twin is None else _also_wanting(fitted, guess.twin), foretold


def _outcome(steps: Iterator[Step]) -> Outcome:
    *_, (number, last) = enumerate(steps)
    return Outcome(last.verdict or Verdict.UNDECIDED, number)


def _fits(result: CaseResult, outcome: Outcome) -> bool:
    """Engines tell their losses in many ways, so any loss fits another."""
    if (answer := result.answer) is None:
        return False
    both_lost = Verdict.WON not in (answer.verdict, outcome.verdict)
    return both_lost or (answer.verdict, answer.steps) == outcome


def _run(rules: Rules, changed: int, after: State, board: Board) -> Iterator[Step]:
    state = State()
    for number in range(_LONGEST_GUESS):
        step = reference.step(board, rules, state)
        yield step
        if step.verdict is not None:
            return
        state = step.after
        if number == changed:
            state = replace(state, trains=after.trains, flipped=after.flipped)


def _also_wanting(board: Board, train: Train) -> Board:
    if train.position not in board or not isinstance(station := board[train.position], Arrival):
        return board
    more = replace(station, colours=(*station.colours, train.colour))
    return board.with_cells({train.position: more})


def _guesses(situation: Situation, step: Step, entering: bool) -> Iterator[_Guess]:
    here, after = situation.position, step.after
    assert here is not None
    if situation.kind in (Kind.FLIP, Kind.REST):
        flips = (here in step.before.flipped) == (here in after.flipped)
        words = f"flips the switch at {here}" if flips else f"leaves the switch at {here} as it was"
        yield _Guess("flips", words, replace(after, flipped=after.flipped ^ {here}))
        return
    trains = _concerned(situation, step, entering)
    others = after.trains.difference(trains)

    def instead(*new: Train) -> State:
        return replace(after, trains=others.union(new))

    brought = [_colours_brought(train, step) for train in trains]
    # The colours that leave a splitter are another rule's.
    most = 0 if situation.kind is Kind.SPLIT else _MOST_RECOLOURINGS
    for sort, colours in islice(_recolourings(trains, brought), most):
        new = [train._replace(colour=c) for train, c in zip(trains, colours, strict=True)]
        told = " and ".join(t.colour if entering else f"{t.colour} {t.side.opposite}" for t in new)
        right = " and ".join(train.colour for train in trains)
        place = f"takes in {told} at {here}" if entering else f"sends {told} from {here}"
        words = f"{place} in place of {right}"
        if sort == "omits" and not entering:
            words = f"leaves out a mix: it {words}"
        yield _Guess(sort, words, instead(*new))
    for train, colours in zip(trains, brought, strict=True):
        rest = [other for other in trains if other != train]
        if len(colours) == 2:
            for first, second in dict.fromkeys([(train.colour,) * 2, colours]):
                state = instead(*rest, train._replace(colour=first))
                words = f"leaves two trains at {here} unmerged"
                yield _Guess("omits", words, state, train._replace(colour=second))
        yield _Guess("loses", f"loses a {train.colour} train at {here}", instead(*rest))
        for side in () if entering or _origin(train) != here else Side:
            if side is not train.side.opposite:
                moved = Train(here.neighbour(side), side.opposite, train.colour)
                words = f"sends a train {side} from {here} in place of {train.side.opposite}"
                yield _Guess("misroutes", words, instead(*rest, moved))


def _concerned(situation: Situation, step: Step, entering: bool) -> list[Train]:
    here, trains = situation.position, sorted(step.after.trains)
    if entering:
        return [train for train in trains if train.position == here]
    for event in step.events:
        meets = isinstance(event, Met) and event.position == here
        if meets and situation.kind in (Kind.MEET, Kind.MIX):
            assert isinstance(event, Met)
            ends = {here, event.position.neighbour(event.side)}
            return [train for train in trains if {train.position, _origin(train)} == ends]
    return [train for train in trains if _origin(train) == here]


def _origin(train: Train) -> Position:
    return train.position.neighbour(train.side)


def _colours_brought(train: Train, step: Step) -> tuple[Colour, ...]:
    """The colours, before this step's mixing, of the trains that became this one."""
    way = _origin(train), train.side.opposite
    found = []
    for event in step.events:
        if isinstance(event, Routed) and (event.train.position, event.exit) == way:
            found.append(event.train.colour)
        elif isinstance(event, Painted) and event.train.position == way[0]:
            found.append(event.colour)
            break
        elif isinstance(event, Split) and event.train.position == way[0]:
            found.append(event.left if way[1] is event.train.side.turned(1) else event.right)
        elif isinstance(event, Departed) and (event.position, event.side) == way:
            found.append(event.colour)
    return tuple(found) or (train.colour,)


def _recolourings(
    trains: list[Train], brought: list[tuple[Colour, ...]]
) -> Iterator[tuple[str, tuple[Colour, ...]]]:
    """The likeliest first: unmixed, all alike, partly mixed, and then anything."""
    right = tuple(train.colour for train in trains)
    own = [mix_colours(colours) for colours in brought]
    partly = [{*colours, *right, Colour.BROWN} for colours in brought]
    tried = {right}
    for sort, options in (
        ("omits", [tuple(own)]),
        ("recolours", [(colour,) * len(trains) for colour in Colour]),
        ("recolours", [right[::-1]]),
        ("omits", product(*map(sorted, partly)) if len(trains) > 2 else ()),
        ("recolours", product(Colour, repeat=len(trains))),
    ):
        for colours in options:
            if colours not in tried:
                tried.add(colours)
                yield sort, colours
