"""A diagnostic as the terminal shows it: the message, then the source with carets."""

from collections.abc import Callable

from camlens.errors.diagnostics import Diagnostic, Severity
from camlens.text.positions import Range
from camlens_server.terminal import BLUE, BOLD, RED, YELLOW, cells, paint, printable

_MOST_LINES = 5
_MOST_COLUMNS = 120


def render(diagnostic: Diagnostic, path: str, line: Callable[[int], str], colour: bool) -> str:
    """The first line is `path:line:column: severity: ...`, which editors can jump to."""
    start = diagnostic.range.start
    style = RED if diagnostic.severity is Severity.ERROR else YELLOW
    summary, *details = map(printable, diagnostic.message.split("\n"))
    place = paint(f"{printable(path)}:{start.line + 1}:{start.column + 1}:", BOLD, colour)
    severity = paint(f"{diagnostic.severity.name.lower()}:", style, colour)
    ranges = [diagnostic.range, *(related.range for related in diagnostic.related)]
    gutter = 1 + len(str(max(each.end.line for each in ranges) + 1))

    def excerpt(marked: Range, mark: str, style: str, label: str = "") -> list[str]:
        rows = []
        for number, source, indent, length in _marked_lines(marked, line):
            if number is None:
                rows.append(paint(f"{'':{gutter}} :", BLUE, colour))
                continue
            rows.append(f"{paint(f'{number + 1:{gutter}} |', BLUE, colour)} {source}".rstrip())
            margin = paint(f"{'':{gutter}} |", BLUE, colour)
            rows.append(f"{margin} {' ' * indent}{paint(mark * length, style, colour)}")
        if label:
            rows[-1] += " " + paint(printable(label.replace("\n", " ")), style, colour)
        return rows

    rows = [f"{place} {severity} {paint(summary, BOLD, colour)} [{diagnostic.code}]"]
    rows += [f"  {detail}".rstrip() for detail in details]
    if line(start.line) or start != (0, 0):
        rows += excerpt(diagnostic.range, "^", style)
    for related in diagnostic.related:
        rows += excerpt(related.range, "-", BLUE, related.message)
    return "\n".join(rows) + "\n"


def _marked_lines(
    marked: Range, line: Callable[[int], str]
) -> list[tuple[int | None, str, int, int]]:
    """Each line's number, its text, and where its marks go. No number stands for a gap."""
    start, end = marked
    last = end.line - 1 if end.column == 0 and end.line > start.line else end.line
    numbers: list[int | None] = [start.line, start.line + 1, None, last]
    if last - start.line < _MOST_LINES:
        numbers = [*range(start.line, last + 1)]
    rows: list[tuple[int | None, str, int, int]] = []
    for number in numbers:
        if number is None:
            rows.append((None, "", 0, 0))
            continue
        text = line(number)
        if text.strip() or number == start.line:
            left = start.column if number == start.line else len(text) - len(text.lstrip())
            right = end.column if number == end.line else len(text.rstrip())
            rows.append((number, *_window(text, left, right)))
    return rows


def _window(text: str, left: int, right: int) -> tuple[str, int, int]:
    """The part of a line around `left:right`, with the offset and the length of its marks."""
    first = 0 if right <= _MOST_COLUMNS else max(0, left - _MOST_COLUMNS // 3)
    last = first + _MOST_COLUMNS
    before = ("..." if first else "") + printable(text[first:left])
    inside = printable(text[left : min(right, last)])
    after = printable(text[max(left, right) : last]) + ("..." if len(text) > last else "")
    return before + inside + after, cells(before), max(1, cells(inside))
