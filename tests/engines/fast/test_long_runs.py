import numba
import pytest

from tests.engines.rings import ring, rings
from tests.engines.sketches import sketch
from yardspec.engines import fast, reference
from yardspec.engines.fast.compiler import compiled
from yardspec.model import Arrival, Board, Colour, Departure, Rules, Side
from yardspec.support.errors import InputError


def counter(switches):
    rows = f"D -/se {'sw/- ' * switches} A; . ne {'-/nw ' * (switches - 1)} nw ."
    return sketch(rows, D="departure east: red", A="arrival west: red")


def test_a_run_that_doubles_with_each_switch_is_not_taken_for_a_loop():
    def steps(switches):
        return 6 * 2**switches - switches - 4

    assert reference.run(counter(6), Rules.GAME) == ("won", steps(6))
    assert fast.run(counter(21), Rules.GAME) == ("won", steps(21))


def test_a_long_run_reports_progress_and_stops_exactly_at_its_limit():
    reports = []
    outcome = fast.Simulation(rings(), Rules.GAME).finish(2_000_000, reports.append)
    assert outcome == ("undecided", 2_000_000)
    assert len(reports) > 1
    assert reports == sorted(reports)


def test_a_limit_too_large_for_a_machine_word_is_no_limit():
    assert fast.run(counter(3), Rules.GAME, 10**30) == ("won", 41)


def test_a_loop_in_the_far_corner_of_a_large_board_is_found():
    board = Board.filled(1000, 1000).with_cells(ring(995, 998, 4, 2))
    assert fast.run(board, Rules.GAME) == reference.run(board, Rules.GAME) == ("looped", 32)


def test_stations_may_hold_more_trains_than_the_games_codes_allow():
    colours = (Colour.RED, Colour.BLUE) * 40_000
    row = [Departure(Side.EAST, colours), Arrival(frozenset({Side.WEST}), colours)]
    assert fast.run(Board.from_rows([row]), Rules.GAME) == ("won", 80_000)


@pytest.mark.parametrize("limit", [None, 100_000])
def test_a_batch_finishes_long_runs_among_short_ones(limit):
    runs = [(counter(switches), Rules.GAME) for switches in (2, 16, 3, 14)]
    assert fast.Batch(runs).run(limit) == [fast.run(*run, limit) for run in runs]


def test_an_empty_batch_has_no_outcomes():
    assert fast.Batch([]).run() == []


@pytest.mark.parametrize("options", [{"max_steps": -1}, {"jobs": 0}])
def test_a_batch_refuses_limits_that_make_no_sense(options):
    with pytest.raises(InputError):
        fast.Batch([]).run(**options)


def test_the_kernel_compiles_where_no_cache_can_be_kept():
    # Numba finds no place for the cache of a function with no file, as with read-only folders.
    namespace = {}
    exec("def double(number): return 2 * number", namespace)
    with pytest.raises(RuntimeError, match="cannot cache"):
        numba.njit(cache=True)(namespace["double"])
    assert compiled(namespace["double"])(21) == 42
