import json
import socket
import sys
import time

import pytest

from tests.helpers import json_lines, yardspec
from tests.processes import Tagged
from tests.solving.puzzles import BLOCKED, HARD, ROOMY, STRAIGHT, TWO_WAYS
from yardspec.formats.yard.printer import to_yard
from yardspec.solving import cluster
from yardspec.solving.packs import Pack, SolveOptions, solve_pack
from yardspec.support.errors import InputError

distributed = pytest.importorskip("distributed", reason="Dask is an optional extra")


def on_loopback(workers):
    return distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=2,
        scheduler_kwargs={"dashboard": False, "dashboard_address": "127.0.0.1:0"},
        worker_dashboard_address=None,
        host="127.0.0.1",
        protocol="tcp://",
        dashboard_address=None,
    )


@pytest.fixture(scope="module")
def local_cluster():
    with on_loopback(workers=1) as running:
        yield running


def wait_for_jobs(running, count):
    with distributed.Client(running) as client:
        for _ in range(300):
            busy = client.run(lambda dask_worker: len(dask_worker.active_threads))
            if sum(busy.values()) == count:
                return
            time.sleep(0.2)
    raise AssertionError(f"the cluster runs {busy}")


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

    with pytest.raises(KeyboardInterrupt):
        list(pack.run(1, local_cluster.scheduler_address, interrupt_once_solved))
    assert [result.status for result in pack.cut_short()] == ["solved"]
    wait_for_jobs(local_cluster, 0)


@pytest.mark.skipif(sys.platform == "win32", reason="needs signals")
def test_sigterm_reports_and_leaves_no_job_running_or_waiting(local_cluster, tmp_path):
    (tmp_path / "pack.yard").write_text(to_yard([HARD] * 5))
    address = local_cluster.scheduler_address
    process = Tagged("solve", tmp_path / "pack.yard", "--scheduler", address).process
    try:
        wait_for_jobs(local_cluster, 2)
    finally:
        process.terminate()
    printed, remarks = process.communicate()
    assert (process.returncode, remarks) == (3, "interrupted\n")
    assert printed.count("the search was interrupted") == 5
    wait_for_jobs(local_cluster, 0)
    assert not any(task.state == "processing" for task in local_cluster.scheduler.tasks.values())


def test_a_scheduler_with_no_workers_is_named_and_then_given_up(monkeypatch, caplog):
    monkeypatch.setattr(cluster, "_CHECK_SECONDS", 0)
    monkeypatch.setattr(cluster, "_LEAST_WAIT_SECONDS", 2)
    with on_loopback(workers=0) as empty:
        [result] = solve_pack([STRAIGHT], timeout=1, scheduler=empty.scheduler_address)
    assert (result.status, result.reason) == ("unknown", "the Dask scheduler has no workers")
    assert "the Dask scheduler has no workers" in caplog.text


def test_a_scheduler_that_closes_leaves_a_message_and_the_results_so_far(tmp_path):
    (tmp_path / "pack.yard").write_text(to_yard([STRAIGHT, HARD]))
    with on_loopback(workers=1) as closing:
        address = closing.scheduler_address
        process = Tagged("solve", tmp_path / "pack.yard", "--json", "--scheduler", address).process
        first = process.stdout.readline()
    rest, remarks = process.stdout.read(), process.stderr.read()
    solved, lost = map(json.loads, [first, rest])
    assert (solved["status"], lost["status"], process.wait()) == ("solved", "unknown", 3)
    assert "scheduler has closed" in lost["reason"]
    assert remarks.endswith(f"{lost['reason']}; the results so far follow\n")
    assert "Traceback" not in remarks


def test_a_scheduler_that_does_not_answer_is_bad_input(monkeypatch):
    monkeypatch.setattr(cluster, "_CONNECT_SECONDS", 0.3)
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        address = f"tcp://127.0.0.1:{deaf.getsockname()[1]}"
        with pytest.raises(InputError, match=f"cannot reach a Dask scheduler at {address}"):
            list(solve_pack([STRAIGHT], scheduler=address))
