import subprocess
import sys

import yardspec
from tests.helpers import ROOT


def test_every_public_name_is_there_and_is_documented():
    manual = (ROOT / "docs" / "api.md").read_text()
    for name in yardspec.__all__:
        assert getattr(yardspec, name).__name__ == name
        assert f"`{name}" in manual


def test_the_command_starts_without_any_heavy_library():
    program = "import sys, yardspec.cli.app; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", program], text=True).split()
    assert not {"z3", "numba", "numpy", "hypothesis", "pysat", "dask"} & set(loaded)
