"""The files that a search goes through: open or not, near a file or in the editor's folders."""

import re
from collections.abc import Iterable
from itertools import islice
from pathlib import Path

from camlens.engine.document import Document
from camlens_server.files import SUFFIXES, read_file, sources_under
from camlens_server.lsp.open_files import OpenFile, path_of
from camlens_server.lsp.server import Server
from camlens_server.sources import Source

_MOST_WORKSPACE_FILES = 300


def related_documents(server: Server, file: OpenFile, home: Document | None) -> list[Document]:
    """Those that can mention what `home` declares, but for `file` itself, analysed.

    That is `home`, its `.ml` or `.mli`, the files beside it that name it, and so on outwards.
    """
    server.sources.look_at_disk()
    start = server.sources.source_of(home or file.document)
    if start is None or start.path is None:
        return []
    try:
        paths = [p for p in sorted(start.path.parent.iterdir()) if p.suffix in SUFFIXES]
    except OSError:
        paths = []
    opened = [each.source.path for each in server.files.values() if each.source.path]
    texts = {path: _text(server, path) for path in dict.fromkeys([*paths, *opened])}
    reached = [start.path]
    for path in reached:
        stem = re.escape(path.stem)
        mention = re.compile(rf"\b(?:{stem[:1].upper()}{stem[1:]}\b|{stem}\.ml\b)")
        for other, text in texts.items():
            partner = other.with_suffix("") == path.with_suffix("")
            if other not in reached and (partner or mention.search(text)):
                reached.append(other)
    documents = _analysed(server, map(server.sources.source_at, reached))
    server.sources.analyse(file.source)
    return [document for document in documents if document is not file.document]


def workspace_documents(server: Server) -> list[Document]:
    roots = [folder.uri for folder in server.workspace.folders.values()]
    folders = filter(None, map(path_of, roots or filter(None, [server.workspace.root_uri])))
    paths = (path for folder in folders for path in sources_under(str(folder), lambda _: None))
    on_disk = [server.sources.source_at(Path(p)) for p in islice(paths, _MOST_WORKSPACE_FILES)]
    server.sources.look_at_disk()
    return _analysed(server, dict.fromkeys([*(f.source for f in server.files.values()), *on_disk]))


def _text(server: Server, path: Path) -> str:
    for file in server.files.values():
        if file.source.path == path:
            return file.document.text
    try:
        return read_file(path) if path.is_file() else ""
    except OSError:
        return ""


def _analysed(server: Server, sources: Iterable[Source]) -> list[Document]:
    readable = [source for source in sources if source.exists and not source.refusal()]
    for source in readable:
        server.sources.analyse(source)
    return [source.document for source in readable]
