"""Ill-typed programs whose mistake is known."""

import gzip
import json
import re
from dataclasses import dataclass
from pathlib import Path

from camlens.text.positions import Position, offset_in

Span = tuple[int, int]  # offsets into a program


@dataclass(frozen=True)
class Mistake:
    source: str  # "students", "course" or "library"
    family: str  # the exercise or the file: a family is left out of fitting as a whole
    kind: str
    text: str
    wrong: frozenset[Span]  # any of these is a right answer
    compiler: Span | None  # where ocamlc reports it


def student_mistakes(path: Path) -> list[Mistake]:
    """Rows of `bad`, the spans that its fix `changed`, and the compiler's answer."""
    with gzip.open(path, "rt", encoding="utf-8") as lines:
        rows = [json.loads(line) for line in lines]
    return [
        Mistake(
            "students",
            re.findall(r"(?m)^let (?:rec )?(\w+)", row["bad"])[-1],
            "student",
            row["bad"],
            frozenset(span_at(row["bad"], *corners) for corners in row["changed"]),
            span_at(row["bad"], *row["ocaml_bad"]["span"]),
        )
        for row in rows
    ]


def span_at(text: str, line: int, column: int, last_line: int, last_column: int) -> Span:
    corners = Position(line, column), Position(last_line, last_column)
    return bare(text, *(offset_in(Position(0, 0), text, corner) for corner in corners))


def bare(text: str, start: int, end: int) -> Span:
    """A span without the blanks and parentheses that wrap it."""
    while True:
        piece = text[start:end]
        start, end = start + len(piece) - len(piece.lstrip()), start + len(piece.rstrip())
        if end - start <= 2 or _closing(text, start, end) != end - 1:
            return start, end
        start, end = start + 1, end - 1


def _closing(text: str, start: int, end: int) -> int | None:
    depth = 0
    for index in range(start, end):
        depth += (text[index] == "(") - (text[index] == ")")
        if depth == 0:
            return index
    return None
