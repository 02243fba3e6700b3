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
