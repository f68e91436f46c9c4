"""Levels that several tests of the solver share."""

from yardspec.formats.loading import loads


def puzzle(name, legend, board):
    """Entries of the legend, and rows of the board, are apart by semicolons."""
    legend, board = (part.replace(";", "\n") for part in (legend, board))
    [level] = loads(f"level {name} {{\nlegend {{\n{legend}\n}}\nboard {{\n{board}\n}}\n}}")
    return level


_RED = "D = departure east: red; A = arrival west: red"

STRAIGHT = puzzle("straight", _RED, "D . . A")
TWO_WAYS = puzzle("two_ways", _RED, ". . . . .; D . # . A; . . . . .")
BLOCKED = puzzle("blocked", _RED, "D . # . A")
BUSY = puzzle(
    "busy",
    "D = departure east: purple, red, yellow; A = arrival west north: green, red;"
    "B = arrival north: red; S = splitter south; p = painter north east: yellow",
    ". . . . . .; D . . . . .; . . S . . A; . . . . . .; p . . B . .",
)
ROOMY = puzzle(
    "roomy",
    "R = departure east: red, red, red; B = departure west: blue, blue, blue;"
    "A = arrival north: purple, purple, purple; Z = arrival south: purple, purple, purple",
    "R . . . . . . . . Z;" + ". . . . . . . . . .;" * 8 + "A . . . . . . . . B",
)
"""Soon solved, but too open for a proof of its minimum."""
HARD = puzzle(
    "hard",
    "D = departure east: red, yellow, blue, red, yellow, blue, red, yellow, blue;"
    "E = departure west: green, purple, orange, green, purple, orange, green, purple, orange;"
    "A = arrival east: red, green, blue; B = arrival west: purple, yellow, orange;"
    "S = splitter north",
    "D . . . . . E; . . . . . . .; . . . . . . .; . . . S . . .; . . . . . . .; A . . . . . B",
)
"""Far beyond the solver, either way."""
