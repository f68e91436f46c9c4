"""Lean's `step` and `reduce` are the spec's. These need Lean, so `make theorem` runs them."""

import json
import random
import subprocess
from itertools import combinations, product

import pytest

from tests.helpers import ROOT, yardspec
from yardspec import Formula, Rules, reduce
from yardspec.formats.json_format import level_from_json

PROGRAM = ROOT / "spec" / "lean" / ".lake" / "build" / "bin" / "trainyard"


def trainyard(command, lines):
    text = "".join(f"{line}\n" for line in lines)
    return subprocess.run([PROGRAM, command], input=text, capture_output=True, encoding="utf-8")


def assert_same_boards(instances):
    lines = [json.dumps({"n": n, "clauses": clauses, "k": k}) for n, clauses, k in instances]
    printed = trainyard("reduce", lines).stdout.splitlines()
    for (n, clauses, k), level in zip(instances, printed, strict=True):
        names = tuple(f"x{number + 1}" for number in range(n))
        formula = Formula(names, tuple(frozenset(names[v] for v in clause) for clause in clauses))
        assert level_from_json(json.loads(level)).board == reduce(formula, k).board, (n, clauses, k)


@pytest.mark.parametrize("rules", Rules)
def test_the_rules_pass_the_strict_suite(rules):
    options = ("--strict", "--unspecified", "--json", "--timeout", 60, "--rules", rules)
    finished = yardspec("test", *options, "--", PROGRAM, "serve")
    outcomes = [json.loads(line)["outcome"] for line in finished.stdout.splitlines()]
    assert len(outcomes) > 2_500
    assert set(outcomes) == {"passed"}


@pytest.mark.parametrize("rules", Rules)
def test_fuzzing_finds_no_fault_in_the_rules(rules):
    options = ("--strict", "--unspecified", "--seconds", 10, "--seed", 1, "--timeout", 60)
    finished = yardspec("fuzz", *options, "--rules", rules, "--", PROGRAM, "serve")
    assert finished.returncode == 0, finished.stdout + finished.stderr


@pytest.mark.parametrize(("n", "m"), list(product(range(4), repeat=2)))
def test_every_small_instance_has_the_same_board(n, m):
    clauses = [clause for size in range(n + 1) for clause in combinations(range(n), size)]
    assert_same_boards(list(product([n], product(clauses, repeat=m), range(n + 2))))


def test_seeded_instances_have_the_same_board():
    dice = random.Random(1)
    sizes = [
        (20, 20),
        (20, 0),
        (0, 20),
        *((dice.randint(1, 20), dice.randint(1, 20)) for _ in range(17)),
    ]
    instances = []
    for n, m in sizes:
        # Drawing with replacement gives repeats, empty clauses and unused variables.
        clauses = [dice.choices(range(n), k=dice.randint(0, min(n, 4))) for _ in range(m)]
        instances += [(n, clauses, k) for k in (dice.randint(0, n), dice.choice([0, n, n + 3]))]
    assert any(k > n for n, _, k in instances)
    assert any([] in clauses for n, clauses, _ in instances if n)
    assert any(len(set().union(*clauses)) < n for n, clauses, _ in instances if clauses)
    assert_same_boards(instances)


def request(*cells, **keys):
    return json.dumps({"rules": "game", "level": {"version": 1, "rows": [cells]}, **keys})


@pytest.mark.parametrize(
    ("command", "line", "cause"),
    [
        ("reduce", "n = 3", "not a line of JSON"),
        ("reduce", '{"n": 2, "clauses": [[2]], "k": 1}', "there is no variable 2"),
        ("reduce", '{"n": 2, "clauses": [[-1]], "k": 1}', '"clauses": item 0: item 0: expected'),
        ("reduce", '{"n": 2, "clauses": []}', '"k" is missing'),
        ("reduce", '{"n": 2, "clause": [], "k": 1}', 'unknown key "clause"'),
        ("reduce", '{"n": 1000000, "clauses": [], "k": 1}', "over 25000000 cells"),
        ("serve", "[]", "expected an object"),
        ("serve", '{"rules": "game", "code": "cbOjaGiaa"}', '"level" is missing'),
        ("serve", request(None, rules="other"), "expected one of game, paper"),
        ("serve", request(None, max_steps=-1), '"max_steps": expected a whole number'),
        ("serve", request({"type": "splitter", "side": "up"}), '"side": expected one of north'),
        ("serve", request({"type": "rails", "active": ["east", "east"]}), "sides must differ"),
    ],
)
def test_a_bad_line_is_refused_with_its_number_and_the_cause(command, line, cause):
    finished = trainyard(command, ["", line])
    assert (finished.returncode, finished.stdout) == (2, "")
    assert finished.stderr.startswith("<stdin>:2: error: ")
    assert cause in finished.stderr
