"""The server of `yardspec edit`, over HTTP."""

import json
import sys
from pathlib import Path

import pytest

from tests.editing.serving import editing
from tests.helpers import yardspec
from yardspec.editing.templates import template

LEVEL = template("level", "a")


@pytest.fixture(scope="module")
def file(tmp_path_factory):
    return tmp_path_factory.mktemp("edit") / "a.yard"


@pytest.fixture(scope="module")
def server(file):
    with editing(file) as server:
        yield server


def test_the_first_line_is_an_address_on_loopback_with_a_token(server):
    assert (server.url.scheme, server.url.hostname) == ("http", "127.0.0.1")
    assert len(server.url.query.removeprefix("token=")) >= 32
    assert server.request("GET", "/").status == 200


@pytest.mark.skipif(sys.platform != "linux", reason="reads the kernel's table of sockets")
def test_it_listens_on_no_other_address(server):
    tables = [path for path in map(Path, ("/proc/net/tcp", "/proc/net/tcp6")) if path.exists()]
    rows = [line.split() for table in tables for line in table.read_text().splitlines()[1:]]
    port = f":{server.url.port:04X}"
    assert [r[1] for r in rows if r[1].endswith(port) and r[3] == "0A"] == [f"0100007F{port}"]


@pytest.mark.parametrize(
    "stranger",
    [
        {"query": ""},
        {"query": "token="},
        {"query": "token=%C3%A9"},
        {"headers": {"Host": "example.invalid"}},
        {"headers": {"Host": "127.0.0.1:1"}},
        {"headers": {"Origin": "http://example.invalid"}},
        {"headers": {"Origin": "http://127.0.0.1:1"}},
        {"headers": {"Origin": "null"}},
    ],
)
def test_a_stranger_is_refused_whatever_is_asked(server, file, stranger):
    body = json.dumps({"text": LEVEL, "number": 0, "seconds": 1})
    for path in ("/", "/file", "/save", "/job", "/cancel", "/nothing/here"):
        for method in ("GET", "POST", "OPTIONS"):
            assert server.request(method, path, body, **stranger).status == 403
    assert not file.exists()


def test_no_other_file_is_served(server, file):
    file.with_name("other.yard").write_text(LEVEL)
    assert server.request("GET", "/other.yard").status == 405
    assert server.request("POST", "/other.yard", "{}").status == 404


def test_a_bad_request_is_refused_with_its_cause(server):
    assert server.request("POST", "/view", "{").status == 400
    assert "`text` is missing" in server.ask("view", number=0)["refusal"]
    assert server.ask("view", text="\ud800", number=9)["blocks"] == []
    assert [event["refusal"] for event in server.job("level a { board { X } }")] == [
        "line 1: unknown symbol `X`; a cell is `.`, `#`, rails, or a symbol that the legend defines"
    ]


def test_a_change_to_an_import_is_noticed(server, file):
    file.with_name("part.yard").write_text("gadget b { board { . } }")
    server.ask("view", text=f'import b from "part.yard"\n{LEVEL}', number=0)
    stamp = server.ask("file")["stamp"]
    assert server.ask("file", stamp=stamp) == {"stamp": stamp}
    file.with_name("part.yard").write_text("gadget b { board { # # } }")
    assert server.ask("file", stamp=stamp)["stamp"] != stamp


def test_a_port_that_is_taken_gets_a_clear_error(server, file):
    finished = yardspec("edit", file, "--port", server.url.port, "--no-browser")
    assert (finished.returncode, finished.stdout) == (2, "")
    assert "address already in use; --port 0 picks one" in finished.stderr
