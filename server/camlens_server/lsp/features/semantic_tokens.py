"""Colours for names, by what they refer to."""

from lsprotocol import types as lsp

from camlens.ide.token_kinds import KINDS, MODIFIERS
from camlens.text.positions import Position, Range
from camlens_server.lsp.open_files import OpenFile
from camlens_server.lsp.server import Server


def register(server: Server) -> None:
    legend = lsp.SemanticTokensLegend(list(KINDS), list(MODIFIERS))
    server.answer(lsp.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL, on_full, legend)
    server.answer(lsp.TEXT_DOCUMENT_SEMANTIC_TOKENS_RANGE, on_range, legend)


def on_full(server: Server, file: OpenFile, params: object) -> dict[str, list[int]]:
    return _encoded(file, Range(Position(0, 0), Position(file.document.line_count, 0)))


def on_range(
    server: Server, file: OpenFile, params: lsp.SemanticTokensRangeParams
) -> dict[str, list[int]]:
    return _encoded(file, file.range(params.range))


def _encoded(file: OpenFile, span: Range) -> dict[str, list[int]]:
    """Five numbers a token; the first two are its distance from the one before."""
    from camlens.ide.semantic_tokens import semantic_tokens

    data: list[int] = []
    last_line = last_column = 0
    for line, column, length, kind, modifiers in semantic_tokens(file.document, span):
        if not span.start.line <= line <= span.end.line:
            continue
        if not file.document.line(line).isascii():
            end = file.units(Position(line, column + length))
            column = file.units(Position(line, column))
            length = end - column
        gap = column - last_column if line == last_line else column
        data += line - last_line, gap, length, kind, modifiers
        last_line, last_column = line, column
    return {"data": data}
