"""PDF, PNG and TikZ, read back by other people's programs."""

import os
import shutil
import subprocess
from dataclasses import replace

import pytest

from tests.draw.samples import AWKWARD_GADGET, AWKWARD_LEVEL, LEAKY, SORTING
from tests.helpers import yardspec
from yardspec.draw.pictures import picture
from yardspec.draw.saving import save
from yardspec.draw.tikz.lettering import tex_text
from yardspec.model import Board, Rails, Segment
from yardspec.support.errors import InputError

COMMAND = r"\input{x} ^^5cend % # $ & } ~"
HOSTILE = replace(SORTING, name="é ∉ λ 列 a--b", title=COMMAND)
PAPER = r"""\documentclass{article}\usepackage{tikz}\begin{document}
Before \resizebox{\linewidth}{!}{\input{figure}} between \input{figure} after.
\end{document}"""


def output_of(*command, **options):
    if shutil.which(command[0]) is None:
        give_up = pytest.fail if os.environ.get("CI") == "true" else pytest.skip
        give_up(f"there is no {command[0]} on PATH")
    finished = subprocess.run(command, capture_output=True, check=False, **options)
    assert finished.returncode == 0, finished.stdout[-2000:]
    return finished.stdout


def as_pdf(file):
    if file.suffix == ".tex":
        output_of("pdflatex", "-interaction=nonstopmode", file.name, cwd=file.parent)
    return file.with_suffix(".pdf")


def words_in(file):
    return "".join(output_of("pdftotext", "-raw", as_pdf(file), "-").decode().split())


def thumbnail(file):
    """The grey of each pixel, row by row."""
    size = ("-scale-to-x", "120", "-scale-to-y", "60")
    return output_of("pdftoppm", "-gray", *size, as_pdf(file))[-120 * 60 :]


@pytest.mark.parametrize("name", ["figure.tex", "figure.pdf"])
def test_names_and_titles_stay_text(tmp_path, name):
    picture([HOSTILE, AWKWARD_LEVEL, AWKWARD_GADGET]).save(tmp_path / name)
    words = words_in(tmp_path / name)
    assert COMMAND.replace(" ", "") in words
    assert "</script>" in words
    assert "a--b" in words


def test_no_character_reaches_tex_as_one_that_it_obeys():
    for character in map(chr, range(0x20, 0x3000)):
        written = tex_text(character)
        assert written.isascii()
        assert not set(written) & set("%#&_")
        assert written.count("{") == written.count("}")


def test_a_paper_can_input_the_tikz_more_than_once(tmp_path):
    save([LEAKY], tmp_path / "figure.tex")
    (tmp_path / "paper.tex").write_text(PAPER, encoding="utf-8")
    words = words_in(tmp_path / "paper.tex")
    assert words.count("Failsatstep9") == 2
    assert "after." in words


def test_tikz_draws_what_the_pdf_shows(tmp_path):
    for name in ("tikz.tex", "direct.pdf"):
        picture(SORTING, step=2, bare=True).save(tmp_path / name)
    picture(SORTING, step=3, bare=True).save(tmp_path / "later.pdf")
    tikz, direct, later = (thumbnail(tmp_path / n) for n in ("tikz.tex", "direct.pdf", "later.pdf"))

    def distance(first, second):
        return sum(abs(a - b) > 100 for a, b in zip(first, second, strict=True))

    assert distance(tikz, direct) < distance(tikz, later) / 3


def test_a_figure_that_tex_could_not_hold_is_refused(tmp_path):
    with pytest.raises(InputError, match="too large for TeX"):
        picture(Board.filled(90, 90, Rails(Segment.EAST_WEST))).save(tmp_path / "large.tex")
    assert list(tmp_path.iterdir()) == []


def test_a_pdf_brings_its_own_font_on_a_system_with_none(tmp_path):
    (tmp_path / "fonts.conf").write_text(f"<fontconfig><dir>{tmp_path}</dir></fontconfig>")
    environment = {**os.environ, "FONTCONFIG_FILE": str(tmp_path / "fonts.conf")}
    assert yardspec("show", "one_way", "-o", tmp_path / "a.pdf", env=environment).returncode == 0
    assert "One-Way" in words_in(tmp_path / "a.pdf")


def test_a_png_has_three_dots_for_each_unit(tmp_path):
    drawn = picture(SORTING)
    drawn.save(tmp_path / "a.png")
    data = (tmp_path / "a.png").read_bytes()
    assert data.startswith(b"\x89PNG")
    assert f'width="{int.from_bytes(data[16:20]) // 3}"' in drawn.svg
