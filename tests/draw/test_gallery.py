import re
import subprocess
import sys

from tests.helpers import ROOT

PICTURES = ROOT / "docs" / "pictures"


def pictures_in(folder):
    return {path.name: path.read_text(encoding="utf-8") for path in folder.glob("*.svg")}


def test_the_pictures_are_those_that_the_product_draws_today(tmp_path):
    subprocess.run([sys.executable, PICTURES / "redraw.py", tmp_path], check=True)
    fresh, kept = pictures_in(tmp_path), pictures_in(PICTURES)
    stale = sorted(name for name in fresh | kept if fresh.get(name) != kept.get(name))
    assert stale == [], "run python docs/pictures/redraw.py"


def test_the_gallery_shows_every_picture():
    gallery = (ROOT / "docs" / "gallery.md").read_text(encoding="utf-8")
    assert set(re.findall(r"\(pictures/([^)]+\.svg)\)", gallery)) == set(pictures_in(PICTURES))
