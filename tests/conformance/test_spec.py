import inspect
import re

import pytest

from tests.helpers import ROOT
from yardspec.conformance.rulebook import RULE_NAMES, rule_text, rules_at_work
from yardspec.engines import reference
from yardspec.engines.reference import admission, colours, encounters, runs
from yardspec.formats.loading import load
from yardspec.model import Rules

SPEC = ROOT / "spec"
# These two have no events of their own.
SHOWN_BY = {"mix_colours": "merge", "split_colour": "admit_splitter"}


def test_each_rule_has_a_page_examples_and_a_line_in_the_index():
    for suffix in ("md", "yard"):
        assert {path.stem for path in SPEC.glob(f"rules/*.{suffix}")} == set(RULE_NAMES)
    index = (SPEC / "README.md").read_text(encoding="utf-8")
    assert set(re.findall(r"\(rules/(\w+)\.md\)", index)) == set(RULE_NAMES)
    assert {path.stem for path in SPEC.glob("cases/*.yard")} <= set(RULE_NAMES)


@pytest.mark.parametrize("name", RULE_NAMES)
def test_each_rule_is_a_function_of_the_reference_and_names_its_source(name):
    modules = (admission, colours, encounters, runs, inspect.getmodule(reference.step))
    assert any(inspect.isfunction(getattr(module, name, None)) for module in modules)
    statement, source = rule_text(name)
    assert statement.endswith(".")
    assert re.search("the paper|the game|our reading", source)


@pytest.mark.parametrize("name", RULE_NAMES)
def test_a_rules_examples_use_it_and_meet_their_expect_lines(name):
    used = set()
    for level in load(SPEC / "rules" / f"{name}.yard"):
        for rules in [level.rules] if level.rules_stated else Rules:
            assert level.expect.is_met_by(reference.run(level.board, rules)), level.name
            used.update(rules_at_work(level.board, rules, 100))
    assert SHOWN_BY.get(name, name) in used
