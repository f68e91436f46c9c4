import gzip

import pytest

from tests.formats import samples
from yardspec.formats.decoding import decode
from yardspec.formats.json_format import to_json
from yardspec.formats.library import shipped_files
from yardspec.formats.loading import load, loads
from yardspec.support.errors import InputError

TEXTS = {"yard": samples.LEVEL, "json": to_json(loads("db1R")), "codes": "crème db1R\ntwo cb_QQ\n"}
SAVINGS = {
    "byte-order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 with no mark": lambda text: text.encode("utf-16-le"),
    "big-endian UTF-16 with no mark": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "code page": lambda text: text.encode("cp1252"),
    "one byte of a code page": lambda text: text.encode().replace("è".encode(), b"\xe8"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "CR": lambda text: text.replace("\n", "\r").encode(),
    "blank rows": lambda text: text.replace("\n", "\n \n").encode(),
    "tabs": lambda text: text.replace("  ", "\t").encode(),
    "no-break spaces": lambda text: text.replace("  ", "\xa0").replace(": ", ":\xa0").encode(),
    "zero-width spaces": lambda text: text.replace("\n", "\u200b\n").encode(),
    "end-of-file mark": lambda text: text.encode() + b"\x1a",
}


@pytest.mark.parametrize("saving", SAVINGS)
@pytest.mark.parametrize("form", TEXTS)
def test_a_file_means_the_same_however_it_was_saved(tmp_path, form, saving):
    (tmp_path / "file").write_bytes(SAVINGS[saving](TEXTS[form]))
    assert load(tmp_path / "file") == loads(TEXTS[form])


@pytest.mark.parametrize(
    ("usual", "typed"),
    [
        ("level", "LEVEL"),
        ("departure south: red", "Departure Bottom : RED"),
        ("north", "top"),
        ("west", "left"),
        ("rules game", "Rules Game"),
        ("won in", "Won In"),
        ("ne/se  -", "en/ES  ew"),
        ("ne/se  -", "└/╭  ─"),
        ("-  P", "–  P"),
        ('"x1"', "“x1”"),
    ],
)
def test_a_level_means_the_same_however_it_was_typed(usual, typed):
    assert usual in samples.LEVEL
    assert loads(samples.LEVEL.replace(usual, typed)) == loads(samples.LEVEL)


@pytest.mark.parametrize("name", ["Дана", "岩", "पहेली", "cre\u0300me", "1", "first-steps"])
def test_names_may_be_in_any_script(name):
    assert loads(f"level {name} {{ board {{ . }} }}")[0].name == name


def test_a_code_page_is_guessed_with_a_warning_that_names_the_place(caplog):
    decode('// Дана\ntitle "Дана"'.encode("cp1251"), "file")
    [message] = caplog.messages
    assert message.startswith("file:2:8: warning: this is not UTF-8")


def test_a_code_page_in_comments_needs_no_warning(caplog):
    assert decode("a\xa0b // é".encode("cp1252"), "file") == "a\xa0b // é"
    assert not caplog.messages


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b"", "the file is empty"),
        (b"\xef\xbb\xbf \r\n", "the file is empty"),
        (b"// nothing\n", "no level or gadget"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "binary"),
        (gzip.compress(b"db1R"), "packed by gzip; unpack it"),
        (b"PK\x03\x04\x14", "spreadsheet"),
        (bytes(64), "binary"),
        (b"\xff\xfel\0e", "damaged"),
        (b"```yard\nlevel a { board { . } }\n```", "Markdown"),
    ],
)
def test_a_file_with_nothing_to_read_is_refused_with_the_cause(tmp_path, data, cause):
    (tmp_path / "file").write_bytes(data)
    with pytest.raises(InputError, match=cause):
        load(tmp_path / "file")


@pytest.mark.parametrize(
    ("source", "cause"),
    [
        ("missing.yard", "no such file"),
        ("missing", "no such file, and not a game code"),
        (".", "directory"),
        ("", "name of the file is empty"),
        ("a\0.yard", "no file can have this name"),
    ],
)
def test_a_source_that_cannot_be_read_is_refused_with_the_cause(source, cause):
    with pytest.raises(InputError, match=cause):
        load(source)


def test_a_file_wins_over_a_code_of_the_same_spelling(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert load("db1R")[0].name == "db1R"
    (tmp_path / "db1R").write_text("named bb")
    assert load("db1R")[0].name == "named"


def test_a_shipped_gadget_or_level_may_be_named_unless_a_file_has_its_name(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name in shipped_files():
        assert [item.name for item in load(name)] == [name]
    with pytest.raises(InputError, match="did you mean the shipped `and_gate`"):
        load("and_gat")
    (tmp_path / "and_gate").write_text("mine bb")
    assert load("and_gate")[0].name == "mine"
