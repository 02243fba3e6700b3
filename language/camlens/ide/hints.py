"""Inlay hints: the annotations that a definition leaves out."""

from __future__ import annotations

from typing import NamedTuple

from camlens.engine.definition import Definition
from camlens.engine.document import Document
from camlens.ide.annotating import Annotator, Spot, spots
from camlens.ide.naming import printer_for
from camlens.stack import deep
from camlens.text.positions import Position, Range, TextEdit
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
    return _edits(spot, annotator, *_corners(document, definition, spot))


def _corners(
    document: Document, definition: Definition, spot: Spot
) -> tuple[Position | None, Position]:
    opening = None if spot.opening is None else document.position_of(definition, spot.opening)
    return opening, document.position_of(definition, spot.end)


def _edits(
    spot: Spot, annotator: Annotator, opening: Position | None, end: Position
) -> tuple[TextEdit, ...]:
    if not spot.writable or (written := annotator.show(spot.type)) == "_":
        return ()
    if opening is None:
        return (TextEdit(Range(end, end), f" : {written}"),)
    return TextEdit(Range(opening, opening), "("), TextEdit(Range(end, end), f" : {written})")


def _hints_of(
    document: Document, definition: Definition, span: Range, options: HintOptions
) -> list[Hint]:
    first, last = (document.offset_in(definition, position) for position in span)
    wanted = [_as_shown(definition, spot, options) for spot in spots(definition)]
    shown = [s for s in wanted if s and first <= s.end <= last and not is_unknown(s.type)]
    if not shown:
        return []
    printer, annotator = printer_for(document, definition), Annotator(document, definition)
    found = []
    for spot in shown:
        full = text = printer.show_part(spot.type)
        if 0 < options.max_length < len(full):
            text = full[: options.max_length - 1].rstrip() + "…"
        opening, end = _corners(document, definition, spot)
        if opening is not None:
            found.append(Hint(opening, "("))
            text += ")"
        # In a definition with errors, the inferred types may be part of the mistake.
        edits = () if definition.is_troubled else _edits(spot, annotator, opening, end)
        found.append(Hint(end, f": {text}", full, edits))
    return found


def _as_shown(definition: Definition, spot: Spot, options: HintOptions) -> Spot | None:
    """With parameters and results both off, a function's name gets its whole type."""
    if spot.function and not (options.parameters or options.results):
        kind, binding = spot.function
        spot = Spot(kind, definition.analysis.types[binding], binding.pattern.end, writable=False)
    return spot if getattr(options, spot.kind) else None
