"""The pages' JavaScript engine, held to the reference."""

import json
import os
import shutil
import subprocess

import pytest

from tests.draw.samples import ROUNDABOUT, WRECK
from tests.helpers import ROOT, json_lines, yardspec
from yardspec.draw.pages.bundle import WEB
from yardspec.draw.pages.reel import reel
from yardspec.draw.scene.recording import Window, record
from yardspec.draw.scene.scenes import level_scene
from yardspec.formats.loading import load, loads

FILM_EACH_RUN = f"""
import {{ readFileSync }} from "node:fs";
import {{ openingLooks }} from "{(WEB / "board" / "timeline.js").as_uri()}";
import {{ film }} from "{(WEB / "engine" / "filming.js").as_uri()}";
const reel = JSON.parse(readFileSync(0, "utf8"));
const runs = reel.runs.map((run) => film(reel, run, openingLooks(run)));
for (const run of runs) run.frames.forEach((frame) => (frame[2] = frame[2].map(run.narrate)));
console.log(JSON.stringify({{ runs, looks: reel.looks }}));
"""
[CROWDED] = loads(f"""level crowded {{
  legend {{
    D = departure east: {", ".join(["red", "blue"] * 7)}
    A = arrival west: {", ".join(["blue"] * 7 + ["red"] * 8)}
  }}
  board {{ D - A }}
}}""")


@pytest.fixture(scope="module")
def node():
    if shutil.which("node") is None:
        give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        give_up("there is no node on PATH")
    return "node"


@pytest.mark.parametrize("rules", ["paper", "game"])
def test_it_passes_the_whole_suite_strictly(node, rules):
    options = ["--strict", "--unspecified", "--json", "--rules", rules]
    finished = yardspec("test", *options, "--", node, WEB / "engine" / "adapter.js")
    outcomes = [line["outcome"] for line in json_lines(finished) if "outcome" in line]
    assert (finished.returncode, set(outcomes)) == (0, {"passed"})
    assert len(outcomes) > 2000


def shown(run, opening, looks, lines):
    """What a viewer would show at each step. Colours change mid-cell, which is left out."""
    stretches = zip(opening[::2], opening[1::2], strict=True)
    cells = dict(enumerate(looks[look] for look, length in stretches for _ in range(length)))
    for moves, changes, entries in run["frames"]:
        cells |= {at: looks[look] for at, look in zip(changes[::2], changes[1::2], strict=True)}
        ways = sorted([*moves[i : i + 5], moves[i + 6]] for i in range(0, len(moves), 7))
        yield ways, dict(cells), [lines[entry] if lines else entry for entry in entries]


def test_a_run_made_in_the_page_looks_and_reads_as_the_references_does(node):
    files = [*ROOT.glob("spec/levels/*.yard"), *ROOT.glob("spec/rules/*.yard")]
    levels = [CROWDED, WRECK, ROUNDABOUT, *(level for file in files for level in load(file))]
    scenes = [level_scene(level) for level in levels]
    text = json.dumps(reel([(scene, record(scene, Window())) for scene in scenes]))
    command = [node, "--input-type=module", "-e", FILM_EACH_RUN]
    filmed = json.loads(subprocess.check_output(command, input=text, encoding="utf-8"))
    recorded = json.loads(text)
    for ours, theirs in zip(filmed["runs"], recorded["runs"], strict=True):
        assert ours["verdict"] == theirs["verdict"]
        expected = list(shown(theirs, theirs["cells"], recorded["looks"], recorded["lines"]))
        assert list(shown(ours, theirs["cells"], filmed["looks"], None)) == expected
