"""Errors and warnings: pulled by a client that can, and pushed to any other."""

import traceback
from collections.abc import Callable
from typing import Any

from lsprotocol import types as lsp

from camlens.errors.diagnostics import Diagnostic
from camlens.limits import MAX_PUBLISHED
from camlens_server.lsp.open_files import OpenFile
from camlens_server.lsp.server import Server
from camlens_server.sources import internal_error


def are_pulled(server: Server) -> bool:
    return server.client_says("textDocument.diagnostic") is not None


def register_pull(server: Server) -> None:
    options = lsp.DiagnosticOptions(inter_file_dependencies=True, workspace_diagnostics=False)
    server.feature(lsp.TEXT_DOCUMENT_DIAGNOSTIC, options)(pull)


def pull(server: Server, params: lsp.DocumentDiagnosticParams) -> dict[str, object]:
    file = server.file(params.text_document.uri)
    items = _items(server, file) if file else []
    result_id = f"{hash(repr(items)):x}"
    if params.previous_result_id == result_id:
        return {"kind": "unchanged", "resultId": result_id}
    return {"kind": "full", "resultId": result_id, "items": items}


def update_diagnostics(
    server: Server, file: OpenFile, edited: bool, progress: Callable[[int, int], None]
) -> None:
    """Analyses a file that was edited or whose neighbours were, and tells the editor."""
    items = _items(server, file, progress)
    affected = file.outside_changes != file.source.outside_changes
    file.outside_changes = file.source.outside_changes
    if (edited or affected) and not are_pulled(server):
        _publish(server, {"uri": file.uri, "version": file.version, "diagnostics": items})
    if affected:
        server.refresh_views()


def clear_diagnostics(server: Server, file: OpenFile) -> None:
    if not are_pulled(server):
        _publish(server, {"uri": file.uri, "diagnostics": []})


def _publish(server: Server, params: dict[str, object]) -> None:
    server.protocol.send(method=lsp.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params=params)


def _items(
    server: Server, file: OpenFile, progress: Callable[[int, int], None] | None = None
) -> list[dict[str, Any]]:
    if refusal := file.source.refusal():
        return [_item(file, refusal)]
    try:
        server.sources.analyse(file.source, progress)
        found = file.document.diagnostics(server.settings.ignored_warnings, MAX_PUBLISHED)
        return [_item(file, diagnostic) for diagnostic in found]
    except Exception as fault:
        traceback.print_exc()
        return [_item(file, internal_error(fault))]


def _item(file: OpenFile, diagnostic: Diagnostic) -> dict[str, Any]:
    item = {
        "range": file.json_range(diagnostic.range),
        "severity": diagnostic.severity,
        "code": diagnostic.code,
        "source": "camlens",
        "message": diagnostic.message,
    }
    if diagnostic.related:
        item["relatedInformation"] = [
            {"location": {"uri": file.uri, "range": file.json_range(r.range)}, "message": r.message}
            for r in diagnostic.related
        ]
    if diagnostic.faded:
        item["tags"] = [lsp.DiagnosticTag.Unnecessary]
    return item
