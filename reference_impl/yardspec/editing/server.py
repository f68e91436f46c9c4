"""The workbench's server, on the loopback address."""

import asyncio
import os
import socket
from collections.abc import Callable
from contextlib import suppress

from aiohttp import web
from aiohttp.typedefs import Handler

from yardspec.editing.guard import LOOPBACK, Guard, add_headers
from yardspec.editing.jobs.process import JobProcess, started
from yardspec.editing.page import page
from yardspec.editing.requests import Requests
from yardspec.editing.saving import File
from yardspec.formats.json_format.values import Value
from yardspec.support import limits
from yardspec.support.errors import InputError
from yardspec.support.text import printable


def serve(file: File, start: str, port: int, announce: Callable[[str], None]) -> None:
    """Until Ctrl-C. `announce` gets the address once it can be opened."""
    try:
        listener = socket.create_server((LOOPBACK, port))
    except OSError as error:
        cause = os.strerror(error.errno or 0).lower()
        raise InputError(f"cannot listen on port {port}: {cause}; --port 0 picks one") from None
    guard = Guard(listener.getsockname()[1])
    routes = _Routes(Requests(file), page(file.name, start))
    app = web.Application(
        middlewares=[guard.admit, _refusing], client_max_size=limits.FILE_SIZE.most
    )
    app.on_response_prepare.append(add_headers)
    app.on_shutdown.append(routes.cancel)
    app.router.add_get("/", routes.page)
    app.router.add_post("/job", routes.job)
    app.router.add_post("/cancel", routes.cancel)
    app.router.add_post("/{request}", routes.answer)
    web.run_app(
        app,
        sock=listener,
        print=lambda _: announce(guard.address),
        # A page that is closed takes its job with it.
        handler_cancellation=True,
        shutdown_timeout=5,
    )


@web.middleware
async def _refusing(request: web.Request, handler: Handler) -> web.StreamResponse:
    """A refusal is an answer like any other, which the page shows."""
    try:
        return await handler(request)
    except InputError as error:
        return web.json_response({"refusal": printable(error.cause)})


class _Routes:
    def __init__(self, requests: Requests, html: str) -> None:
        self._requests = requests
        self._html = html
        self._jobs: set[JobProcess] = set()

    async def page(self, _: web.Request) -> web.Response:
        return web.Response(text=self._html, content_type="text/html")

    async def answer(self, request: web.Request) -> web.Response:
        if (answer := self._requests.answers.get(request.match_info["request"])) is None:
            raise web.HTTPNotFound
        return web.json_response(await asyncio.to_thread(answer, await _body(request)))

    async def job(self, request: web.Request) -> web.StreamResponse:
        asked = self._requests.job(await _body(request))
        response = web.StreamResponse(headers={"Content-Type": "application/x-ndjson"})
        async with started(asked) as job:
            self._jobs.add(job)
            try:
                with suppress(ConnectionError):
                    await response.prepare(request)
                    async for event in job.events():
                        await response.write(event)
            finally:
                self._jobs.remove(job)
        return response

    async def cancel(self, _: web.Request | web.Application) -> web.Response:
        for job in self._jobs:
            job.cancel()
        return web.json_response({})


async def _body(request: web.Request) -> Value:
    try:
        return Value(await request.json(), "the request")
    except (ValueError, RecursionError):
        raise web.HTTPBadRequest(text="The request is not JSON.") from None
