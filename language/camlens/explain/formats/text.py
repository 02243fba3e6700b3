"""Plain text. Its own signs are all ASCII, so that it survives any terminal."""

import textwrap
from collections.abc import Iterator, Sequence

from camlens.explain.document import Explanation, Line, Row, Section
from camlens.explain.formats.layout import aligned, detailed, heading, indent

_ASCII = str.maketrans({"⊢": "|-", "∀": "forall ", "Γ": "env", "…": "..."})
_WIDTH = 96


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
            yield from [f"{margin}    {label.lower()}: {_text(cell)}" for label, cell in details]
    elif section.rows:
        rows = [[heading(column) for column in section.columns]]
        for row in section.rows:
            first, *others = map(_text, row.cells)
            rows.append(["  " * indent(row) + first, *others])
        yield from ["   ".join(cells) for cells in aligned(rows)]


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
