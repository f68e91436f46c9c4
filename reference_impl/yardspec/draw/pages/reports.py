"""A page of somebody else's text, with replays in it."""

from collections.abc import Sequence

from yardspec.draw.pages.bundle import page
from yardspec.draw.pages.reel import reel
from yardspec.draw.scene.choosing import Choice, choose
from yardspec.draw.scene.recording import Window, record
from yardspec.model import Gadget, Level

_SLOT_STYLE = """
[data-replay] { height: 500px; border: 1px solid #e1e4e9; border-radius: 8px; overflow: hidden; }
@media (max-width: 800px) { [data-replay] { height: 640px; } }
"""


def replay_slot(index: int) -> str:
    """The markup that stands in a report's body where that one of its replays is to play."""
    return f'<div data-replay="{index:d}"></div>'


def report_page(title: str, body: str, replays: Sequence[Level | Gadget], style: str = "") -> str:
    """`body` and `style` are taken as they are. No script in them is allowed to run."""
    reels = [
        reel([(scene, record(scene, Window())) for scene in choose([item], Choice(), running=True)])
        for item in replays
    ]
    return page(title, "report_page.js", reels, body, _SLOT_STYLE + style)
