"""Long work can be stopped, and leaves nothing running."""

import signal

import pytest

from tests.editing.serving import Server
from tests.helpers import ROOT
from tests.processes import Tagged, needs_proc
from yardspec.engines import reference
from yardspec.formats.loading import loads
from yardspec.model import Verdict

pytestmark = needs_proc
# No search proves in a minute that these rails are the fewest.
HARD = (ROOT / "spec/levels/grand_junction.yard").read_text()


@pytest.fixture
def command(tmp_path):
    command = Tagged("edit", tmp_path / "a.yard", "--port", 0, "--no-browser")
    yield command
    command.process.kill()
    command.process.communicate()


def test_a_search_that_is_cancelled_gives_its_best_so_far(command):
    server = Server(command.process)
    events = server.job(HARD, minimise=True)
    assert next(e for e in events if "progress" in e)["progress"].startswith("best so far")
    server.ask("cancel")
    *_, last = events
    assert (last["status"], last["remarks"][0]) == ("solved", "the search was interrupted")
    [level] = loads(last.get("text", HARD))
    assert reference.run(level.board, level.rules, 1000).verdict is Verdict.WON
    command.wait_until(lambda alive: not alive)


@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_a_job_ends_with_the_server(command, ending):
    events = Server(command.process).job(HARD, minimise=True)
    command.wait_until(lambda alive: len(alive) > 1)
    command.process.send_signal(ending)
    command.wait_until(lambda alive: not alive)
    assert "version" in next(events)
    assert command.process.wait(timeout=60) == (0 if ending is signal.SIGINT else -ending)
    assert "Traceback" not in command.process.stderr.read()
