"""Hypothesis strategies for boards on which trains live long, meet, merge and often win.

Every board can be written as one of the game's codes.
"""

from hypothesis import assume
from hypothesis import strategies as st

from yardspec.conformance.generation.dice import Dice
from yardspec.conformance.generation.growth import grow
from yardspec.conformance.generation.mixture import any_board
from yardspec.conformance.generation.near_wins import spoil, vary
from yardspec.model import Board, Rules

__all__ = ["boards", "near_wins", "winning_boards"]


@st.composite
def boards(draw: st.DrawFn, rules: Rules = Rules.GAME) -> Board:
    """Wins under those rules, near-wins, and losses of every kind."""
    return any_board(_dice(draw), Rules(rules))


@st.composite
def winning_boards(draw: st.DrawFn, rules: Rules = Rules.GAME) -> Board:
    """Boards that win under those rules."""
    dice = _dice(draw)
    board, wins = grow(dice, Rules(rules))
    assume(wins)
    return vary(dice, board)


@st.composite
def near_wins(draw: st.DrawFn, rules: Rules = Rules.GAME) -> Board:
    """Boards that are one small change from a win. Most of them lose."""
    return spoil(_dice(draw), draw(winning_boards(rules)))


def _dice(draw: st.DrawFn) -> Dice:
    return Dice(lambda bound: draw(st.integers(0, bound - 1)))
