"""The server's side of a job's process."""

import asyncio
import json
import sys
from collections.abc import AsyncIterator, Mapping
from contextlib import asynccontextmanager, suppress

from yardspec.support import limits

_GRACE_SECONDS = 5


class JobProcess:
    def __init__(self, process: asyncio.subprocess.Process) -> None:
        self._process = process

    def cancel(self) -> None:
        """It goes on to report what it has."""
        assert self._process.stdin is not None
        self._process.stdin.close()
        asyncio.get_running_loop().call_later(_GRACE_SECONDS, self._kill)

    async def events(self) -> AsyncIterator[bytes]:
        assert self._process.stdout is not None
        assert self._process.stdin is not None
        async for line in self._process.stdout:
            yield line
        was_cancelled = self._process.stdin.is_closing()
        if (code := await self._process.wait()) and not was_cancelled:
            yield json.dumps({"refusal": f"the job ended with code {code}"}).encode() + b"\n"

    def _kill(self) -> None:
        with suppress(ProcessLookupError):
            self._process.kill()


@asynccontextmanager
async def started(request: Mapping[str, object]) -> AsyncIterator[JobProcess]:
    process = await asyncio.create_subprocess_exec(
        # With -P, no file in the user's folder can stand in for a module.
        *(sys.executable, "-P", "-m", "yardspec.editing.jobs"),
        stdin=asyncio.subprocess.PIPE,
        stdout=asyncio.subprocess.PIPE,
        limit=limits.FILE_SIZE.most,
        # So that Ctrl-C reaches it once, through us.
        start_new_session=True,
    )
    assert process.stdin is not None
    process.stdin.write(json.dumps(request).encode() + b"\n")
    job = JobProcess(process)
    try:
        yield job
    finally:
        job.cancel()
        await process.communicate()
