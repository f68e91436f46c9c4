"""Keeping out other users of this machine, and other pages in the user's browser."""

import hmac
import secrets

from aiohttp import web
from aiohttp.typedefs import Handler

LOOPBACK = "127.0.0.1"
_HEADERS = {
    "Cache-Control": "no-store",
    "Content-Security-Policy": "frame-ancestors 'none'",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class Guard:
    def __init__(self, port: int) -> None:
        self._token = secrets.token_urlsafe(24)
        self.address = f"http://{LOOPBACK}:{port}/?token={self._token}"
        # A browser leaves out port 80.
        endings = (f":{port}", "") if port == 80 else (f":{port}",)
        self._hosts = {name + ending for name in (LOOPBACK, "localhost") for ending in endings}

    @web.middleware
    async def admit(self, request: web.Request, handler: Handler) -> web.StreamResponse:
        # A page that has pointed its own name at this machine still sends that name as the host.
        if request.headers.get("Host", "").lower() not in self._hosts:
            raise web.HTTPForbidden(text="This server answers only under its own address.")
        origins = {f"http://{host}" for host in self._hosts}
        if not origins.issuperset(request.headers.getall("Origin", [])):
            raise web.HTTPForbidden(text="This server answers only its own page.")
        token = request.query.get("token", "").encode("utf-8", "replace")
        if not hmac.compare_digest(token, self._token.encode()):
            raise web.HTTPForbidden(text="Open the whole address that `yardspec edit` printed.")
        return await handler(request)


async def add_headers(_: web.Request, response: web.StreamResponse) -> None:
    response.headers.update(_HEADERS)
