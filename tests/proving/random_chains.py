"""Seeded rows of parts with `works` claims, true and false, and a search of their timetables."""

import random
import time
from dataclasses import replace
from functools import cache
from itertools import combinations, product

from tests.proving.large_gadgets import grid
from yardspec import loads
from yardspec.model import Colour, Passage, Rules
from yardspec.proving.counting import designs
from yardspec.proving.parts import proved
from yardspec.proving.questions import Proof, counterexample_question
from yardspec.proving.runs import Replay, Run

LEGEND = """legend {
  S = splitter west  p = painter west east: blue
  A = arrival north: red  D = departure south: blue
}"""
# Each has its ports in the middle row, and the most steps that a train may stay.
PARTS = {
    "wire": (["# #", "- -", "# #"], 2),
    "dye": (["#", "p", "#"], 1),
    "valve": (["se sw", "S ne/se", "ne nw"], 4),
    "siding": (["# # #", "-/sw - -/se", "ne - nw"], 5),
    "echo": (["# #", "-/sw -/sw", "ne nw"], 5),
    "toll": (["#", "sw/-", "A"], 1),
    "spring": (["D", "ne/-", "#"], 2),
}
ASSUMPTIONS = {
    "forwards": "entered(z) == 0",
    "few": "entered(a) + entered(z) <= 1",
    "calm": "one_at_a_time",
    "red": "entered(a) == entered(a, red)",
    "spaced": "entered(a) - entered(a, 3 ago) <= 1",
    "busy": "entered(a) == 0 or not one_at_a_time",
}
GIVENS = ["forwards", "forwards, calm", "forwards, few", "forwards, calm, red", "calm"]
GIVENS += ["forwards, red", "forwards, spaced", "forwards, busy", ""]
OUTCOMES = [
    "then 1 == 1",
    "then exited(z) == entered(a) and exited(a) == entered(z)",
    "then exited(z) <= entered(a) and exited(a) == 0",
    "then exited(z, red) == entered(a, red)",
    "then exited(z, blue) == entered(a)",
    "then entered(a) == 0",
    "then even(exited(z) + entered(a))",
    "when entered(a) > 0 then exited(z) == entered(a) - 1",
    "when entered(a) == 1 then exited(z) >= 1",
]
LONGEST_GAP = 6


def _gadget(name, rows, body, claims):
    rows = [row.split() for row in rows]
    board = [[cell if cell in "#*SpAD" else "." for cell in row] for row in rows]
    return "\n".join(
        [
            f"gadget {name} {{ {LEGEND} board {grid(board)} {body} design d {grid(rows)}",
            f"input a at (0, 1) west output z at ({len(rows[0]) - 1}, 1) east",
            *(f"assume {key}: {condition}" for key, condition in ASSUMPTIONS.items()),
            *(
                f"claim c{number} {given and 'given'} {given}: design d works within {rest}"
                for number, (given, rest) in enumerate(claims)
            ),
            "}",
        ]
    )


def random_chain(seed):
    rng = random.Random(seed)
    kinds = rng.choices(list(PARTS), [2, 2, 2, 2, 1, 1, 1], k=rng.randint(1, 3))
    texts, places, rows, steps = [], [], ["", "", ""], 0
    for number, kind in enumerate(kinds):
        cells, stay = PARTS[kind]
        likely = (rng.choice(GIVENS[:3]), rng.choice(OUTCOMES[1:3]))
        wild = [(rng.choice(GIVENS), rng.choice(OUTCOMES)) for _ in range(2)]
        claims = [(given, f"{stay} {outcome}") for given, outcome in (likely, *wild)]
        texts.append(_gadget(f"{kind}{number}", cells, "", claims))
        how = rng.choice([*["", "mirrored turned around"] * 4, "mirrored", "turned around"])
        places.append(f"place p{number}: {kind}{number} at ({len(rows[0].split())}, 0) {how}")
        joint, delay = rng.choice([PARTS["dye"], PARTS["wire"], (["#", "-", "#"], 1)])
        rows = [
            f"{row}{' *' * len(cells[0].split())} {own}"
            for row, own in zip(rows, joint, strict=True)
        ]
        steps += stay + delay
    givens = rng.choice(GIVENS[1:4]), rng.choice(GIVENS)
    outcomes = [OUTCOMES[0], *rng.sample(OUTCOMES[1:], 3)]
    claims = [(g, f"{steps} {each}") for g, each in product(givens, outcomes)]
    whole = loads("\n".join([*texts, _gadget("whole", rows, " ".join(places), claims)]))[-1]
    return replace(whole, rules=rng.choice(list(Rules)))


def proved_by_counting(settler, whole):
    """The question of each claim that is proved, with the least `within` that is."""
    parts = [
        (part, proved(settler, part.facing, part.facing.claims, whole.rules, time.monotonic() + 60))
        for part in whole.parts
    ]
    for claim, lent in product(whole.claims, (parts, [])):
        question, least = counterexample_question(whole, claim, whole.rules), None
        while question.promise.within and isinstance(designs.prove(question, lent, 5), Proof):
            least, promise = question, question.promise
            question = replace(question, promise=replace(promise, within=promise.within - 1))
        if least:
            yield least


def breaking_run(question):
    """Among all timetables of up to two red or blue trains, close together."""
    for replay in _replays(replace(question, assumptions=(), condition=None, promise=None)):
        replay = replay.asked(question)
        for step, taken in enumerate(replay.steps):
            if not all(replay.holds(assumed, step) for assumed in question.assumptions):
                break
            if (taken.verdict or step >= question.promise.within) and replay.until(
                step
            ).broken_promise():
                return replay.until(step).run
            if taken.verdict and all(entry.step <= step for entry in replay.run.entries):
                break
    return None


@cache
def _replays(question):
    steps = range(1, LONGEST_GAP + 2)
    trains = [Passage(*each) for each in product("az", (Colour.RED, Colour.BLUE), steps)]
    pairs = [
        (first, second)
        for first, second in combinations(trains, 2)
        if min(first.step, second.step) == 1
        and (first.port, first.step) != (second.port, second.step)
    ]
    timetables = [(), *((train,) for train in trains), *pairs]
    last = LONGEST_GAP + 2 * question.board.width + 8
    return [Replay(question, Run(question.board, entries, last)) for entries in timetables]
