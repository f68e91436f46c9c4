"""The boards that the fuzzer and the differential test draw."""

from yardspec.conformance.generation.dice import Dice
from yardspec.conformance.generation.growth import grow
from yardspec.conformance.generation.near_wins import spoil, vary
from yardspec.conformance.generation.openings import Room
from yardspec.model import Board, Rules


def any_board(dice: Dice, rules: Rules, room: Room = None) -> Board:
    """A win, a near-win, or a board on which the trains came to grief by themselves."""
    board, wins = grow(dice, rules, room)
    if not wins and dice.chance(60):
        board, wins = grow(dice, rules, room)
    board = vary(dice, board)
    return spoil(dice, board) if wins and dice.chance(35) else board
