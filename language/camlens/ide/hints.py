"""Inlay hints: the annotations that a definition leaves out."""

from __future__ import annotations

from typing import NamedTuple

from camlens.engine.definition import Definition
from camlens.engine.document import Document
from camlens.ide.annotating import Annotator, Spot, spots
from camlens.ide.naming import printer_for
from camlens.stack import deep
from camlens.text.positions import Position, Range, TextEdit, advance, offset_in
from camlens.types.terms import is_unknown


class HintOptions(NamedTuple):
    top_level: bool = True
    local: bool = True
    parameters: bool = True
    results: bool = True
    patterns: bool = False
    max_length: int = 40  # of a type; 0 for no limit


class Hint(NamedTuple):
    """A parameter gets two, which read as `(x : int)`. The first is only the parenthesis."""

    position: Position
    label: str
    full: str = ""  # the type, uncut
    edits: tuple[TextEdit, ...] = ()


@deep
def hints(document: Document, span: Range, options: HintOptions | None = None) -> list[Hint]:
    found: list[Hint] = []
    for definition in document.definitions_in(span):
        found += _hints_of(document, definition, span, options or HintOptions())
    return sorted(found, key=lambda hint: hint.position)


def annotation_edits(
    document: Document, definition: Definition, spot: Spot, annotator: Annotator
) -> tuple[TextEdit, ...]:
    start = document.program.layout.start_of(definition)
    return _edits(spot, annotator.show(spot.type), *_corners(start, definition.text, spot))


def _hints_of(
    document: Document, definition: Definition, span: Range, options: HintOptions
) -> list[Hint]:
    start, source = document.program.layout.start_of(definition), definition.text
    first, last = offset_in(start, source, span.start), offset_in(start, source, span.end)
    wanted = [_as_shown(definition, spot, options) for spot in spots(definition)]
    shown = [s for s in wanted if s and first <= s.end <= last and not is_unknown(s.type)]
    if not shown:
        return []
    annotator, printer = Annotator(document, definition), None
    # In a definition with errors, the inferred types may be part of the mistake.
    trusted = not definition.is_troubled
    found = []
    for spot in shown:
        full = written = annotator.show(spot.type)
        if not annotator.is_exact:
            printer = printer or printer_for(document, definition)
            full = printer.show_part(spot.type)
        label = f": {_cut(full, options.max_length)}"
        opening, end = _corners(start, source, spot)
        if opening is not None:
            found.append(Hint(opening, "("))
            label += ")"
        found.append(Hint(end, label, full, _edits(spot, written, opening, end) if trusted else ()))
    return found


def _cut(text: str, length: int) -> str:
    return text[: length - 1].rstrip() + "…" if 0 < length < len(text) else text


def _corners(start: Position, source: str, spot: Spot) -> tuple[Position | None, Position]:
    opening = None if spot.opening is None else advance(start, source, spot.opening)
    return opening, advance(start, source, spot.end)


def _edits(
    spot: Spot, written: str, opening: Position | None, end: Position
) -> tuple[TextEdit, ...]:
    if not spot.writable or written == "_":
        return ()
    if opening is None:
        return (TextEdit(Range(end, end), f" : {written}"),)
    return TextEdit(Range(opening, opening), "("), TextEdit(Range(end, end), f" : {written})")


def _as_shown(definition: Definition, spot: Spot, options: HintOptions) -> Spot | None:
    """With parameters and results both off, a function's name gets its whole type."""
    if spot.function and not (options.parameters or options.results):
        kind, binding = spot.function
        spot = Spot(kind, definition.analysis.types[binding], binding.pattern.end, writable=False)
    return spot if getattr(options, spot.kind) else None
