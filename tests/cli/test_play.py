from dataclasses import replace

import pytest

from tests.helpers import ROOT, yardspec
from yardspec.formats.loading import load
from yardspec.formats.yard.printer import to_yard

LESSON = ROOT / "spec" / "levels" / "first_lesson.yard"
UNSOLVED = "edOjh2RR2GiaCOjo2R"


def test_a_page_is_the_same_with_and_without_the_solution_in_the_file(tmp_path):
    [level] = load(LESSON)
    bare = replace(level, board=level.board.without_rails(), expect=None)
    (tmp_path / "bare.yard").write_text(to_yard([bare]), encoding="utf-8")
    assert yardspec("play", LESSON, "-o", tmp_path / "solved.html").returncode == 0
    assert yardspec("play", tmp_path / "bare.yard", "-o", tmp_path / "bare.html").returncode == 0
    assert (tmp_path / "solved.html").read_bytes() == (tmp_path / "bare.html").read_bytes()


def test_only_rails_that_win_are_offered_as_a_solution(tmp_path):
    finished = yardspec("play", LESSON, UNSOLVED, "--with-solutions", "-o", tmp_path / "pack.html")
    assert finished.returncode == 0
    assert "gets no solution: it has no rails" in finished.stderr
    assert (tmp_path / "pack.html").read_text(encoding="utf-8").count('"solution":') == 1


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ([LESSON, "-o", "page.svg"], "play writes .html, not .svg"),
        (["one_way", "-o", "page.html"], "there is no level here"),
    ],
)
def test_a_mistake_is_explained_and_writes_nothing(tmp_path, arguments, cause):
    finished = yardspec("play", *arguments, cwd=tmp_path)
    assert (finished.returncode, finished.stdout) == (2, "")
    assert cause in finished.stderr
    assert list(tmp_path.iterdir()) == []
