"""A long list of codes takes a way of its own, and nothing but its speed may show that."""

import random

import pytest
from typer.testing import CliRunner

from tests.engines.rings import rings
from tests.formats.codes.samples import solved_codes, spoiled
from tests.helpers import ROOT, yardspec
from yardspec import InputError, Level, from_code, load, loads, run, run_batch, to_code
from yardspec.cli.app import app
from yardspec.formats import loading, long_text
from yardspec.formats.codes.entries import has_station
from yardspec.support import limits

DICE = random.Random(1)
NEAR_MISSES = [spoiled(code, DICE) for code in solved_codes() * 250]
# A run too long for a batch, more crashes than the kernel lists, and a board with no station.
AWKWARD = [to_code(rings()), "Ob" + "Oaa" * 40, "db1R"]
# Trains that run into the closed side of a painter and of a splitter.
AWKWARD += ["cbOjaPcb", "cbOjaSa"]
CODES = [*filter(has_station, NEAR_MISSES), *AWKWARD, *solved_codes()]
LIST = "".join(
    f"{name} {code}\n" for code in CODES for name in [DICE.choice(["a", '"é, \\t"', ""])]
)


@pytest.fixture
def both_ways(tmp_path, monkeypatch):
    def run_both_ways(data, *options):
        (tmp_path / "list").write_bytes(data)
        arguments = ["run", str(tmp_path / "list"), "--engine", "fast", *options]
        streams = []
        with monkeypatch.context() as patch:
            real = long_text.LongText.__init__
            patch.setattr(long_text.LongText, "__init__", lambda *a: streams.append(1) or real(*a))
            patch.setattr(long_text, "BLOCK", 4096)
            in_bulk = CliRunner().invoke(app, arguments, catch_exceptions=False)
        monkeypatch.setattr(
            loading, "load_unless_long", lambda file, *_: loading.load_document(file)
        )
        one_by_one = CliRunner().invoke(app, arguments, catch_exceptions=False)
        assert len(streams) == 1
        assert (in_bulk.exit_code, in_bulk.output) == (one_by_one.exit_code, one_by_one.output)
        return in_bulk

    return run_both_ways


def test_every_verdict_and_cause_is_printed_as_for_a_single_level(both_ways):
    printed = both_ways(LIST.encode(), "--json", "--max-steps", "20000").output
    for words in [
        *("won", "crashed", "stalled", "undecided", "no rail", "painter is closed"),
        *("splitter is not", "station is closed", "wants no more", "wants no red", "a rock"),
        *("a departure station", "left the board"),
    ]:
        assert words in printed


@pytest.mark.parametrize(
    "options", [["--max-steps", "9"], ["--max-steps", "99", "--rules", "paper"]]
)
def test_options_mean_the_same(both_ways, options):
    assert both_ways(LIST.encode(), *options).exit_code == 1


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_table_is_streamed_however_it_was_saved(both_ways, encoding):
    codes = [code.replace("_", ";") for code in CODES if "_" not in code[:2]][:300]
    rows = "".join(f'"é\n{n}";{code}\r\n' for n, code in enumerate(codes))
    result = both_ways(f"Levels\r\nname;puzzle;solution\r\n{rows}".encode(encoding))
    assert result.stdout.endswith("of 300 as expected\n")


@pytest.mark.parametrize(
    "bad", ["late dbO", "late dbOja1Giaa 12", "a\0b", "b" * 2_000_000], ids=len
)
def test_a_bad_line_gets_its_usual_message_and_nothing_is_run(both_ways, bad):
    result = both_ways(f"{LIST}{bad}\n{LIST}".encode())
    assert (result.exit_code, result.stdout) == (2, "")
    assert f"list:{len(CODES) + 1}" in result.stderr


def test_a_level_that_wins_under_the_papers_rules_says_so(both_ways):
    rules = [level for path in ROOT.glob("spec/rules/flip_*.yard") for level in load(path)]
    printed = both_ways("".join(f"{to_code(level)}\n" for level in rules * 200).encode()).output
    assert "it wins with --rules paper" in printed


def test_a_piped_list_is_run_to_its_end():
    finished = yardspec("run", "-", input="dbOja1Giaa_1Q\n" * 30_000)
    assert finished.stdout.endswith("won in 2 steps\n30,000 of 30,000 as expected\n")


@pytest.mark.parametrize(("name", "code"), [("PIPED_LIST", 2), ("LINES", 0), ("FILE_SIZE", 0)])
def test_a_long_list_has_only_the_limit_of_a_pipe(monkeypatch, name, code):
    monkeypatch.setattr(limits, name, getattr(limits, name)._replace(most=5000))
    monkeypatch.setattr(long_text, "BLOCK", 4096)
    result = CliRunner().invoke(app, ["run", "-"], input="dbOja1Giaa_1Q\n" * 6000)
    assert result.exit_code == code


@pytest.mark.parametrize("rules", [None, "paper"])
def test_the_batch_api_takes_codes(rules):
    codes = CODES[-200:]
    levels = [Level("a", from_code(code), "game") for code in codes]
    outcomes = [run(level, rules, max_steps=20_000).outcome for level in levels]
    assert run_batch(codes * 11, rules, max_steps=20_000, jobs=2) == outcomes * 11
    assert run_batch(loads("\n".join(codes)), rules, max_steps=20_000) == outcomes


def test_the_batch_api_names_a_bad_code():
    with pytest.raises(InputError, match=r"<codes>:3:4: .*truncated"):
        run_batch(["cbOjaGiaa", " cbOjaGiaa\n", "dbO"])
