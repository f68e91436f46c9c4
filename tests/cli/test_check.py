from tests.formats import samples
from tests.helpers import json_lines, yardspec


def test_every_file_is_checked_even_after_a_bad_one(tmp_path):
    (tmp_path / "bad.yard").write_text("level a { board { X Y } }")
    finished = yardspec("check", "bad.yard", "missing.yard", "-", input=samples.LEVEL, cwd=tmp_path)
    assert finished.returncode == 2
    assert finished.stdout == "bad.yard: 2 errors\nmissing.yard: 1 error\n-: ok\n"
    assert "bad.yard:1:19: error" in finished.stderr
    assert "bad.yard:1:21: error" in finished.stderr


def test_a_warning_fails_only_under_strict():
    assert yardspec("check", "-", input=samples.WINS_UNDER_GAME).returncode == 0
    finished = yardspec("check", "--strict", "--json", "-", input=samples.WINS_UNDER_GAME)
    [found] = json_lines(finished)
    assert finished.returncode == 1
    assert (found["file"], found["line"], found["kind"]) == ("<stdin>", 1, "one-rule-set")


def test_terminal_escapes_in_a_file_stay_text():
    finished = yardspec("check", "-", input='level "\x1b[2J" { board { \x1b[31m } }')
    assert "\\x1b[31m" in finished.stderr
    assert "\x1b" not in finished.stdout + finished.stderr
