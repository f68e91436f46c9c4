from dataclasses import replace
from xml.etree import ElementTree

import pytest

from tests.draw.samples import (
    AWKWARD_AS_TEXT,
    AWKWARD_GADGET,
    AWKWARD_LEVEL,
    DYE,
    ITEMS,
    SORTING,
    WRECK,
)
from yardspec.draw.art import palette
from yardspec.draw.art.figure import figure_of
from yardspec.draw.art.marks import placed_marks
from yardspec.draw.pictures import picture
from yardspec.draw.scene.choosing import Choice, choose
from yardspec.draw.scene.grid import Region
from yardspec.draw.scene.recording import Window, frozen_at
from yardspec.draw.scene.scenes import level_scene
from yardspec.draw.svg.writer import to_svg
from yardspec.formats.library import shipped_gadget
from yardspec.model import Board, Level, Mark, Position, Rails, Rock, Segment


def figure(*items, bare=False, **choice):
    return to_svg(figure_of(choose(items, Choice(**choice), running=False), bare))


def elements(svg, tag):
    return list(ElementTree.fromstring(svg).iterfind(f".//{{*}}{tag}"))


def words(svg):
    return [text.text for text in elements(svg, "text")]


def test_a_figure_of_many_items_names_each_and_resolves_every_reference():
    svg = figure(*ITEMS)
    assert {"Sorting", "wreck", "roundabout", "design straight", "design broken"} <= set(words(svg))
    defined = [group.get("id") for group in elements(svg, "g") if group.get("id")]
    used = {use.get("{http://www.w3.org/1999/xlink}href")[1:] for use in elements(svg, "use")}
    assert sorted(used) == sorted(defined)


def test_ports_and_parts_are_named():
    gadget = shipped_gadget("cross_satisfy")
    names = {port.name for port in gadget.ports} | {part.name for part in gadget.parts}
    assert names | {part.gadget.name for part in gadget.parts} <= set(words(figure(gadget)))


def test_a_bare_figure_has_only_the_lettering_of_its_board():
    assert set(words(figure(DYE, bare=True))) == {"B", "entry", "away"}


def test_the_key_lists_only_what_is_on_the_board():
    shown = set(words(figure(WRECK)))
    assert {"departure", "arrival", "rock", "yellow"} <= shown
    assert not {"painter", "splitter", "red"} & shown


@pytest.mark.parametrize("item", [AWKWARD_LEVEL, AWKWARD_GADGET])
def test_names_and_titles_stay_text(item):
    svg = figure(item)
    tags = {element.tag.split("}")[1] for element in ElementTree.fromstring(svg).iter()}
    assert tags <= {"svg", "title", "defs", "g", "path", "text", "use"}
    assert elements(svg, "title")[0].text == AWKWARD_AS_TEXT
    assert "\x1b" not in svg


def test_a_picture_of_the_last_step_marks_and_explains_the_crash():
    svg = to_svg(figure_of([frozen_at(level_scene(WRECK), Window("end"))]))
    assert palette.ALARM in svg
    assert "it hits a rock" in " ".join(words(svg))
    assert palette.ALARM not in to_svg(figure_of([frozen_at(level_scene(WRECK), Window(2))]))


def test_a_region_keeps_the_coordinates_of_the_whole_board():
    shown = words(figure(WRECK, region=Region(3, 0, 9, 9)))
    assert [word for word in shown if word.isdigit()] == ["3", "4", "0"]
    assert "departure" not in shown


def test_a_large_board_costs_little_for_its_rock_and_its_straight_rails():
    rows = [[Rails(Segment.EAST_WEST) if y % 10 == 0 else Rock()] * 500 for y in range(500)]
    svg = figure(Level("wide", Board.from_rows(rows)))
    assert len(svg) < 20_000
    assert len(elements(svg, "pattern")) == 1


def test_like_parts_of_a_large_board_are_drawn_once():
    part = shipped_gadget("cross_satisfy").design("copy").board
    board = Board.from_rows([row * 30 for row in part.rows()] * 30)
    corners = [Position(x * part.width, y * part.height) for x in range(30) for y in range(30)]
    marks = tuple(Mark("crossing", "cross_satisfy", at, part.width, part.height) for at in corners)
    svg = figure(Level("matrix", board, marks=marks))
    assert len(elements(svg, "pattern")) == 1
    assert len(elements(svg, "use")) <= len(part.cells)


def test_a_label_is_left_out_rather_than_drawn_too_small_or_over_another():
    marks = (
        Mark("region", "area", Position(0, 0), 100, 100),
        Mark("twin", "area", Position(0, 0), 100, 100),
        Mark("speck", "dot", Position(200, 200), 1, 1),
    )
    level = replace(SORTING, board=Board.filled(300, 300, Rock()), marks=marks)
    assert {"region", "twin", "speck"} & set(words(figure(level))) == {"region"}
    assert "speck: dot at (200, 200)" in [title.text for title in elements(figure(level), "title")]


def test_a_gadget_keeps_its_tint_whatever_else_is_in_the_picture():
    mine = Mark("a", "mine", Position(0, 0), 1, 1)
    others = tuple(Mark(f"b{x}", "other", Position(x, 1), 1, 1) for x in range(3))
    for marks in ((mine,), (*others, mine)):
        scene = level_scene(replace(SORTING, marks=marks))
        tints = {each.mark: each.tint for each in placed_marks(scene, scene.view)}
        assert tints[mine] == palette.tint_of("mine")


def test_figures_in_one_notebook_give_one_name_only_to_like_drawings():
    drawings = {}
    for item in ITEMS:
        for group in elements(picture(item)._repr_svg_(), "g"):
            if name := group.get("id"):
                paths = [child.attrib for child in group]
                assert drawings.setdefault(name, paths) == paths
    assert len(drawings) > 10
