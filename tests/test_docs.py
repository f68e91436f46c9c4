"""The manual's examples run as tests, each page in a fresh folder that holds `spec/` and `docs/`.

A fence with title="NAME" is saved under that name. `yard` must parse, and `python` must run.
In `console`, each `$` command must print what follows it, where `...` stands for anything.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from tests.helpers import ROOT
from yardspec.formats.loading import loads
from yardspec.formats.sketches import loads_sketches

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("spec/*.md"))]
FENCE = re.compile(r'^```(\w*)(?: title="([^"]+)")?\n(.*?)^```$', re.MULTILINE | re.DOTALL)
HOLE = re.compile(r"\s\?\s")
PATH = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])

each_page = pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))


def run(command, folder):
    return subprocess.run(
        command,
        shell=isinstance(command, str),
        cwd=folder,
        env={**os.environ, "PATH": PATH, "PYTHONUNBUFFERED": "1"},
        stdin=subprocess.DEVNULL,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        encoding="utf-8",
        check=False,
    )


def trimmed(text):
    return "\n".join(line.rstrip() for line in text.strip().splitlines())


def check_session(session, folder):
    for exchange in re.split(r"^\$ ", session, flags=re.MULTILINE)[1:]:
        command, _, expected = exchange.replace("\\\n", "").partition("\n")
        finished = run(command, folder)
        if expected.strip():
            pattern = ".*".join(
                re.escape(piece.strip()) for piece in trimmed(expected).split("...")
            )
            assert re.fullmatch(pattern, trimmed(finished.stdout), re.DOTALL), (
                f"$ {command}\n{finished.stdout}"
            )
        else:
            assert finished.returncode == 0, f"$ {command}\n{finished.stdout}"


@each_page
def test_the_examples_do_what_the_page_says(page, tmp_path):
    for folder in ("spec", "docs"):
        shutil.copytree(ROOT / folder, tmp_path / folder, ignore=shutil.ignore_patterns(".*"))
    for language, title, body in FENCE.findall(page.read_text()):
        if title:
            (tmp_path / title).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / title).write_text(body)
        if language == "yard":
            assert (loads_sketches if HOLE.search(body) else loads)(
                body, str(tmp_path / (title or "example.yard"))
            )
        elif language == "console":
            check_session(body, tmp_path)
        elif language == "python" and not title:
            finished = run([sys.executable, "-c", body], tmp_path)
            assert finished.returncode == 0, finished.stdout


@each_page
def test_every_link_leads_somewhere(page):
    prose = FENCE.sub("", page.read_text())
    for target in re.findall(r'(?:\]\(|src=")(?!https?:)([^)"]+)', prose):
        path, _, anchor = target.partition("#")
        file = page.parent / path if path else page
        assert file.exists(), target
        if anchor:
            headings = re.findall(r"^#+ (.*)", file.read_text(), re.MULTILINE)
            assert anchor in {
                re.sub(r"[^\w\- ]", "", h.lower()).replace(" ", "-") for h in headings
            }
