"""Seeded boards with a surviving run each, and questions that this very run answers.

Random claims are seldom close to the truth. These pin the counts of a real run, by colour and by
step, so a law that is too strong by one step or one colour rules the run out.
"""

import random
from dataclasses import replace
from itertools import product

from tests.proving.random_gadgets import random_cell
from yardspec.engines import reference
from yardspec.engines.circuit.wiring import wiring_of
from yardspec.engines.reference.ports import let_in, let_out
from yardspec.model import (
    And,
    Board,
    Colour,
    Comparison,
    Count,
    Edge,
    OneAtATime,
    Passage,
    Port,
    Rails,
    Rock,
    Rules,
    Side,
    Verdict,
)
from yardspec.proving.counting import proof as counting
from yardspec.proving.questions import Goal, Proof, Question
from yardspec.proving.runs import Replay, Run

SHAPES = [(1, 1), (2, 1), (5, 1), (2, 2), (3, 2), (3, 3), (4, 3), (5, 3), (5, 4)]
LONGEST_RUN = 30
WAYS = ("entered", "exited")
PRIMARIES = [Colour.RED, Colour.BLUE, Colour.YELLOW]


def eventful_run(rng, shapes=SHAPES):
    """Of a few runs on boards of one shape, the one in which the most rules come into play."""
    shape = rng.choice(shapes)
    replays = [Replay(*_any_run(rng, *shape)) for _ in range(12)]
    return max(replays, key=lambda r: len({e.rule for taken in r.steps for e in taken.events}))


def _any_run(rng, width, height):
    """A question that any surviving run answers, and one such run with a train from outside."""
    while True:
        rocky = rng.choice([0, 0.2])
        cells = (
            Rock() if (draw := rng.random()) < rocky else None if draw < 0.5 else random_cell(rng)
            for _ in range(width * height)
        )
        board = Board(width, height, tuple(cells))
        border = [Edge(p, s) for p, _ in board.items() for s in Side if p.neighbour(s) not in board]
        edges = rng.sample(border, rng.choice([2, 2, 3, 4]))
        wiring = wiring_of(board, edges)
        ports = tuple(Port(f"p{number}", "input", *edge) for number, edge in enumerate(edges))
        question = Question(board, ports, rng.choice(list(Rules)), (), Goal.AT_END)
        if ways_in := [port.name for port in ports if port.edge in wiring.wires]:
            entries = _entries(rng, ways_in)
            for _ in range(10):
                if run := _lucky_run(rng, question, wiring.segments, entries):
                    return question, run


def _entries(rng, ways_in):
    last = rng.choice([2, 4, 12])
    slots = {(rng.choice(ways_in), rng.randint(1, last)) for _ in range(rng.randint(1, 4))}
    colours = rng.choice([PRIMARIES, list(Colour), [rng.choice(list(Colour))]])
    return tuple(Passage(port, rng.choice(colours), step) for port, step in sorted(slots))


def _lucky_run(rng, question, segments, entries):
    """Rails are drawn by lot when a train first needs them."""
    board, state = question.board, reference.State()
    for step in range(LONGEST_RUN):
        state = let_in(state, question.ports, [each for each in entries if each.step == step])
        for position, side, _ in sorted(state.trains):
            usable = sorted(segments.get(position, ()))
            if (fitting := [s for s in usable if side in s.sides]) and board[position] is None:
                pair = list(dict.fromkeys([rng.choice(fitting), rng.choice(usable)]))
                board = board.with_cells({position: Rails(*rng.sample(pair, len(pair)))})
        taken = let_out(reference.step(board, question.rules, state), question.ports, step)
        if taken.verdict is Verdict.WON and step >= max(each.step for each in entries):
            return Run(board, entries, step + rng.choice([0, 0, 2]))
        if taken.verdict is Verdict.CRASHED:
            return None
        state = taken.after
    return None


def true_assumptions(rng, replay):
    names = [port.name for port in replay.question.ports]
    everyone = tuple(Count("entered", name) for name in names)
    colour = replay.run.entries[0].colour
    candidates = [
        OneAtATime(),
        Comparison(everyone, "<=", (len(replay.run.entries),)),
        Comparison(everyone, "==", tuple(replace(each, colour=colour) for each in everyone)),
        *(Comparison((Count(way, name),), "==", (0,)) for way in WAYS for name in names),
        *(Comparison((each,), "<=", (replace(each, ago=3), 1)) for each in everyone),
    ]
    steps = range(replay.run.steps + 1)
    true = [each for each in candidates if all(replay.holds(each, step) for step in steps)]
    return tuple(each for each in true if rng.random() < 0.7)


def pinned_questions(seed):
    """Each with the counts that it pins, and their values in the run."""
    rng = random.Random(seed)
    replay = eventful_run(rng)
    any_run, run = replay.question, replay.run
    for goal in (Goal.SOMETIME, Goal.AT_END, Goal.OCCASION):
        watched = rng.choice(replay.exits or run.entries)
        now = watched.step if goal is Goal.SOMETIME else run.steps
        # A count is tightest just when a train has passed, and just before.
        agos = {0, *(now - each.step + late for each in run.entries for late in (0, 1))}
        counts = [
            Count("entered", port.name, colour, ago)
            for port, colour, ago in product(any_run.ports, (None, *Colour), sorted(agos))
            if ago >= 0
        ]
        colours = (None, rng.choice([watched.colour, watched.colour, *PRIMARIES]))
        counts += [Count("exited", p.name, colour) for p in any_run.ports for colour in colours]
        counts.append(Count("exited", watched.port, None, now - watched.step + 1))
        pins = {count: replay.count(count, now) for count in counts}
        board = run.board if goal is Goal.OCCASION else any_run.board
        assumptions = true_assumptions(rng, replay)
        question = replace(any_run, board=board, assumptions=assumptions, goal=goal)
        assert replay.asked(pinning(question, pins)).answers_question()
        yield question, pins


def pinning(question, pins):
    equations = (Comparison((count,), "==", (value,)) for count, value in pins.items())
    return replace(question, condition=And(tuple(equations)))


def real_runs_ruled_out(seed):
    return [
        (seed, question.goal.name)
        for question, pins in pinned_questions(seed)
        if isinstance(counting.prove(pinning(question, pins), [], 1), Proof)
    ]
