"""The real `yardspec edit`, on a file and a port of the test's own."""

import json
import signal
import subprocess
import sys
from contextlib import contextmanager
from http.client import HTTPConnection
from urllib.parse import urlsplit


class Server:
    def __init__(self, process):
        self.process = process
        self.address = process.stdout.readline().strip()
        self.url = urlsplit(self.address)

    def request(self, method, path, body=None, query=None, headers=None):
        connection = HTTPConnection(self.url.hostname, self.url.port, timeout=120)
        target = f"{path}?{self.url.query if query is None else query}"
        connection.request(method, target, body, headers or {})
        return connection.getresponse()

    def ask(self, request, **body):
        response = self.request("POST", f"/{request}", json.dumps(body))
        assert response.status == 200
        return json.load(response)

    def job(self, text, seconds=100, **settings):
        """Its events, as they come."""
        body = json.dumps({"text": text, "number": 0, "seconds": seconds, **settings})
        return map(json.loads, self.request("POST", "/job", body))


@contextmanager
def editing(file, *options, **settings):
    command = [sys.executable, "-m", "yardspec", "edit", str(file), "--port", "0", "--no-browser"]
    process = subprocess.Popen([*command, *options], stdout=subprocess.PIPE, text=True, **settings)
    try:
        yield Server(process)
    finally:
        process.send_signal(signal.SIGTERM)
        process.communicate(timeout=60)
