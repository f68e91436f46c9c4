"""No command writes over what it reads, or one of its outputs over another."""

import pytest
from typer.testing import CliRunner

from tests.formats import samples
from tests.helpers import yardspec
from yardspec.cli.app import app

TEXT = samples.LEVEL + samples.GADGETS


@pytest.mark.parametrize(
    "command",
    [
        "solve mine -o link",
        "solve mine --results mine",
        "prove mine -o ./mine",
        "prove mine --junit link",
        "reduce mine -k 1 -o mine",
        "convert mine --to code -o mine",
        "show mine -o link.svg",
        "test --cases mine --export mine",
        "test --known-failures mine --junit mine -- engine",
        "test --save-failures mine -- python mine",
        "fuzz -o mine -- python mine",
    ],
)
def test_an_input_is_not_written_over(command, tmp_path):
    (tmp_path / "mine").write_text(TEXT)
    for link in ("link", "link.svg"):
        (tmp_path / link).symlink_to("mine")
    finished = yardspec(*command.split(), cwd=tmp_path)
    assert finished.returncode == 2
    assert "cannot write: the command reads it" in finished.stderr
    assert (tmp_path / "mine").read_text() == TEXT


@pytest.mark.parametrize(
    "command",
    [
        "prove -o out --junit ./out",
        "solve dbOja1Giaa -o out --results out",
        "test --junit out --save-failures out -- engine",
    ],
)
def test_two_outputs_need_two_files(command, tmp_path):
    finished = yardspec(*command.split(), cwd=tmp_path)
    assert finished.returncode == 2
    assert "another option writes it" in finished.stderr
    assert list(tmp_path.iterdir()) == []


IMPORTING = 'import dye from "dye.yard"\n' + TEXT


@pytest.mark.parametrize(
    "command",
    [
        "prove top -o dye.yard",
        "prove top --junit dye.yard",
        "solve top -o dye.yard",
        "solve top --results dye.yard",
        "convert top -o dye.yard",
        "show top -o link.svg",
        "play top -o link.html",
        "test --cases top --export dye.yard",
    ],
)
def test_an_imported_file_is_not_written_over(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "top").write_text(IMPORTING)
    (tmp_path / "dye.yard").write_text("gadget dye { board { . } }")
    for link in ("link.svg", "link.html"):
        (tmp_path / link).symlink_to("dye.yard")
    result = CliRunner().invoke(app, command.split())
    assert (result.exit_code, "through an import" in result.stderr) == (2, True)
    assert (tmp_path / "dye.yard").read_text() == "gadget dye { board { . } }"


@pytest.mark.parametrize(
    "command",
    [
        "prove one_way -o kept.yard",
        "solve dbOja1Giaa -o kept.yard",
        "reduce a|b -k 1 -o kept.yard",
        "convert dbOja1Giaa -o kept.yard",
        "fuzz -o kept.yard",
        "test --export kept.yard",
        "fmt kept.yard",
    ],
)
def test_a_read_only_file_is_not_replaced(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (kept := tmp_path / "kept.yard").write_text("level a {board {.}}")
    kept.chmod(0o444)
    result = CliRunner().invoke(app, command.split())
    assert (result.exit_code, "the file is read-only" in result.stderr) == (2, True)
    assert kept.read_text() == "level a {board {.}}"
