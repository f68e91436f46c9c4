"""An editor's side of the protocol, over the real command's standard input and output."""

import json
import queue
import subprocess
import sys
import threading
from itertools import count

CURSOR = "‸"


class Editor:
    def __init__(self, capabilities=None):
        command = [sys.executable, "-m", "yardspec", "lsp", "--stdio"]
        self.process = subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE)
        self._messages = queue.SimpleQueue()
        self._numbers = count(1)
        self._open = set()
        threading.Thread(target=self._read, daemon=True).start()
        opening = {"processId": None, "rootUri": None, "capabilities": capabilities or {}}
        self.capabilities = self.request("initialize", opening)["capabilities"]
        self.notify("initialized", {})

    def __enter__(self):
        return self

    def __exit__(self, *_):
        self.process.kill()
        self.process.wait()

    def notify(self, method, params, **more):
        body = json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def request(self, method, params):
        self.notify(method, params, id=(number := next(self._numbers)))
        reply = self._wait_for(lambda message: message.get("id") == number)
        assert "error" not in reply, reply
        return reply["result"]

    def type(self, path, text):
        """Have the editor hold that text for the file, unsaved."""
        document = {"uri": path.as_uri(), "version": next(self._numbers)}
        if path in self._open:
            changes = {"textDocument": document, "contentChanges": [{"text": text}]}
            self.notify("textDocument/didChange", changes)
        else:
            self._open.add(path)
            opened = {**document, "languageId": "yard", "text": text}
            self.notify("textDocument/didOpen", {"textDocument": opened})
        return document["version"]

    def diagnostics(self, path, version):
        def is_it(message):
            params = message.get("params", {})
            return (params.get("uri"), params.get("version")) == (path.as_uri(), version)

        return self._wait_for(is_it)["params"]["diagnostics"]

    def check(self, path, text):
        return self.diagnostics(path, self.type(path, text))

    def ask(self, what, path, text, **more):
        """A request about the text, at the place of the cursor in it."""
        lines = text.partition(CURSOR)[0].split("\n")
        position = {"line": len(lines) - 1, "character": len(lines[-1].encode("utf-16-le")) // 2}
        self.type(path, text.replace(CURSOR, ""))
        params = {"textDocument": {"uri": path.as_uri()}, "position": position, **more}
        return self.request(f"textDocument/{what}", params)

    def _wait_for(self, is_it):
        while not is_it(message := self._messages.get(timeout=60)):
            assert message.get("method") != "window/showMessage", message
        return message

    def _read(self):
        with self.process.stdout as output:
            while line := output.readline():
                length = int(line.removeprefix(b"Content-Length:"))
                while output.readline().strip():
                    pass
                self._messages.put(json.loads(output.read(length)))


def covered(text, span):
    """The text in a range on one line, counted in UTF-16 as editors do."""
    line = text.split("\n")[span["start"]["line"]].encode("utf-16-le")
    return line[2 * span["start"]["character"] : 2 * span["end"]["character"]].decode("utf-16-le")
