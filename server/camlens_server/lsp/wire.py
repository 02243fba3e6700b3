"""JSON-RPC messages on a pair of pipes, with read-ahead and recovery from bad framing."""

import json
import os
import queue
import re
import sys
import threading
from collections import deque
from dataclasses import dataclass
from typing import Any

MAX_MESSAGE_BYTES = 128 * 2**20

_HEADER = re.compile(
    rb"content-length[ \t]*:([^\r\n:]{0,40})\r?\n(?:[\w-]+:[^\r\n]*\r?\n)*\r?\n", re.IGNORECASE
)
_LONGEST_HEADER = 1024


@dataclass(frozen=True, slots=True)
class Unreadable:
    """Stands where a message should have been."""

    reason: str


class Inbox:
    """The messages received and not yet handled, as decoded JSON or `Unreadable`."""

    def __init__(self, descriptor: int) -> None:
        self.waiting: deque[Any] = deque()
        self.cancelled: set[int | str] = set()  # requests, until their cancellation's turn
        self.closed = False
        self._frames = Frames()
        self._chunks: queue.SimpleQueue[bytes] = queue.SimpleQueue()
        # A thread, since Windows cannot poll a pipe. It also keeps the editor's writes from
        # blocking during a long analysis.
        threading.Thread(target=self._read, args=(descriptor,), daemon=True).start()

    def fill(self, patience: float = 0) -> None:
        """Takes in all that has arrived, waiting up to `patience` seconds for the first bytes."""
        while not self.closed and (patience or not self._chunks.empty()):
            try:
                chunk = self._chunks.get(timeout=patience or None)
            except queue.Empty:
                return
            patience = 0
            self.closed = not chunk
            for message in self._frames.feed(chunk):
                self.waiting.append(message)
                if (request := _cancels(message)) is not None:
                    self.cancelled.add(request)

    def take(self) -> Any:
        message = self.waiting.popleft()
        self.cancelled.discard(_cancels(message))
        return message

    def _read(self, descriptor: int) -> None:
        try:
            while chunk := os.read(descriptor, 2**18):
                self._chunks.put(chunk)
        except OSError:
            pass  # the same as the end of the input
        self._chunks.put(b"")


def method_of(message: Any) -> Any:
    return message.get("method") if isinstance(message, dict) else None


def is_id(value: object) -> bool:
    return type(value) in (int, str)


def _cancels(message: Any) -> Any:
    if method_of(message) == "$/cancelRequest" and isinstance(message.get("params"), dict):
        request = message["params"].get("id")
        return request if is_id(request) else None
    return None


class Frames:
    """Cuts a stream of bytes into messages. A wrong length costs at most its own message."""

    def __init__(self) -> None:
        self._buffer = bytearray()
        self._length: int | None = None  # of the body being read; None between bodies
        self._searched = 0
        self._lost = False  # the bytes before the next header were already complained of

    def feed(self, chunk: bytes) -> list[Any]:
        self._buffer += chunk
        messages: list[Any] = []
        while self._read_header(messages) if self._length is None else self._read_body(messages):
            pass
        return messages

    def _read_header(self, messages: list[Any]) -> bool:
        header = _HEADER.search(self._buffer)
        skipped = header.start() if header else len(self._buffer)
        if not self._lost and self._buffer.find(b"{", 0, skipped) >= 0:
            self._complain(messages, "A message has no Content-Length header")
        if header is None:
            del self._buffer[:-_LONGEST_HEADER]
            return False
        length = header[1].strip().decode("ascii", "replace")
        del self._buffer[: header.end()]
        if length.isdigit() and int(length) <= MAX_MESSAGE_BYTES:
            self._length, self._searched, self._lost = int(length), 0, False
        else:
            wanted = f"a number up to {MAX_MESSAGE_BYTES}"
            self._complain(messages, f"Content-Length is {length!r}, which is not {wanted}")
        return True

    def _read_body(self, messages: list[Any]) -> bool:
        assert self._length is not None
        end = self._length
        # A header cannot be part of valid JSON, so one inside the body means a length too long.
        reach = end + _LONGEST_HEADER
        if self._buffer.find(b"\n", self._searched, reach) >= 0:
            header = _HEADER.search(self._buffer, max(0, self._searched - _LONGEST_HEADER), reach)
            end = min(end, header.start()) if header else end
        self._searched = len(self._buffer)
        if len(self._buffer) < end:
            return False
        self._length = None
        try:
            messages.append(_parse(self._buffer[:end]))
        except (ValueError, RecursionError) as error:
            self._complain(messages, f"A message is not valid JSON: {error}")
        else:
            del self._buffer[:end]
        return True

    def _complain(self, messages: list[Any], reason: str) -> None:
        messages.append(Unreadable(reason))
        self._lost = True


def _parse(body: bytearray) -> Any:
    try:
        text = body.decode()
    except UnicodeDecodeError:
        # Some editors send a buffer's stray bytes as they are. One unit for each keeps columns.
        text = re.sub("[\udc80-\udcff]", "?", body.decode(errors="surrogateescape"))
    # The JSON parser recurses in C, where the limit that analysis runs under is not safe.
    limit = sys.getrecursionlimit()
    sys.setrecursionlimit(2000)
    try:
        return json.loads(text)
    finally:
        sys.setrecursionlimit(limit)


class Outbox:
    """A writer as pygls wants one. Each `write` is the JSON of one message."""

    def __init__(self, descriptor: int) -> None:
        self.closed = False
        self._descriptor = descriptor

    def write(self, data: bytes) -> None:
        rest = memoryview(b"Content-Length: %d\r\n\r\n%s" % (len(data), data))
        try:
            while rest:
                rest = rest[os.write(self._descriptor, rest) :]
        except OSError:
            self.close()  # the editor is gone

    def close(self) -> None:
        self.closed = True
