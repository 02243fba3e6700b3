"""Places in a text. Lines and columns count from zero, and a column counts code points."""

from typing import NamedTuple


class Position(NamedTuple):
    line: int
    column: int


class Range(NamedTuple):
    """From `start` up to, and not including, `end`."""

    start: Position
    end: Position


class TextEdit(NamedTuple):
    range: Range
    text: str


def advance(start: Position, text: str, offset: int) -> Position:
    """Where `offset` lies in a text that begins at `start` and whose lines end in LF."""
    lines = text.count("\n", 0, offset)
    if not lines:
        return Position(start.line, start.column + offset)
    return Position(start.line + lines, offset - text.rfind("\n", 0, offset) - 1)


def offset_in(start: Position, text: str, position: Position) -> int:
    """The inverse of `advance`, kept within the text."""
    if position.line <= start.line:
        return max(0, min(position.column - start.column, len(text))) if position >= start else 0
    rest = text.split("\n", position.line - start.line)
    if len(rest) <= position.line - start.line:
        return len(text)
    return min(len(text) - len(rest[-1]) + position.column, len(text))
