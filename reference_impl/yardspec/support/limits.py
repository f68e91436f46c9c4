"""The most that we read. docs/limits.md states the same figures."""

from typing import NamedTuple

from yardspec.support.errors import InputError, Place


class Limit(NamedTuple):
    most: int
    what: str

    @property
    def refusal(self) -> str:
        return f"too many {self.what}: the limit is {self.most:,}"

    def check(self, amount: int, place: Place | None = None) -> None:
        if amount > self.most:
            raise InputError(self.refusal, place)


FILE_SIZE = Limit(256 * 2**20, "bytes in a file")
PIPED_LIST = Limit(4 * 2**30, "bytes in a list of codes that is piped to `run`")
BOARD_AREA = Limit(25_000_000, "cells on a board")
LISTED_CELLS = Limit(50_000_000, "cells in a list of codes")
LINES = Limit(2_000_000, "lines in a `.yard` file or a list of codes")
LISTED_LINE = Limit(1_000_000, "characters on a line of a list of codes")
TOKENS = Limit(5_000_000, "words and signs outside the boards of a file")
CONDITION_DEPTH = Limit(100, "levels of nesting in a condition")
PART_DEPTH = Limit(50, "levels of gadgets placed in gadgets")
PARTS = Limit(100_000, "gadgets placed in a gadget, counting those inside its parts")
IMPORT_DEPTH = Limit(50, "levels of files importing files")
IMPORTED_FILES = Limit(1_000, "imported files")
CLAIM_NUMBER = Limit(1_000_000, "trains for a number in a condition")
FACTOR = Limit(1_000, "copies of a count in a product, or remainders of a division")
GADGET_STEPS = Limit(1_000_000, "steps for `within` or `at`")
STEPS_AGO = Limit(10_000, "steps for `ago`")
HOLES = Limit(64, "holes in a sketch")
SKETCH_CELLS = Limit(256, "cells in a sketch that are not rock")
SKETCH_STEPS = Limit(1_000, "steps for `within` or `ago` in a sketch")
STATION_TRAINS = Limit(12, "trains for a station in a hole")
VARIABLES = Limit(10_000, "variables or vertices in a file that counts or numbers them")
INSTANCE_TEXT = Limit(10_000_000, "characters in a formula or a graph")
PARSED_TEXT = Limit(
    2_000_000, "characters of DOT, GML, JSON or lists in brackets, for a formula or a graph"
)
INSTANCE_WORDS = Limit(1_000_000, "names and numbers in a formula or a graph that is not XML")
INSTANCE_ROWS = Limit(200_000, "lines in a list of edges, neighbours or clauses")
EDGES = Limit(1_000_000, "edges in a graph")
DIGITS = Limit(100, "digits in a number")
MISTAKES = Limit(100, "mistakes to list")
