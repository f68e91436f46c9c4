"""The game's codes: one by one, in lists and in tables."""

from yardspec.formats.codes.boards import ALPHABET, from_code, to_code

__all__ = ["ALPHABET", "from_code", "to_code"]
