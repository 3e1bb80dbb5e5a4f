"""Serve the page to one person on this machine."""

import json
import secrets
import threading
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from socketserver import ThreadingMixIn
from typing import Any
from wsgiref.simple_server import WSGIRequestHandler, WSGIServer, make_server

import bottle

from atom_owl.model.errors import AtomError, InputError
from atom_owl.review.page import render_page
from atom_owl.review.session import Json, Session

_LOOPBACK = "127.0.0.1"
_LARGEST_REQUEST = 16 << 20


class _Server(ThreadingMixIn, WSGIServer):
    """A browser opens connections that it never uses, and they must not hold up the others."""

    daemon_threads = True


class _Silent(WSGIRequestHandler):
    def log_message(self, format: str, *args: Any) -> None:
        """The address holds the token, so it is not logged."""


def serve(session: Session, port: int, on_ready: Callable[[str], object]) -> None:
    """Serve until interrupted. A draft or a save that has begun is finished first."""
    token, app = secrets.token_urlsafe(24), bottle.Bottle()
    busy, drafting = threading.Lock(), threading.Lock()
    try:
        server = make_server(_LOOPBACK, port, app, _Server, _Silent)
    except (OSError, OverflowError) as error:
        raise InputError(f"cannot listen on port {port}: {error}. Choose another") from None
    hosts = [f"{name}:{server.server_port}" for name in (_LOOPBACK, "localhost")]

    def page() -> str:
        with busy:
            return render_page(session.page())

    def answer(action: Callable[[Json], Json], turn: AbstractContextManager[Any] = busy) -> Any:
        try:
            request = _request()
            with turn:
                return action(request)
        except AtomError as error:
            return bottle.HTTPResponse({"error": str(error)}, 400)

    app.add_hook("before_request", lambda: _admit(hosts, token))
    app.route("/", "GET", page)
    app.route("/decide", "POST", lambda: answer(session.decide))
    app.route("/update", "POST", lambda: answer(session.update))
    app.route("/explain", "POST", lambda: answer(session.explain, nullcontext()))  # It only reads.
    app.route("/draft", "POST", lambda: answer(session.draft, drafting))
    app.route("/ping", "POST", lambda: answer(lambda request: {}, nullcontext()))
    app.route("/export", "POST", lambda: answer(session.export))
    app.route("/save", "POST", lambda: answer(session.save))
    with server:
        try:
            on_ready(f"http://{hosts[0]}/?token={token}")
            server.serve_forever()
        except KeyboardInterrupt:
            drafting.acquire()
            busy.acquire()


def _admit(hosts: list[str], token: str) -> None:
    """Refuse other sites' pages, which can reach a local port or point their own name at it."""
    request = bottle.request
    host, origin = request.get_header("Host"), request.get_header("Origin")
    reading = request.method == "GET"
    if host not in hosts or (origin != f"http://{host}" and not (reading and origin is None)):
        raise bottle.HTTPResponse("This page is only for the machine that serves it.", 403)
    offered = request.query.get("token", "") if reading else request.get_header("X-Token", "")
    if not secrets.compare_digest(offered.encode(errors="replace"), token.encode()):
        raise bottle.HTTPResponse("Open the address that `atom-owl review` printed.", 403)
    bottle.response.set_header("Cache-Control", "no-store")
    bottle.response.set_header("X-Frame-Options", "DENY")


def _request() -> Json:
    if not 0 <= bottle.request.content_length <= _LARGEST_REQUEST:
        raise InputError("the request is too large")
    try:
        content = json.load(bottle.request.body)
    except (ValueError, RecursionError):
        content = None
    if not isinstance(content, dict):
        raise InputError("the request must be a JSON object of decisions")
    return content
