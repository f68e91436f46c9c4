"""Compiling is off the clock. A stand-in is compiled here, as the solver takes many seconds."""

import os
import subprocess
import sys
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


KERNEL = """
    from pathlib import Path
    import numpy as np
    from table import NUMBER
    from yardspec.solving.compiling import compiled, source_stamp

    @compiled
    def number(record):
        return NUMBER

    print(number(np.zeros(1, [source_stamp(Path(__file__).parent)])[0]))
"""


def test_a_cached_kernel_is_not_used_once_another_of_its_files_has_changed(tmp_path):
    (tmp_path / "kernel.py").write_text(textwrap.dedent(KERNEL))
    for number in (1, 22):
        (tmp_path / "table.py").write_text(f"NUMBER = {number}")
        assert int(subprocess.check_output([sys.executable, tmp_path / "kernel.py"])) == number
