"""What the definitions of one scope declare."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from functools import cached_property
from typing import TYPE_CHECKING

from camlens.engine.definition import Scope
from camlens.engine.layout import Layout
from camlens.types.entries import Constructor, Entry, Field
from camlens.types.members import extend

if TYPE_CHECKING:
    from camlens.engine.program import Program


class Members(Mapping[str, Entry]):
    """Finds one member without gathering the rest, so that a large module's `end` is cheap.

    The `end` makes a new one whenever a member changes.
    """

    def __init__(self, program: Program, scope: Scope) -> None:
        self._program = program
        self._scope = scope

    def __getitem__(self, key: str) -> Entry:
        end = self._scope.end
        declared = []
        for provider in self._program.index.earlier(end, key) if end else ():
            if provider.target is self._scope and key in provider.analysis.exports:
                declared.append(provider.analysis.exports[key])
                if not isinstance(declared[-1], Constructor | Field):
                    break  # it hides the earlier ones for good
        members: dict[str, Entry] = {}
        for entry in reversed(declared):
            extend(members, {key: entry})
        return members[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self._all)

    def __len__(self) -> int:
        return len(self._all)

    @cached_property
    def _all(self) -> dict[str, Entry]:
        return gather(self._program.layout, self._scope) if self._scope.end else {}


def gather(layout: Layout, scope: Scope) -> dict[str, Entry]:
    members: dict[str, Entry] = {}
    for definition in layout.onwards(scope.start) if scope.start else layout:
        if definition is scope.end:
            break
        if definition.target is scope:
            extend(members, definition.analysis.exports)
    return members
