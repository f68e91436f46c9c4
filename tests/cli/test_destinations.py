"""No command writes over what it reads, or one of its outputs over another."""

import pytest

from tests.formats import samples
from tests.helpers import yardspec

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
