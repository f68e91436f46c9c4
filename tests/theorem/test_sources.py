"""What can be said of the Lean sources without Lean. `make theorem` does the rest."""

import re

import pytest

from tests.helpers import ROOT
from yardspec.conformance.rulebook import RULE_NAMES

LEAN = ROOT / "spec" / "lean"
LIBRARY = sorted((LEAN / "Trainyard").rglob("*.lean"))
RULES = "".join(path.read_text() for path in (LEAN / "Trainyard" / "Rules").glob("*.lean"))


@pytest.mark.parametrize("rule", RULE_NAMES)
def test_each_rule_has_a_definition_of_its_name(rule):
    assert re.search(rf"^def «?{rule}»? ", RULES, re.MULTILINE)


def test_the_rules_hold_no_proof():
    assert not re.search(r"^(theorem|lemma|example)\b|:= by\b", RULES, re.MULTILINE)


def test_nothing_is_assumed_or_swapped_for_other_code():
    loopholes = r"\b(sorry|admit|axiom|implemented_by|extern|csimp|unsafe|opaque|partial|debug)\b"
    assert not [(p.name, word) for p in LIBRARY for word in re.findall(loopholes, p.read_text())]


def test_the_program_assumes_nothing_either():
    for path in (LEAN / "Program").glob("*.lean"):
        assert not re.findall(r"\b(sorry|axiom|implemented_by|csimp)\b", path.read_text()), path


def test_the_theorems_import_every_file():
    imported, waiting = set(), ["Trainyard.Theorems"]
    while waiting:
        path = LEAN / f"{waiting.pop().replace('.', '/')}.lean"
        if path not in imported:
            imported.add(path)
            waiting += re.findall(r"^import (\S+)", path.read_text(), re.MULTILINE)
    assert imported == set(LIBRARY)
