import os

import pytest

from yardspec.support.workers import WorkerError, stream


def chatty(count):
    for number in range(count):
        os.write(1, b"noise that a solver prints\n")
        yield number


def then(action):
    yield os.getpid()
    if action == "raise":
        raise ValueError("no good")
    if action == "die":
        os.abort()
    while True:
        pass


def test_values_arrive_in_order_whatever_the_job_prints():
    assert list(stream(chatty, 3)) == [0, 1, 2]


@pytest.mark.parametrize(("action", "reason"), [("raise", "no good"), ("die", "signal 6")])
def test_a_failure_comes_with_its_reason(action, reason):
    with pytest.raises(WorkerError, match=reason):
        list(stream(then, action))


def test_a_job_that_never_ends_times_out():
    with pytest.raises(TimeoutError):
        list(stream(then, "spin", seconds=0.5))


def test_closing_the_stream_ends_the_process():
    values = stream(then, "spin")
    worker = next(values)
    values.close()
    with pytest.raises(ProcessLookupError):
        os.kill(worker, 0)
