"""Shows a long analysis in the editor's progress bar. A short one sends nothing."""

from __future__ import annotations

import time

from lsprotocol import types as lsp

from camlens_server.lsp.lifecycle import is_response
from camlens_server.lsp.server import Server
from camlens_server.lsp.wire import Inbox

_SECONDS_BEFORE_SHOWING = 0.3
_SECONDS_BETWEEN_REPORTS = 0.1


class ProgressBar:
    def __init__(self, server: Server, inbox: Inbox, title: str) -> None:
        self._server = server
        self._inbox = inbox
        self._title = title
        self._due = time.monotonic() + _SECONDS_BEFORE_SHOWING
        self._token: str | None = None
        self._percentage: int | None = None  # None until it has begun

    def __enter__(self) -> ProgressBar:
        return self

    def __exit__(self, *_: object) -> None:
        if self._percentage is not None:
            self._send(kind="end")

    def report(self, done: int, total: int) -> None:
        now = time.monotonic()
        if now < self._due or not self._server.client_says("window.workDoneProgress"):
            return
        self._due = now + _SECONDS_BETWEEN_REPORTS
        percentage = min(100, 100 * done // max(total, 1))
        if self._token is None:
            self._token = f"camlens-{now}"
            params = {"token": self._token}
            method = lsp.WINDOW_WORK_DONE_PROGRESS_CREATE
            self._server.protocol.send(id=self._token, method=method, params=params)
        elif self._percentage is not None:
            self._percentage = max(self._percentage, percentage)
            self._send(kind="report", percentage=self._percentage)
        elif self._is_accepted():
            self._percentage = percentage
            self._send(kind="begin", title=self._title, percentage=percentage)

    def _is_accepted(self) -> bool:
        """The editor's answer is read ahead, since the loop is busy with the analysis."""
        self._inbox.fill()
        answers = filter(is_response, self._inbox.waiting)
        return any(each.get("id") == self._token and not each.get("error") for each in answers)

    def _send(self, **value: object) -> None:
        self._server.protocol.send(
            method=lsp.PROGRESS, params={"token": self._token, "value": value}
        )
