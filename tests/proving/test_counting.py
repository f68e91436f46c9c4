"""Counting with colour and time: what it reaches, and that it rules out no real run."""

import pytest

from tests.proving.random_runs import real_runs_ruled_out


@pytest.mark.parametrize("seed", range(2, 12))
def test_counting_rules_out_no_real_run(seed):
    assert real_runs_ruled_out(seed) == []
