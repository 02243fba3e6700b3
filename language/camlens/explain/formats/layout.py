"""The arrangement of tables, lists and trees, where formats agree on it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from camlens.explain.document import Line, Row, Section, joined, plain, symbol

DEEPEST_INDENT = 12
_WIDEST_COLUMN = 72  # a longer cell pushes the rest of its row along
_TALLEST_TREE = 12
_GAP = 3


def indent(row: Row) -> int:
    return min(row.depth, DEEPEST_INDENT)


def heading(column: str) -> str:
    return "" if column == "Number" else column


def compact(section: Section) -> Section:
    """A table without the columns that are empty."""
    full = [row for row in section.rows if not row.notice]
    used = [i for i in range(len(section.columns)) if i == 0 or any(row.cells[i] for row in full)]
    rows = [
        row if row.notice else replace(row, cells=[row.cells[index] for index in used])
        for row in section.rows
    ]
    return replace(section, columns=[section.columns[index] for index in used], rows=rows)


def narrowed(widths: Sequence[int], room: int) -> list[int]:
    """The widest columns give way until all fit."""
    cap = room
    while sum(min(width, cap) for width in widths) > room:
        cap -= 1
    return [min(width, cap) for width in widths]


def aligned(rows: Sequence[Sequence[str]]) -> list[list[str]]:
    """Pads cells so that columns line up. A row of one cell spans them all."""
    full = [row for row in rows if len(row) > 1]
    widths = [min(_WIDEST_COLUMN, max(map(len, column))) for column in zip(*full, strict=True)]
    return [list(map(str.ljust, row, widths)) if len(row) > 1 else list(row) for row in rows]


def detailed(section: Section) -> Iterator[tuple[Row, list[tuple[str, Line]]]]:
    """Each row of a list with its labelled details, and with the panels that it changed."""
    before: dict[str, Sequence[Line]] = {}
    for row in section.rows:
        details = [pair for pair in zip(section.columns, row.cells, strict=False) if pair[1]]
        details = [pair for pair in details if pair[0] not in section.columns[:2]]
        for panel in row.panels:
            if panel.lines != before.get(panel.name, []):
                details.append((panel.title, joined(panel.lines, symbol(", "))))
            before[panel.name] = panel.lines
        yield row, details


@dataclass(slots=True, eq=False)
class Tree:
    """A derivation as it is drawn. One with a `number` is drawn apart, and cited by it."""

    row: Row
    index: int  # of the row in its section
    premises: list[Tree] = field(default_factory=list)
    lines: list[list[Tree]] = field(default_factory=list)  # the premises, wrapped
    number: int = 0
    width: int = 0
    height: int = 1


def trees(rows: Sequence[Row], width: int) -> list[Tree]:
    """Cuts derivations into parts of about `width` characters, each before those that it cites."""
    nodes = [Tree(row, index) for index, row in enumerate(rows)]
    path: list[Tree] = []
    roots: list[Tree] = []
    for node in nodes:
        del path[node.row.depth :]
        (path[-1].premises if path else roots).append(node)
        path.append(node)
    apart: set[Tree] = set()
    for node in reversed(nodes):
        _fit(node, width, apart)
    for number, node in enumerate([node for node in nodes if node in apart], 1):
        node.number = number
    return [node for node in nodes if node.number or node in roots]


def _fit(node: Tree, width: int, apart: set[Tree]) -> None:
    judgement, rule, condition = [len(plain(cell)) for cell in [*node.row.cells, (), ()][:3]]
    room = width - rule

    def span(line: list[Tree]) -> int:
        return sum([_GAP + (2 if tree in apart else tree.width) for tree in line]) - _GAP

    for premise in sorted(node.premises, key=lambda tree: -tree.width):
        if premise.premises and (span(node.premises) > room or premise.height >= _TALLEST_TREE):
            apart.add(premise)
    for premise in node.premises:
        if node.lines and span([*node.lines[-1], premise]) <= room:
            node.lines[-1].append(premise)
        else:
            node.lines.append([premise])
    node.width = rule + max(judgement, condition, *map(span, node.lines))
    node.height = 1 + sum(max(1 if t in apart else t.height for t in line) for line in node.lines)
