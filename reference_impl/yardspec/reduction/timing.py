"""When the rows' trains must start, so that AND's buffers can be of constant size.

A column's train takes longer to cross a row than a station's train takes to get one row higher.
If each row's train makes up the difference by a detour in the green area, a column's train
reaches the top at the same step whichever row it comes from. The links of the AND chain take as
long as the crossings below them, so no delay builds up from column to column either.
"""

from functools import cache
from math import ceil

from yardspec.formats.library import shipped_gadget
from yardspec.model import Colour, Passage, Scenario
from yardspec.running.scenarios import run_scenario


def detour_heights(row: int, head_start: int) -> list[int]:
    """The bumps that a train makes on its way to a row. One of height h costs 2h steps.

    `head_start` is how many cells nearer to the rows its station stands than the first one.
    """
    tall, rest = divmod((_lag_per_row() * row + head_start) // 2, _tallest())
    return [_tallest()] * tall + ([rest] if rest else [])


def detour_columns(rows: int, stations: int, station_pitch: int) -> int:
    if not stations:
        return 0
    longest = _lag_per_row() * (rows - 1) + station_pitch * (stations - 1)
    return 2 * ceil(longest / 2 / _tallest())


def _tallest() -> int:
    """The room above the top row."""
    return shipped_gadget("cross_satisfy").port("left").position.y


@cache
def _lag_per_row() -> int:
    crossing = shipped_gadget("cross_satisfy")
    upwards = Scenario("upwards", "cross", (Passage("bottom", Colour.RED, 1),))
    [leaves] = run_scenario(crossing, upwards).exits
    assert leaves.step is not None
    return leaves.step - crossing.board.height
