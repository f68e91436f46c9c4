import pickle

import pytest

from yardspec.formats.codes import from_code, lists
from yardspec.formats.loading import load, load_document, loads
from yardspec.support.errors import InputError


@pytest.mark.parametrize(
    ("line", "name"),
    [
        ("db1R", "db1R"),
        ("  my first\u00a0level\tdb1R  // easy", "my first level"),
        ("level 1 db1R", "level 1"),
        ("rock,db1R", "rock"),
        ('"a, b";"db1R";', "a, b"),
        ("# levels {old}\n\n岩: db1R", "岩"),
    ],
)
def test_a_list_gives_names_however_they_are_set_off(line, name):
    [level] = loads(line)
    assert (level.name, level.board) == (name, from_code("db1R"))


def test_every_bad_line_of_a_list_is_reported():
    with pytest.raises(InputError, match=r"(?s)list:1:8: .*truncated.*list:3:8: "):
        loads("one dbO\ntwo db1R\nsix db1X", "list")


def test_a_file_of_another_kind_gets_one_message():
    with pytest.raises(InputError, match="most of its lines are not game codes") as caught:
        loads("Dear reader,\n" * 20)
    assert str(caught.value).count("error:") == 1


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("first dbOja1Giaa\nsecond dbOja1Giaa 12", "`dbOja1Giaa` is a code too"),
        ("first,dbOja1Gia,12", "found a number"),
        ("first dbOja1Giaa\nsecond https://trainyard.ca/2jW", "holds only an id; paste the code"),
    ],
)
def test_a_last_word_that_only_spells_an_empty_board_is_not_the_code(text, cause):
    with pytest.raises(InputError, match=cause):
        loads(text)


@pytest.mark.parametrize(
    "link",
    ["https://trainyard.ca/2jW", "http://www.trainyard.ca/solutions/redLine", "trainyard.ca/3"],
)
@pytest.mark.parametrize("read", [load, loads, from_code])
def test_a_link_to_the_games_site_is_told_from_a_missing_file(read, link):
    with pytest.raises(InputError, match="holds only an id; paste the code"):
        read(link)


def test_a_long_list_gives_the_same_levels_through_the_compiled_decoder(monkeypatch, tmp_path):
    (tmp_path / "list").write_text('a dbOja1Giaa_1Q\n// note\n"b, c" cbOjaGiaa\ndb1R\n')
    plain = load(tmp_path / "list")
    monkeypatch.setattr(lists, "_WORTH_LOADING", 1)
    monkeypatch.setattr(lists, "_WORTH_USING", 1)
    document = load_document(tmp_path / "list")
    assert "cells" not in vars(document.items[0].board)
    assert pickle.loads(pickle.dumps(document.items)) == document.items == plain
    assert {level.board for level in load(tmp_path / "list")} == {level.board for level in plain}
    assert [document.place_of(level).line for level in document.items] == [1, 3, 4]
