"""The workbench's page. It holds no text of the file: the script asks for that."""

from pathlib import Path

from yardspec.draw.art import artwork, palette
from yardspec.draw.pages import bundle
from yardspec.draw.pages.reel import shapes_data
from yardspec.draw.scene.moments import Look
from yardspec.editing.templates import template
from yardspec.formats.yard import words
from yardspec.formats.yard.scanner import Scanner, grammar
from yardspec.model import (
    Arrival,
    Cell,
    Colour,
    Departure,
    Painter,
    Rails,
    Rock,
    Segment,
    Side,
    Splitter,
)

_WEB = Path(__file__).parent / "web"
_ICONS: dict[str, Cell] = {
    "rails": Rails(Segment.EAST_WEST),
    "rock": Rock(),
    "departure": Departure(Side.EAST, (Colour.RED,)),
    "arrival": Arrival(frozenset([Side.WEST]), (Colour.RED,)),
    "painter": Painter(Segment.EAST_WEST, Colour.BLUE),
    "splitter": Splitter(Side.WEST),
}


def page(file: str, start: str) -> str:
    """`start` is the text to begin with if the file is missing or empty."""
    data = {
        "file": Path(file).name,
        "start": start,
        "templates": {"gadget": template("gadget", "NAME"), "level": template("level", "NAME")},
        "keywords": [word for word in Scanner(grammar(), "").literals if word[0].isalpha()],
        "words": [*words.SIDES, *words.RULE_SETS, *words.VERDICTS, *words.TURNS, *words.TILE_KINDS],
        "colours": {colour: palette.PAINTS[colour].fill for colour in Colour},
        "rock": palette.ROCK,
        "icons": {k: shapes_data(artwork.cell_shapes(Look(cell))) for k, cell in _ICONS.items()},
    }
    body, style = ((_WEB / f"workbench.{end}").read_text("utf-8") for end in ("html", "css"))
    return bundle.page(Path(file).name, _WEB / "workbench.js", data, body, style, is_served=True)
