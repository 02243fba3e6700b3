"""The files in use and which of them use which. An open buffer wins over the disk."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable
from pathlib import Path

from camlens.engine.document import Document
from camlens.engine.program import Progress
from camlens_server.files import read_file, stamp, why_unreadable
from camlens_server.sources import Source


class Workspace:
    def __init__(self) -> None:
        self._sources: dict[Path, Source] = {}
        self._analysing: list[Source] = []

    def open(self, path: Path | None, text: str, interface: bool = False) -> Source:
        """A text with no path has no neighbours. `interface` is for one with no `.mli` name."""
        path = path and Path(os.path.abspath(path))
        source = self._sources.get(path) if path else None
        if source is None or source.is_open:
            source = self._new(path, interface)
        if not source.exists or source.document.text != text:
            source.start_afresh(text)
            self.changed(source)
        source.is_open, source.unreadable = True, None
        return source

    def close(self, source: Source) -> None:
        """Files that use it see the disk again."""
        source.is_open = False
        if source.users:
            self._load(source)
        self._forget_unused(source)

    def changed(self, source: Source) -> None:
        """Call this after editing a source's document."""
        for user in _reachable(source, lambda each: each.users):
            user.stale = True

    def look_at_disk(self) -> None:
        for path, source in self._sources.items():
            if not source.is_open and stamp(path) != source.stamp:
                self._load(source)

    def source_at(self, path: Path) -> Source:
        """The source for `path`, read from the disk if it is not yet in use."""
        path = Path(os.path.abspath(path))
        source = self._sources.get(path)
        if source is None:
            source = self._new(path, interface=False)
            self._load(source)
        return source

    def source_of(self, document: Document) -> Source | None:
        return next((each for each in self._sources.values() if each.document is document), None)

    def analyse(self, source: Source, progress: Progress | None = None) -> None:
        """Brings a source up to date with its text and its neighbours, before any query."""
        self._analysing.append(source)
        try:
            source.document.analyse(progress)
            if source.stale:
                source.stale = False
                _unlink(source)  # `refresh` asks again for those that it still uses
                source.outside_changes += source.document.refresh()
        except Exception:
            source.start_afresh(source.document.text)  # it may be half updated
            raise
        finally:
            self._analysing.pop()

    def provide(self, user: Source, paths: Iterable[Path]) -> Document | str | None:
        """The first of `paths` that exists, analysed; or why `user` cannot use it."""
        found = [source for path in paths if (source := self._link(user, path)).exists]
        if not found:
            return None
        # Where names ignore case, the disk may answer to another spelling than the buffer's.
        source = max(found, key=lambda each: (each.interface, each.is_open))
        if source.unreadable:
            return f"{source.name} cannot be read: {source.unreadable}."
        if source.refusal():
            return f"{source.name} is not read: it is binary, or too large."
        if source not in self._analysing:
            self.analyse(source)
        if cycle := _route(source, user):
            chain = ", which uses ".join(each.name for each in cycle)
            return f"Files cannot use each other in a cycle: {user.name} uses {chain}."
        return source.document

    def _new(self, path: Path | None, interface: bool) -> Source:
        if path is None:
            return Source(None, interface, lambda _: None)
        interface = interface or path.suffix.lower() == ".mli"
        source = Source(path, interface, lambda source: _Folder(self, source, path))
        self._sources.setdefault(path, source)
        return source

    def _load(self, source: Source) -> None:
        assert source.path is not None
        before = source.stamp is None, source.unreadable, source.document.text
        source.stamp, source.unreadable = stamp(source.path), None
        try:
            text = read_file(source.path) if source.stamp else ""
        except OSError as error:
            text, source.unreadable = "", why_unreadable(error)
        if before != (source.stamp is None, source.unreadable, text):
            source.document.replace(text)
            self.changed(source)

    def _link(self, user: Source, path: Path) -> Source:
        source = self.source_at(path)
        user.uses.add(source)
        source.users.add(user)
        return source

    def _forget_unused(self, closed: Source) -> None:
        """Drops what no open file uses, directly or through others."""
        kept = {source for source in self._sources.values() if source.is_open}
        kept.update(*(_reachable(source, lambda each: each.uses) for source in kept))
        for source in {closed, *self._sources.values()} - kept:
            _unlink(source)
        self._sources = {path: each for path, each in self._sources.items() if each in kept}


class _Folder:
    """The neighbours of one source."""

    def __init__(self, workspace: Workspace, user: Source, path: Path) -> None:
        self._workspace = workspace
        self._user = user
        self._path = path

    def module(self, name: str) -> Document | str | None:
        stems = name[0].lower() + name[1:], name
        if self._path.stem in stems:  # in stack.ml, `Stack` is the library's
            return None
        names = [stem + suffix for suffix in (".mli", ".ml") for stem in stems]
        return self._workspace.provide(self._user, map(self._path.with_name, names))

    def script(self, path: str) -> Document | str:
        found = self._workspace.provide(self._user, [self._path.parent / path])
        return f"There is no file {path} beside this one." if found is None else found

    def interface(self) -> Document | str | None:
        if self._path.suffix != ".ml":
            return None
        return self._workspace.provide(self._user, [self._path.with_suffix(".mli")])


def _unlink(user: Source) -> None:
    for source in user.uses:
        source.users.discard(user)
    user.uses.clear()


def _reachable(start: Source, edges: Callable[[Source], set[Source]]) -> dict[Source, Source]:
    """Each source that is one or more steps away, with the one before it on a shortest way."""
    before: dict[Source, Source] = {}
    frontier = [start]
    for source in frontier:
        for following in sorted(edges(source) - before.keys(), key=lambda each: each.name):
            before[following] = source
            frontier.append(following)
    return before


def _route(start: Source, goal: Source) -> list[Source]:
    """From `start` to `goal` through the files that each uses; empty if there is no way."""
    before = _reachable(start, lambda each: each.uses)
    if goal is not start and goal not in before:
        return []
    route = [goal]
    while route[0] is not start:
        route.insert(0, before[route[0]])
    return route
