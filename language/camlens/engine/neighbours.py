"""Other files. Whoever reads them hands them in as documents."""

from __future__ import annotations

from typing import TYPE_CHECKING, Protocol

from camlens.stdlib import library
from camlens.types.entries import MODULE, Entry, Signature

if TYPE_CHECKING:
    from camlens.engine.document import Document

SCRIPT = "script "  # before a path, as a key that definitions can wait on


class Neighbours(Protocol):
    """A string in place of a document says why the file cannot be used."""

    def module(self, name: str) -> Document | str | None: ...

    def script(self, path: str) -> Document | str: ...

    def interface(self) -> Document | str | None:
        """The `.mli` that this file must match."""


class Outside:
    """What a file does not define itself: its neighbours, and behind them the library."""

    def __init__(self, neighbours: Neighbours | None) -> None:
        self._neighbours = neighbours
        self._answers: dict[str, Entry | Signature | str | None] = {}

    def find(self, key: str) -> Entry | None:
        if not key.startswith(MODULE):
            return library.prelude().get(key)
        answer = self._answer(key)
        if answer is None:
            return library.find(key)
        return None if isinstance(answer, str | Signature) else answer

    def why_missing(self, key: str) -> str | None:
        answer = self._answer(key)
        return answer if isinstance(answer, str) else None

    def script(self, key: str) -> Signature | str:
        answer = self._answer(key)
        return (
            answer if isinstance(answer, str | Signature) else "There is no file beside this one."
        )

    def refresh(self, in_use: set[str]) -> list[str]:
        """Ask again about the keys `in_use`, and return those whose answers changed."""
        before, self._answers = self._answers, {}
        return [key for key in before if key in in_use and self._answer(key) != before[key]]

    def asked(self) -> list[str]:
        return list(self._answers)

    def _answer(self, key: str) -> Entry | Signature | str | None:
        if key not in self._answers:
            self._answers[key] = self._ask(key)
        return self._answers[key]

    def _ask(self, key: str) -> Entry | Signature | str | None:
        if self._neighbours is None or key == MODULE:
            return None
        if key.startswith(SCRIPT):
            found = self._neighbours.script(key.removeprefix(SCRIPT))
            return found if isinstance(found, str) else found.program.signature()
        name = key.removeprefix(MODULE)
        module = self._neighbours.module(name)
        return module if module is None or isinstance(module, str) else module.program.module(name)
