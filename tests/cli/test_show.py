import pytest

from tests.helpers import ROOT, yardspec

LESSON = ROOT / "spec" / "levels" / "first_lesson.yard"
GADGET = ROOT / "spec" / "gadgets" / "cross_satisfy.yard"


def test_a_pipe_gets_no_colour_unless_it_is_asked_for():
    plain = yardspec("show", LESSON)
    assert (plain.returncode, plain.stderr) == (0, "")
    assert "━━━┛" in plain.stdout
    assert "\x1b" not in plain.stdout
    assert "\x1b[" in yardspec("show", LESSON, "--color").stdout


def test_a_typed_code_and_standard_input_are_drawn():
    assert "░░░" in yardspec("show", "db1R").stdout
    assert "First lesson" in yardspec("show", "-", input=LESSON.read_text()).stdout


def test_a_lost_level_is_still_a_picture_well_drawn():
    finished = yardspec("show", LESSON, "--no-rails", "--step", "end")
    assert finished.returncode == 0
    assert "crashed at step 1" in finished.stdout


def test_a_picture_goes_to_its_file(tmp_path):
    finished = yardspec("show", GADGET, "--region", "0,2,3,2", "-o", tmp_path / "part.svg")
    assert (finished.returncode, finished.stdout, finished.stderr) == (0, "", "")
    assert "(0, 2) to (2, 3)" in (tmp_path / "part.svg").read_text(encoding="utf-8")


def test_a_windowed_replay_says_so_in_the_terminal_too(tmp_path):
    finished = yardspec("show", LESSON, "--step=end", "--window=2", "-o", tmp_path / "end.html")
    assert finished.returncode == 0
    assert "steps 5 to 6" in finished.stderr
    assert "steps 5 to 6" in (tmp_path / "end.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["-o", "out.yard"], "use yardspec convert"),
        (["-o", "nowhere/out.svg"], "there is no folder nowhere"),
        (["--step", "soon"], "--step takes a number"),
        (["--step", "99", "-o", "out.html"], "its run ends won at step 6"),
        (["--region", "1,1,0,2"], "--region takes X,Y,WIDTH,HEIGHT"),
        (["--window", "5"], "--window is for a replay"),
        (["--name", "first_leson"], "did you mean 'first_lesson'"),
    ],
)
def test_a_mistake_is_explained_and_writes_nothing(tmp_path, arguments, cause):
    finished = yardspec("show", LESSON, *arguments, cwd=tmp_path)
    assert (finished.returncode, finished.stdout) == (2, "")
    assert cause in finished.stderr
    assert list(tmp_path.iterdir()) == []
