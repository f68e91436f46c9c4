import random

import pytest

from tests.formats.instances.expecting import offered, read
from tests.formats.instances.styles import DECLARED, UNDECLARED
from yardspec.support.errors import InputError


@pytest.mark.parametrize("style", DECLARED)
def test_a_format_that_says_what_it_is_reads_back_the_same(style):
    chance = random.Random(style)
    for _ in range(25):
        text, meant = DECLARED[style](chance)
        assert read(text) == meant, text


@pytest.mark.parametrize("style", UNDECLARED)
def test_any_other_reads_back_the_same_or_is_refused_with_a_flag_that_reads_it(style):
    chance, trials, refused = random.Random(style), 400 if style == "edge_table" else 60, 0
    for _ in range(trials):
        text, meant = UNDECLARED[style](chance)
        try:
            assert read(text) == meant, text
        except InputError:
            assert meant in offered(text), text
            refused += 1
    # A line of counts is an edge as well, by its nature.
    assert refused <= trials * (0.9 if style == "counted_edges" else 0.15)
