import socket
import time

import pytest

from tests.helpers import json_lines, yardspec
from tests.solving.puzzles import BLOCKED, ROOMY, STRAIGHT, TWO_WAYS
from yardspec.formats.yard.printer import to_yard
from yardspec.solving import cluster
from yardspec.solving.packs import Pack, SolveOptions, solve_pack
from yardspec.support.errors import InputError

distributed = pytest.importorskip("distributed", reason="Dask is an optional extra")


@pytest.fixture(scope="module")
def local_cluster():
    on_loopback = {"host": "127.0.0.1", "protocol": "tcp://", "dashboard_address": None}
    with distributed.LocalCluster(
        n_workers=1,
        threads_per_worker=2,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        worker_dashboard_address=None,
        **on_loopback,
    ) as running:
        yield running


def test_a_cluster_gives_the_same_answers_in_order(local_cluster, tmp_path):
    results = tmp_path / "results.jsonl"
    finished = yardspec(
        *("solve", "-", "--minimize", "--json", "--results", results),
        *("--scheduler", local_cluster.scheduler_address),
        input=to_yard([TWO_WAYS, BLOCKED, STRAIGHT]),
    )
    assert [(line["name"], line["status"], line["cells"]) for line in json_lines(finished)] == [
        ("two_ways", "optimal", 5),
        ("blocked", "impossible", None),
        ("straight", "optimal", 2),
    ]
    assert len(results.read_text().splitlines()) == 3


def test_an_interruption_keeps_the_best_so_far_and_frees_the_cluster(local_cluster):
    pack = Pack([ROOMY], SolveOptions(minimize=True, timeout=600), None)

    def interrupt_once_solved():
        if any(result.solutions for result in pack.progress()[1]):
            raise KeyboardInterrupt

    def busy(dask_worker):
        return len(dask_worker.active_threads)

    with pytest.raises(KeyboardInterrupt):
        list(pack.run(1, local_cluster.scheduler_address, interrupt_once_solved))
    assert [result.status for result in pack.cut_short()] == ["solved"]
    with distributed.Client(local_cluster) as client:
        for _ in range(300):
            if not any(client.run(busy).values()):
                break
            time.sleep(0.2)
        assert not any(client.run(busy).values())


def test_a_scheduler_that_does_not_answer_is_bad_input(monkeypatch):
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 0.3)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        with pytest.raises(InputError, match=f"cannot reach a Dask scheduler at {address}"):
            list(solve_pack([STRAIGHT], scheduler=address))
