import json
import re

import pytest
from lark import Lark
from lark.lexer import PatternStr

from tests.formats import samples
from tests.helpers import ROOT
from yardspec.formats.yard import words
from yardspec.formats.yard.parser import parse
from yardspec.formats.yard.scanner import grammar
from yardspec.formats.yard.source import Source

RULES = json.loads((ROOT / "grammar/yard.tmLanguage.json").read_text("utf-8"))["repository"]


def listed(rule):
    return set(re.search(r"\(\?:([a-z_|]+)\)", rule["match"]).group(1).split("|"))


def test_the_editor_highlights_exactly_the_keywords_of_the_lark_grammar():
    literals = {t.pattern.value for t in grammar().terminals if isinstance(t.pattern, PatternStr)}
    highlighted = listed(RULES["keyword"]) | listed(RULES["operator"]["patterns"][0])
    assert highlighted == {literal for literal in literals if literal.isidentifier()}


def test_the_editor_highlights_exactly_the_words_that_we_accept():
    constants = (words.SIDES, words.COLOURS, words.RULE_SETS, words.VERDICTS, words.TURNS)
    assert listed(RULES["constant"]) == set().union(*constants)
    assert listed(RULES["tile"]) == set(words.TILE_KINDS)


def test_the_editor_highlights_all_rails_and_no_symbol_as_rails():
    rails = re.compile(RULES["rows"]["patterns"][1]["match"])
    row = " ".join([*words.CELLS, "D", "new", "one"])
    assert set(rails.findall(row)) == words.CELLS.keys() - {".", "#"}


@pytest.mark.parametrize("text", samples.ALL)
def test_the_lark_grammar_alone_parses_as_we_do(text):
    plain = Lark((ROOT / "grammar/yard.lark").read_text("utf-8"), parser="lalr", cache=False)
    assert plain.parse(text) == parse(Source(text, "sample"))
