"""A grid of characters to draw a board on."""

from yardspec.draw.scene.grid import Region
from yardspec.draw.terminal.cells import DIM, ROOMY_HEIGHT, ROOMY_WIDTH, Block, Glyph
from yardspec.model import Position, Side


class Sheet:
    """The characters of a board in its frame, with a row above and below for names and numbers."""

    def __init__(self, view: Region, roomy: bool, indent: int) -> None:
        self.view = view
        self.across, self.down = (ROOMY_WIDTH, ROOMY_HEIGHT) if roomy else (2, 1)
        self.left, self.top = indent + 1, 3
        inside = self.view.width * self.across
        margin = [Glyph(" ")] * (self.left - 1)

        def line(first: str, fill: str, last: str) -> list[Glyph]:
            return [*margin, Glyph(first, DIM), *[Glyph(fill, DIM)] * inside, Glyph(last, DIM)]

        rows = [line("│", " ", "│") for _ in range(self.view.height * self.down)]
        self.rows: Block = [[], [], line("┌", "─", "┐"), *rows, line("└", "─", "┘"), []]

    def corner(self, position: tuple[int, int]) -> tuple[int, int]:
        x, y = position[0] - self.view.x, position[1] - self.view.y
        return self.left + x * self.across, self.top + y * self.down

    def middle(self, position: tuple[int, int]) -> tuple[int, int]:
        x, y = self.corner(position)
        return x + (self.across - 1) // 2, y + self.down // 2

    def beyond(self, position: Position, side: Side) -> tuple[int, int]:
        """The first character past that side of a cell."""
        (left, top), (x, y) = self.corner(position), self.middle(position)
        return {
            Side.NORTH: (x, top - 1),
            Side.EAST: (left + self.across, y),
            Side.SOUTH: (x, top + self.down),
            Side.WEST: (left - 1, y),
        }[side]

    def put(self, x: int, y: int, glyphs: list[Glyph]) -> None:
        row = self.rows[y]
        row += [Glyph(" ")] * (x - len(row))
        row[x : x + len(glyphs)] = glyphs

    def write(self, x: int, y: int, text: str, style: str) -> None:
        self.put(max(x, 0), y, [Glyph(letter, style) for letter in text])

    def is_blank(self, x: int, y: int, length: int) -> bool:
        return all(glyph.text == " " for glyph in self.rows[y][max(x - 1, 0) : x + length + 1])
