import json

from tests.formats import samples
from tests.helpers import yardspec


def test_a_code_survives_a_trip_through_every_format():
    text = "line dbOja1Giaa_1Q\n"
    for form in ("yard", "json", "code"):
        finished = yardspec("convert", "-", "--to", form, input=text)
        assert (finished.returncode, finished.stderr) == (0, "")
        text = finished.stdout
    assert text == "line dbOja1Giaa_1Q\n"


def test_converting_to_a_code_says_when_the_rule_set_changes_the_verdict():
    finished = yardspec(
        "convert", "-", "--to", "code", input=samples.WINS_UNDER_GAME + samples.LEVEL
    )
    assert finished.returncode == 0
    assert len(finished.stdout.splitlines()) == 2
    [warning] = finished.stderr.splitlines()
    assert "`merge_and_return` crashes" in warning
    assert "`game` rules, where it wins" in warning


def test_rules_can_be_overridden_and_the_result_written_to_a_file(tmp_path):
    finished = yardspec("convert", "db1R", "--to", "json", "--rules", "paper", "-o", tmp_path / "a")
    assert (finished.returncode, finished.stdout) == (0, "")
    assert json.loads((tmp_path / "a").read_text())["items"][0]["rules"] == "paper"


def test_what_has_no_code_is_refused_and_nothing_is_printed():
    finished = yardspec("convert", "-", "--to", "code", input=samples.LEVEL + samples.GADGETS)
    assert (finished.returncode, finished.stdout) == (2, "")
    assert "`pair` has no code: it is a gadget" in finished.stderr


def test_the_format_may_be_left_to_the_suffix(tmp_path):
    assert yardspec("convert", "db1R", "-o", tmp_path / "a.JSON").returncode == 0
    assert json.loads((tmp_path / "a.JSON").read_text())["version"] == 1
    assert "give --to" in yardspec("convert", "db1R", "-o", tmp_path / "a.txt").stderr
