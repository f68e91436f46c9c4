import numba

from yardspec.engines import fast
from yardspec.engines.fast.compiler import announcing


def test_compiling_is_announced_once():
    said = []
    with announcing("the search", said.append):
        assert numba.njit(lambda: 1)() + numba.njit(lambda: 2)() == 3
    assert said == ["compiling the search, which takes some seconds on first use"]


def test_a_kernel_that_is_ready_is_no_wait():
    fast.warm_up()
    said = []
    fast.warm_up(said.append)
    assert said == []
