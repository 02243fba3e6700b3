"""Columns as editors count them: in bytes, in UTF-16 units or in code points."""

from typing import Literal

Encoding = Literal["utf-8", "utf-16", "utf-32"]


def width(text: str, encoding: Encoding) -> int:
    """How many units `text` takes."""
    if encoding == "utf-32" or text.isascii():
        return len(text)
    if encoding == "utf-8":
        return len(text.encode("utf-8", "surrogatepass"))
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


def to_units(line: str, column: int, encoding: Encoding) -> int:
    return column if line.isascii() else width(line[:column], encoding)


def from_units(line: str, units: int, encoding: Encoding) -> int:
    """The column `units` into `line`: at most its end, and never inside a character."""
    if width(line, encoding) == len(line):
        return min(units, len(line))
    for column, character in enumerate(line):
        units -= width(character, encoding)
        if units < 0:
            return column
    return len(line)
