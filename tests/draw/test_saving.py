import pytest

from tests.draw.samples import DYE, ITEMS
from yardspec.draw.saving import check_destination, save
from yardspec.formats.loading import load
from yardspec.support.errors import InputError


@pytest.mark.parametrize(("name", "start"), [("a.yard", "level"), ("a", "level"), ("a.json", "{[")])
def test_text_formats_read_back_the_same(tmp_path, name, start):
    save(ITEMS, tmp_path / name)
    assert (tmp_path / name).read_text(encoding="utf-8")[0] in start
    assert [item.board for item in load(tmp_path / name)] == [item.board for item in ITEMS]


@pytest.mark.parametrize(("name", "start"), [("a.SVG", "<?xml"), ("a.html", "<!doctype html>")])
def test_a_finding_is_pictured_by_its_scenario(tmp_path, name, start):
    save([DYE], tmp_path / name)
    text = (tmp_path / name).read_text(encoding="utf-8")
    assert text.startswith(start)
    assert "In: red by entry at step 2." in text


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("missing/a.svg", "there is no folder"),
        ("", "it is a folder"),
        ("new/", "it is a folder"),
        ("a.gif", "not as .gif"),
        ("x" * 300, "too long"),
    ],
)
def test_a_path_that_cannot_be_written_is_refused_beforehand(tmp_path, name, cause):
    with pytest.raises(InputError, match=cause):
        check_destination(f"{tmp_path}/{name}")
    assert list(tmp_path.iterdir()) == []
