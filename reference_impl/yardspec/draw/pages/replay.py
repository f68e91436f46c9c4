"""The page that replays runs."""

from yardspec.draw.pages.bundle import page
from yardspec.draw.pages.reel import Runs, reel


def to_html(runs: Runs) -> str:
    """It opens on the first run, and offers the others."""
    return page(runs[0][0].heading, "replay_page.js", reel(runs))
