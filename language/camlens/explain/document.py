"""An explanation as sections of rows. Views build it, and every format is written from it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple, TypeVar

from camlens.text.positions import Position, Range

HEAD_ROWS = 150
TAIL_ROWS = 50  # a failure is at the end

T = TypeVar("T")


class Refusal(Exception):
    """There is nothing to explain, or the request cannot be read. The message says why."""


class Piece(NamedTuple):
    style: Literal["prose", "code", "type", "variable", "symbol"]
    text: str


Line = tuple[Piece, ...]


@dataclass(frozen=True, slots=True)
class Panel:
    """What is known at a step, for formats that show one step at a time."""

    title: str
    lines: Sequence[Line]


@dataclass(frozen=True, slots=True)
class Row:
    cells: Sequence[Line]
    range: Range | None = None
    depth: int = 0
    failed: bool = False
    panels: Sequence[Panel] = ()
    notice: bool = False  # its one cell stands for rows that were cut


@dataclass(frozen=True, slots=True)
class Section:
    """The columns of a list are a heading, a rule and details; those of a tree a judgement, a
    rule and a side condition. A tree's rows come conclusion first."""

    name: str
    title: Line
    note: Line = ()
    columns: Sequence[str] = ()
    rows: Sequence[Row] = ()
    layout: Literal["table", "list", "tree"] = "table"


@dataclass(frozen=True, slots=True)
class Verdict:
    """`failure` is None, "clash", "occurs-check", or the name of some other reason."""

    line: Line
    failure: str | None = None
    range: Range | None = None


@dataclass(frozen=True, slots=True)
class View:
    name: str
    sections: Sequence[Section]
    verdict: Verdict


@dataclass(frozen=True, slots=True)
class Explanation:
    """`source` begins at `origin` in its document. The first view is the one asked for."""

    title: str
    source: str
    views: Sequence[View]
    origin: Position = field(default=Position(0, 0))
    type: str | None = None
    substitution: dict[str, str] | None = None


def line(*parts: str | Line) -> Line:
    """Strings are prose."""
    pieces: list[Piece] = []
    for part in parts:
        pieces.extend([Piece("prose", part)] if isinstance(part, str) else part)
    return tuple(piece for piece in pieces if piece.text)


def code(text: str) -> Line:
    return (Piece("code", text),)


def symbol(text: str) -> Line:
    return (Piece("symbol", text),)


def joined(lines: Iterable[Line], separator: str | Line = ", ") -> Line:
    return line(*[part for item in lines for part in (separator, item)][1:])


def listed(lines: Sequence[Line]) -> Line:
    """`a, b and c`"""
    return line(joined(lines[:-1]), " and " if len(lines) > 1 else "", lines[-1])


def plain(pieces: Line) -> str:
    return "".join(piece.text for piece in pieces)


def folded(items: Sequence[T], row: Callable[[T], Row]) -> list[Row]:
    """A row for each item; of too many, the first and the last with a notice between."""
    hidden = len(items) - HEAD_ROWS - TAIL_ROWS
    if hidden < 2:
        return [row(item) for item in items]
    head = [row(item) for item in items[:HEAD_ROWS]]
    return [*head, notice(f"{hidden} rows are left out here."), *map(row, items[-TAIL_ROWS:])]


def notice(text: str, depth: int = 0) -> Row:
    return Row([line(text)], depth=depth, notice=True)
