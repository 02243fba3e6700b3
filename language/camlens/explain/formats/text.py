"""Plain text. Its own signs are all ASCII, so that it survives any terminal."""

import re
import textwrap
from collections.abc import Iterator, Sequence
from itertools import zip_longest
from typing import Any

from camlens.explain.document import Explanation, Line, Row, Section
from camlens.explain.formats.layout import aligned, compact, detailed, heading, indent, narrowed

_ASCII = str.maketrans({"⊢": "|-", "∀": "forall ", "Γ": "env", "…": "..."})
_WIDTH = 96
_WIDEST_TABLE = 120
_WHOLE_WORDS: dict[str, Any] = {"subsequent_indent": "  ", "break_on_hyphens": False}


def render(explanation: Explanation) -> str:
    blocks = [[_text(explanation.title)], ["  " + line for line in explanation.excerpt()]]
    for view in explanation.views:
        for section in view.sections:
            blocks.append([_text(section.title), *_wrapped(section.note, "  ")])
            blocks.append(["  " + line for line in _body(section)])
            blocks.append(["  " + _text(line) for line in section.legend])
        blocks.append([_text(view.verdict.line)])
    return "\n\n".join("\n".join(map(str.rstrip, block)) for block in blocks if block) + "\n"


def _body(section: Section) -> Iterator[str]:
    if section.layout == "tree":
        yield from _tree(section.rows)
    elif section.layout == "list":
        for row, details in detailed(section):
            margin = "  " * indent(row)
            rule = "" if row.notice else f"   [{_text(row.cells[1])}]"
            yield margin + _text(row.cells[0]) + rule
            for label, cell in details:
                text = f"{label.lower()}: {_text(cell)}"
                yield from [f"{margin}    {part}" for part in _broken(text, _WIDTH - len(margin))]
    elif section.rows:
        yield from _table(compact(section))


def _table(section: Section) -> Iterator[str]:
    rows = [[heading(column) for column in section.columns]]
    for row in section.rows:
        head, *others = map(_text, row.cells)
        rows.append(["  " * indent(row) + head, *others])
    full = [row for row in rows if len(row) == len(section.columns)]
    needs = [max(map(len, column)) for column in zip(*full, strict=True)]
    first = min(needs[0], _WIDEST_TABLE * 2 // 3)  # its indentation would not survive wrapping
    widths = [first, *narrowed(needs[1:], _WIDEST_TABLE - first - 3 * len(needs))]
    for cells in rows:
        parts = map(_broken, cells, widths) if len(cells) == len(widths) else [cells]
        for texts in zip_longest(*parts, fillvalue=""):
            yield "   ".join(map(str.ljust, texts, widths))


def _broken(text: str, width: int) -> list[str]:
    """Lines that end after a comma where they can, so that equations stay whole."""
    if len(text) <= width:
        return [text]
    lines: list[str] = []
    for part in re.split(r"(?<=[,;]) (?![^(]*\))", text):
        if lines and len(lines[-1]) + len(part) < width:
            lines[-1] += " " + part
        else:
            start = "  " if lines else ""
            lines += textwrap.wrap(part, width, initial_indent=start, **_WHOLE_WORDS)
    return lines


def _tree(rows: Sequence[Row]) -> Iterator[str]:
    """Each conclusion, with its premises branching off below it."""
    drawn = []
    continuing: set[int] = set()  # the depths at which a further premise follows
    for row in reversed(rows):
        levels = range(max(1, row.depth - indent(row) + 1), row.depth)
        stem = "".join("|  " if level in continuing else "   " for level in levels)
        branch = "+- " if row.depth else ""
        continuing = {level for level in continuing if level < row.depth} | {row.depth}
        cells = [stem + branch + _text(row.cells[0])]
        if not row.notice:
            cells.append(f"[{_text(row.cells[1])}]  {_text(row.cells[2])}")
        drawn.append(cells)
    yield from ["   ".join(cells) for cells in aligned(drawn[::-1])]


def _wrapped(line: Line, margin: str) -> list[str]:
    return textwrap.wrap(_text(line), _WIDTH, initial_indent=margin, subsequent_indent=margin)


def _text(line: Line) -> str:
    quote = "`" if any(style == "prose" for style, _ in line) else ""
    return "".join(
        f"{quote}{text}{quote}" if style == "code" else _own(style, text) for style, text in line
    )


def _own(style: str, text: str) -> str:
    return text.translate(_ASCII) if style in ("symbol", "variable") else text
