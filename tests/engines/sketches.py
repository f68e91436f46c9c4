"""Boards written on one line, for tests."""

from yardspec.formats.loading import loads


def sketch(rows, **legend):
    """Rows are apart by `;`, and each keyword is a line of the legend."""
    symbols = "".join(f"{symbol} = {tile}\n" for symbol, tile in legend.items())
    grid = rows.replace(";", "\n")
    legend_block = f"legend {{\n{symbols}}}\n" if legend else ""
    [level] = loads(f"level sketch {{\n{legend_block}board {{\n{grid}\n}}\n}}\n")
    return level.board
