"""The pages of counterexamples and witnesses, in a real browser."""

import pytest
from playwright.sync_api import expect

from tests.draw.browsing import fits_the_screen, visit
from tests.draw.samples import LEAKY
from yardspec.draw.saving import save
from yardspec.formats.loading import loads
from yardspec.formats.yard.printer import to_yard

CLAIM = "always exited(entry) == 0"


@pytest.fixture
def watch(tmp_path):
    def open_example(page, *edits):
        text = to_yard([LEAKY])
        for old, new in edits:
            assert old in text
            text = text.replace(old, new)
        save(loads(text), tmp_path / "example.html")
        visit(page, tmp_path / "example.html")

    return open_example


def table(page, name):
    rows = (row.locator("td").all_inner_texts() for row in page.locator(f"#{name} tr").all())
    return {cells[0]: cells[1:] for cells in rows if cells}


def test_a_counterexample_opens_where_its_claim_is_first_false(screen, watch):
    watch(screen)
    expect(screen.locator("#step")).to_have_text("9")
    expect(screen.locator("#verdict")).to_have_text("claim false")
    for words in ("no_way_back", CLAIM, "given few: entered(entry) <= 2", "Fails at step 9"):
        expect(screen.locator("#claim")).to_contain_text(words)
    assert table(screen, "ports") == {"entry": ["1", "1"], "exit": ["1", "1"]}
    assert table(screen, "terms")["its condition"] == ["false"]
    screen.click("#back")
    assert table(screen, "ports") == {"entry": ["1", "0"], "exit": ["1", "1"]}
    assert table(screen, "terms")["its condition"] == ["true"]
    expect(screen.locator("#verdict")).to_be_hidden()
    screen.click("#last")
    assert table(screen, "ports") == {"entry": ["2", "1"], "exit": ["1", "2"]}
    assert "won" not in screen.inner_text("body")
    screen.get_by_label("Step 9: claim false").click()
    expect(screen.locator("#step")).to_have_text("9")
    assert fits_the_screen(screen)


def test_a_witness_opens_where_its_claim_is_met(page, watch):
    watch(page, (CLAIM, "possible exited(exit) == 2"), ("counterexample", "witness"))
    expect(page.locator("#claim")).to_contain_text("Witness of no_way_back")
    expect(page.locator("#verdict")).to_have_text("claim met")
    assert table(page, "terms")["exited(exit)"] == ["2"]


def test_a_run_that_breaks_an_assumption_is_no_counterexample(page, watch):
    watch(page, ("<= 2", "<= 1"))
    expect(page.locator("#step")).to_have_text("0")
    assert page.locator("#claim").count() == 0


def test_names_stay_text(page, watch):
    name = "</script><b>x"
    watch(page, *((old, f'"{name}{old}"') for old in ("no_way_back", "few", "entry")))
    expect(page.locator("#claim")).to_contain_text(f'exited("{name}entry")')
    assert f"{name}entry" in table(page, "ports")
    assert (page.locator("script").count(), page.locator("b").count()) == (2, 0)
