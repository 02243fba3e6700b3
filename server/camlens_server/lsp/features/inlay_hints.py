"""Types shown beside the names in view."""

from lsprotocol import types as lsp

from camlens.ide.hints import Hint, HintOptions, hints
from camlens_server.lsp.open_files import OpenFile
from camlens_server.lsp.server import Server


def register(server: Server) -> None:
    server.answer(lsp.TEXT_DOCUMENT_INLAY_HINT, on_inlay_hints)


def on_inlay_hints(
    server: Server, file: OpenFile, params: lsp.InlayHintParams
) -> list[dict[str, object]]:
    settings = server.settings
    options = HintOptions(
        top_level=settings.is_on("inlayHints.topLevel"),
        local=settings.is_on("inlayHints.local"),
        parameters=settings.is_on("inlayHints.parameters"),
        results=settings.is_on("inlayHints.results"),
        patterns=settings.is_on("inlayHints.patterns"),
        max_length=settings.values["inlayHints.maxLength"],
    )
    return [_item(file, hint) for hint in hints(file.document, file.range(params.range), options)]


def _item(file: OpenFile, hint: Hint) -> dict[str, object]:
    item: dict[str, object] = {
        "position": file.json_position(hint.position),
        "label": hint.label,
        "kind": lsp.InlayHintKind.Type,
        "paddingLeft": hint.label.startswith(":"),
    }
    if hint.edits:
        item["textEdits"] = [file.json_edit(edit) for edit in hint.edits]
    if hint.full not in hint.label:
        item["tooltip"] = hint.full
    return item
