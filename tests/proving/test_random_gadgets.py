"""A sample of tests/benchmarks/random_gadgets.py."""

import pytest

from tests.proving.cross_checks import cross_check


@pytest.mark.parametrize("seed", range(16))
def test_no_status_contradicts_exhaustive_search_or_the_bounded_check(searchers, seed):
    # A busy machine may settle nothing in the first few seconds.
    for seconds in (5, 60):
        tally, wrong = cross_check(searchers, seed, seconds, most_states=3000)
        assert wrong == []
        if tally["proved"] + tally["refuted"] + tally["vacuous"]:
            return
    pytest.fail("no claim was settled")
