import os

import pytest

from yardspec.editing.opening import opened
from yardspec.editing.saving import File
from yardspec.formats.loading import loads
from yardspec.support.errors import InputError

LEVEL = "level a { board { . } } // é\n"


@pytest.fixture
def path(tmp_path):
    return tmp_path / "a.yard"


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_file_keeps_its_encoding_and_line_ends(path, encoding):
    path.write_text(LEVEL, encoding, newline="\r\n")
    file = File(str(path))
    saved = file.save(LEVEL * 2, file.read().version)
    assert path.read_bytes() == (LEVEL * 2).replace("\n", "\r\n").encode(encoding)
    assert saved.version == file.read().version


def test_a_letter_that_the_code_page_lacks_is_not_lost(path):
    path.write_text(LEVEL, "cp1252")
    file = File(str(path))
    file.save(LEVEL + "// 列車", file.read().version)
    assert file.read().saved.text == LEVEL + "// 列車"


@pytest.mark.parametrize("before", [None, LEVEL])
def test_a_change_that_is_made_even_while_we_write_is_not_overwritten(path, before, monkeypatch):
    if before:
        path.write_text(before)
    file = File(str(path))
    monkeypatch.setattr(os, "fsync", lambda _: path.write_text("// theirs"))
    with pytest.raises(InputError, match="another program has changed the file"):
        file.save("// mine", file.read().version)
    assert [(each.name, each.read_text()) for each in path.parent.iterdir()] == [
        ("a.yard", "// theirs")
    ]


def test_text_that_could_not_be_opened_again_is_not_saved(path):
    with pytest.raises(InputError, match="0x01"):
        File(str(path)).save("// \x01", None)
    assert not path.exists()


@pytest.mark.parametrize("kind", ["gadget", "level"])
def test_a_missing_file_starts_from_a_template_and_is_not_made_yet(tmp_path, kind):
    _, start = opened(str(tmp_path / "my idea.yard"), kind)
    [item] = loads(start)
    assert (item.name, type(item).__name__.lower()) == ("my idea", kind)
    assert list(tmp_path.iterdir()) == []


def test_a_shipped_name_starts_a_copy(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    file, start = opened("one_way", "gadget")
    assert (file.name, loads(start)[0].title) == ("one_way.yard", "One-Way")


@pytest.mark.parametrize(
    ("name", "cause"),
    [("a.json", "yardspec convert"), ("no/a.yard", "no folder"), (".", "not an ordinary file")],
)
def test_what_cannot_be_edited_is_refused_at_once(tmp_path, name, cause):
    (tmp_path / "a.json").write_text("{}")
    with pytest.raises(InputError, match=cause):
        opened(str(tmp_path / name), "gadget")
