"""Compiling is off the clock. A stand-in is compiled here, as the solver takes many seconds."""

import os
import textwrap

from tests.helpers import json_lines, yardspec
from tests.solving.puzzles import ROOMY
from yardspec.formats.yard.printer import to_yard

SLOW_TO_COMPILE = """
    import sys

    if sys.argv[0] == "-c":
        import time
        import numba
        from yardspec.solving.annealing import search

        def load_kernel():
            numba.njit(lambda: 1)()
            time.sleep(SECONDS)
            real()

        real, search.load_kernel = search.load_kernel, load_kernel
"""


def test_a_cold_cache_is_announced_and_costs_none_of_the_time_limit(tmp_path):
    limit = 8
    stand_in = textwrap.dedent(SLOW_TO_COMPILE).replace("SECONDS", str(limit + 1))
    (tmp_path / "sitecustomize.py").write_text(stand_in)
    finished = yardspec(
        *("solve", "-", "--json", "--timeout", limit),
        input=to_yard([ROOMY]),
        env={**os.environ, "PYTHONPATH": str(tmp_path)},
    )
    [line] = json_lines(finished)
    assert line["status"] == "solved"
    assert line["seconds"] < limit
    assert finished.stderr.count("compiling the solver") == 1
