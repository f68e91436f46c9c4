import pytest

from tests.formats import samples
from tests.helpers import yardspec
from yardspec.formats.formatting import format_file

MESSY = samples.LEVEL.replace("  ", " ")


def test_check_changes_nothing_and_fails_until_the_file_is_formatted(tmp_path):
    path = tmp_path / "a.yard"
    path.write_bytes(MESSY.encode())
    assert yardspec("fmt", "--check", path).returncode == 1
    assert path.read_text("utf-8") == MESSY
    assert yardspec("fmt", path).returncode == 0
    assert path.read_text("utf-8") == samples.LEVEL
    assert yardspec("fmt", "--check", path).returncode == 0


def test_a_bad_file_is_left_alone_and_the_others_are_still_formatted(tmp_path):
    path = tmp_path / "a.yard"
    path.write_text("level a { board { X } }")
    finished = yardspec("fmt", path, "-", input=MESSY)
    assert (finished.returncode, finished.stdout) == (2, samples.LEVEL)
    assert path.read_text() == "level a { board { X } }"


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1251", "cp932"])
def test_a_file_keeps_its_encoding_and_line_ends(tmp_path, encoding):
    def saved(text):
        return (
            text.replace("Crème brûlée", "")
            .replace("Red", "Дана")
            .replace("\n", "\r\n")
            .encode(encoding)
        )

    (tmp_path / "a.yard").write_bytes(saved(MESSY))
    format_file(tmp_path / "a.yard")
    assert (tmp_path / "a.yard").read_bytes() == saved(samples.LEVEL)


def test_a_list_of_codes_is_left_as_it_is(tmp_path):
    (tmp_path / "codes").write_text("a   db1R")
    assert not format_file(tmp_path / "codes").changed
