"""The type of each top-level value, to show above its definition."""

from collections.abc import Iterator

from camlens.engine.document import Document
from camlens.ide.symbols import Symbol, symbols
from camlens.text.positions import Range
from camlens.types.printing import show_name


def lenses(document: Document) -> list[tuple[Range, str]]:
    return [] if document.interface else list(_lenses(symbols(document)))


def _lenses(found: list[Symbol]) -> Iterator[tuple[Range, str]]:
    for symbol in found:
        if symbol.kind == "module":
            yield from _lenses(symbol.children)
        elif symbol.kind in ("value", "function") and symbol.type not in ("", "_"):
            yield symbol.name_range, f"{show_name(symbol.name)} : {symbol.type}"
