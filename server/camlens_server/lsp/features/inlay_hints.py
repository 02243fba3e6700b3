"""Types shown beside the names in view."""

from lsprotocol import types as lsp

from camlens.ide.hints import Hint, HintOptions, hints
from camlens_server.lsp.open_files import OpenFile
from camlens_server.lsp.server import Server
from camlens_server.lsp.templates import Json, array, edit, position, string

_TYPE = lsp.InlayHintKind.Type.value


def register(server: Server) -> None:
    server.answer(lsp.TEXT_DOCUMENT_INLAY_HINT, on_inlay_hints)


def on_inlay_hints(server: Server, file: OpenFile, params: lsp.InlayHintParams) -> Json:
    settings = server.settings
    options = HintOptions(
        top_level=settings.is_on("inlayHints.topLevel"),
        local=settings.is_on("inlayHints.local"),
        parameters=settings.is_on("inlayHints.parameters"),
        results=settings.is_on("inlayHints.results"),
        patterns=settings.is_on("inlayHints.patterns"),
        max_length=settings.values["inlayHints.maxLength"],
    )
    found = hints(file.document, file.range(params.range), options)
    return array([_item(file, hint) for hint in found])


def _item(file: OpenFile, hint: Hint) -> str:
    members = f'"position":{position(file, hint.position)},"label":{string(hint.label)}'
    if hint.full:  # it is not a parameter's opening parenthesis
        members += ',"paddingLeft":true'
    if hint.edits:
        members += f',"textEdits":{array([edit(file, each) for each in hint.edits])}'
    if hint.full not in hint.label:
        members += f',"tooltip":{string(hint.full)}'
    return f'{{{members},"kind":{_TYPE}}}'
