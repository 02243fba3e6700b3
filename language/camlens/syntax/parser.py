"""From text to pieces: one top-level definition each, with the comments and `;;` around it."""

from dataclasses import dataclass
from typing import Any

from camlens.syntax import tree
from camlens.syntax.driver import Parsed, drive
from camlens.syntax.lexer import Lexer
from camlens.syntax.slips import Slip
from camlens.syntax.table import ENTRIES
from camlens.syntax.trivia import DEFINITION_LINE, line_tail_end

# How far past a token the lexer may look to tell where it ends.
_LOOKAHEAD = 2


@dataclass(frozen=True, slots=True)
class Context:
    """All that parsing a piece needs from the pieces before it."""

    interface: bool = False
    expression_allowed: bool = True


@dataclass(slots=True, eq=False)
class Piece:
    """Pieces tile the file. Spans are relative to the piece, and so is `reach`: how much of the
    file it depends on, counting the end of the file as one more character."""

    text: str
    item: tree.Item | None
    slips: list[Slip]
    reach: int
    following: Context


_START = Context()
_AFTER_DEFINITION = Context(expression_allowed=False)


def parse_pieces(text: str, context: Context = _START) -> list[Piece]:
    pieces = []
    start = 0
    while start < len(text):
        piece = parse_piece(text, start, context)
        pieces.append(piece)
        start += len(piece.text)
        context = piece.following
    return pieces


def parse_piece(text: str, start: int, context: Context) -> Piece:
    if context.interface:
        entry = ENTRIES["interface_piece"]
    else:
        entry = ENTRIES["first_piece" if context.expression_allowed else "later_piece"]
    lexer = Lexer(text, start)
    parsed = drive(entry, lexer, lexer.slips) or _skip(lexer)
    item, end, (kind, token) = parsed
    limit = start + token.start
    if kind == ";;":
        end, limit = token.end, len(text)
    end = len(text) if item is None and kind == "EOF" else line_tail_end(text, start + end, limit)
    size = end - start
    reach = min(max(lexer.reach, max(token.end, size) + _LOOKAHEAD), len(text) - start + 1)
    if not context.interface:
        fresh = kind == ";;" or type(item) is tree.ModuleStart
        context = _START if fresh else _AFTER_DEFINITION
    slips = [slip for slip in lexer.slips if slip.start < size]
    return Piece(text[start:end], item, slips, reach, context)


def parse_type(text: str) -> tuple[tree.TypeExpr, list[Slip]]:
    node, slips = _parse_alone("lone_type", text)
    return node or tree.BrokenType(0, len(text)), slips


def parse_expression(text: str) -> tuple[tree.Expr, list[Slip]]:
    node, slips = _parse_alone("lone_expression", text)
    return node or tree.Broken(0, len(text), []), slips


def _parse_alone(entry: str, text: str) -> tuple[Any, list[Slip]]:
    lexer = Lexer(text)
    parsed = drive(ENTRIES[entry], lexer, lexer.slips)
    if parsed is None:
        return None, [Slip(0, len(text), "syntax-error")]
    return parsed.node, lexer.slips


def _skip(lexer: Lexer) -> Parsed:
    first = next(iter(lexer))[1]
    line = DEFINITION_LINE.search(lexer.text, lexer.base + first.end)
    end = (line.end() if line else len(lexer.text)) - lexer.base
    lexer.slips[:] = [Slip(first.start, first.end, "syntax-error")]
    lexer.reach = len(lexer.text)
    item = tree.BrokenItem(first.start, end, [], [], [], [], [], [], [])
    return Parsed(item, end, ("let", tree.Name(end, end, "")))
