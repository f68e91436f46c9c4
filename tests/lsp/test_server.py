"""`yardspec lsp`, as an editor sees it."""

import random
import signal
from pathlib import Path
from urllib.parse import urlparse
from urllib.request import url2pathname

import pytest

from tests.helpers import ROOT
from tests.lsp.client import CURSOR, Editor, covered
from yardspec.formats.yard.formatter import format_yard
from yardspec.formats.yard.scanner import Scanner, grammar
from yardspec.lsp import glossary

GATE = """\
import one_way as guard

// Lets trains through, eastwards.
gadget gate {
  legend {
    p = painter west east: blue
  }
  board {
    #  *  *
    p  *  *
    #  *  *
  }
  place door: guard at (1, 0)
  input entry at (0, 1) west
  output "way out" at (2, 1) east
  design plain with door = pass {
    #  *  *
    p  *  *
    #  *  *
  }
  scenario one of plain {
    enter entry red at 1
    exit "way out" blue
  }
  assume forwards: entered("way out") == 0
  claim few given forwards: always exited("way out") <= entered(entry)
  claim all given forwards: design plain works within 5 then exited(entry) == 0
}
"""
FORMAT = {"options": {"tabSize": 4, "insertSpaces": True}}


@pytest.fixture(scope="module")
def editor():
    with Editor() as editor:
        yield editor


@pytest.fixture
def path(tmp_path):
    """It is never saved, so every answer comes from the editor's text."""
    return tmp_path / "a gate é.yard"


def pointing_at(marked, text=GATE):
    assert marked.replace(CURSOR, "") in text
    return text.replace(marked.replace(CURSOR, ""), marked, 1)


def test_mistakes_are_underlined_as_they_are_typed_and_cleared_when_mended(editor, path):
    text = GATE.replace("east: blue", "east: bleu").replace("enter entry", "enter entyr")
    found = editor.check(path, text)
    assert [(covered(text, each["range"]), each["severity"]) for each in found] == [
        ("bleu", 1),
        ("entyr", 1),
    ]
    assert found[0]["message"] == "unknown colour `bleu`; did you mean `blue`?"
    context = {"range": found[0]["range"], "context": {"diagnostics": found[:1]}}
    [fix] = editor.ask("codeAction", path, text, **context)
    assert fix["edit"]["changes"][path.as_uri()] == [
        {"range": found[0]["range"], "newText": "blue"}
    ]
    assert [each for each in editor.check(path, GATE) if each["severity"] == 1] == []


def test_a_warning_has_its_name_and_place(editor, path):
    text = "level a {\n  legend { S = splitter west }\n  board { . }\n  expect crashed\n}"
    [warning] = editor.check(path, text)
    assert (warning["code"], warning["severity"]) == ("unused", 2)
    assert covered(text, warning["range"]) == "S"


def test_the_holes_of_a_sketch_are_no_mistake_and_hide_none(editor, path):
    text = "gadget a { board { ? ? } input b at (0, 0) west }"
    assert [each["severity"] for each in editor.check(path, text)] == [3]
    [mistake] = editor.check(path, text := text.replace("west", "wets"))
    assert (mistake["severity"], covered(text, mistake["range"])) == (1, "wets")


def test_places_are_counted_as_the_editor_counts_them(editor, path):
    text = '// \x0c \u2028\r\nlevel a { title "🚂🚂" rules papre board { . } }'
    [mistake] = editor.check(path, text)
    assert covered(text, mistake["range"]) == "papre"
    with Editor({"general": {"positionEncodings": ["utf-8"]}}) as bytewise:
        [mistake] = bytewise.check(path, text)
    assert mistake["range"]["start"] == {"line": 1, "character": 33}


def test_a_mistake_in_an_imported_file_shows_on_the_import_until_that_is_saved(editor, path):
    other = path.with_name("other.yard")
    other.write_text("gadget b {\n  board { X }\n}")
    text = 'import lane\nimport b from "other.yard"\nlevel a { board { . } }'
    version = editor.type(path, text)
    [mistake] = editor.diagnostics(path, version)
    assert covered(text, mistake["range"]) == 'import b from "other.yard"'
    assert mistake["relatedInformation"][0]["location"]["uri"] == other.as_uri()
    other.write_text("gadget b {\n  board { . }\n}")
    editor.notify("textDocument/didSave", {"textDocument": {"uri": other.as_uri()}})
    assert {each["severity"] for each in editor.diagnostics(path, version)} == {2}


@pytest.mark.parametrize(
    ("marked", "said"),
    [
        ("entered(en‸try)", "input entry at (0, 1) west"),
        ("entered(entry‸)", "input entry at (0, 1) west"),
        ("gadget g‸ate", "// Lets trains through, eastwards.\ngadget gate {"),
        ("door: gu‸ard", "claim no_way_back"),
        ("  ‸p  *", "**(0, 1)**\n\n```yard\np = painter west east: blue"),
        ("p  *  ‸*", "place door: guard"),
        ("    ‸#", "**(0, 0)**: rock"),
        ("al‸ways", "every surviving run"),
        ("= pai‸nter", "paints what passes"),
    ],
)
def test_hover_explains(editor, path, marked, said):
    assert said in editor.ask("hover", path, pointing_at(marked))["contents"]["value"]


def test_a_name_cannot_break_out_of_a_hover(editor, path):
    text = '// ```\n// ![x](y)\ngadget "‸````" { board { . } }'
    said = editor.ask("hover", path, text)["contents"]["value"].split("\n")
    assert (said[0], said[-1]) == ("``````yard", "``````")


@pytest.mark.parametrize(
    ("marked", "file", "line"),
    [
        ('exit "way ‸out"', None, 'output "way out" at (2, 1) east'),
        ("given for‸wards", None, 'assume forwards: entered("way out") == 0'),
        ("design pl‸ain works", None, "design plain with door = pass {"),
        ("of ‸plain", None, "design plain with door = pass {"),
        ("with do‸or", None, "place door: guard at (1, 0)"),
        ("  ‸p  *", None, "p = painter west east: blue"),
        ("= pa‸ss", "one_way.yard", "design pass {"),
        ("door: ‸guard", "one_way.yard", "gadget one_way {"),
        ("import one‸_way", "one_way.yard", "gadget one_way {"),
    ],
)
def test_a_name_leads_to_its_definition_despite_a_mistake(editor, path, marked, file, line):
    text = pointing_at(marked).replace("  input entry", "  claim half: always\n  input entry")
    found = editor.ask("definition", path, text)
    target = Path(url2pathname(urlparse(found["uri"]).path))
    assert target.name == (file or path.name)
    lines = (target.read_text() if file else text.replace(CURSOR, "")).split("\n")
    assert lines[found["range"]["start"]["line"]].strip() == line


@pytest.mark.parametrize(
    ("typed", "offered"),
    [
        ("claim c: always entered(‸", ["entry", '"way out"']),
        ("claim c: always entered(en‸) == 0", ["entry", '"way out"']),
        ("claim c given ‸", ["forwards"]),
        ("claim c: design ‸", ["plain"]),
        ("claim ‸", []),
        ("scenario s of ‸", ["plain"]),
        ("scenario s of plain {\n enter ‸\n }", ["entry", '"way out"']),
        ("place q: ‸", ["guard", "gate"]),
        ("design d with ‸", ["door"]),
        ("design d with door = ‸", ["pass"]),
        ("input i at (0, 0) ‸", ["north", "east", "south", "west"]),
        ("claim oops: always +\n  rules ‸", ["paper", "game"]),
        ("// rules ‸", []),
    ],
)
def test_completion_offers_what_fits_and_nothing_else(editor, path, typed, offered):
    text = GATE.replace("  input entry", f"  {typed}\n  input entry")
    assert [item["label"] for item in editor.ask("completion", path, text)] == offered


@pytest.mark.parametrize(
    ("text", "among", "not_among"),
    [
        ("‸", {"level", "gadget", "import"}, {"board"}),
        ("import ‸", {"one_way", "and_gate"}, {"level"}),
        ("level a {\n  bo‸", {"board", "expect"}, {"claim"}),
        ("gadget a { claim c: ‸ }", {"always", "design"}, {"board"}),
        ("gadget a { assume b: ‸ }", {"entered", "one_at_a_time"}, {"always"}),
        ("level a { legend { D = ‸", {"departure"}, {"red"}),
        ("level a { legend { D = departure east: red, ‸", {"blue"}, {"east"}),
        ("level a { legend { D = splitter west } board { . ‸ } }", {"D", "ne/se"}, {"board"}),
    ],
)
def test_completion_follows_the_grammar(editor, path, text, among, not_among):
    labels = {item["label"] for item in editor.ask("completion", path, text)}
    assert among <= labels
    assert not not_among & labels


def test_formatting_is_that_of_fmt_and_leaves_a_mistake_alone(editor, path):
    text = "level a {  // why\r\nboard { .   # } }"
    [edit] = editor.ask("formatting", path, text, **FORMAT)
    assert edit["newText"] == format_yard(text).replace("\n", "\r\n")
    assert edit["range"]["end"] == {"line": 1, "character": 17}
    assert editor.ask("formatting", path, "level a { board { X } }", **FORMAT) == []


def test_the_outline_lists_what_a_gadget_defines(editor, path):
    [gate] = editor.ask("documentSymbol", path, GATE)
    names = [child["name"] for child in gate["children"]]
    assert names == ["door", "entry", "way out", "plain", "one", "forwards", "few", "all"]


def test_no_half_typed_text_makes_a_request_fail(editor, path):
    dice = random.Random(0)
    for _ in range(40):
        start = dice.randrange(len(GATE))
        rest = GATE[start + dice.choice([0, 3, 30, len(GATE)]) :]
        text = GATE[:start] + dice.choice(["", "{", "}", '"', "(", "\\"]) + CURSOR + rest
        for what in ("hover", "definition", "completion", "documentSymbol"):
            editor.ask(what, path, text)


def test_the_glossary_explains_only_words_of_the_grammar():
    assert glossary.KEYWORDS.keys() <= Scanner(grammar(), "").literals.keys()


def test_the_shipped_gadgets_open_with_nothing_underlined(editor):
    path = ROOT / "spec/gadgets/one_way.yard"
    assert editor.check(path, path.read_text()) == []


def test_it_ends_with_0_when_it_is_shut_down():
    with Editor() as editor:
        editor.request("shutdown", None)
        editor.notify("exit", None)
        assert editor.process.wait(timeout=60) == 0


def test_it_ends_with_3_when_it_is_interrupted():
    with Editor() as editor:
        editor.process.send_signal(signal.SIGTERM)
        assert editor.process.wait(timeout=60) == 3
