"""Runs the table over tokens."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from camlens.syntax.lexer import Token
from camlens.syntax.slips import Slip
from camlens.syntax.table import ACCEPT, Rule, State
from camlens.syntax.tree import Name


class Parsed(NamedTuple):
    node: Any
    end: int  # of the last token taken
    following: Token


class Stopped(NamedTuple):
    end: int  # of the token that does not fit
    exhausted: bool  # when instead the tokens ran out


def drive(entry: State, tokens: Iterable[Token], slips: list[Slip]) -> Parsed | Stopped:
    """Builds one tree, or gives up at the first token that does not fit.

    This loop is most of the cost of parsing. The top of the stack is held in `state` and `value`,
    the rest in nested triples, and the short rules, which are the common ones, are unrolled.
    """
    state = entry
    value: Any = None
    below: Any = None
    last = Name(0, 0, "")
    for kind, token in tokens:
        move = state.moves.get(kind)
        while type(move) is Rule:
            form = move.form
            if form == 1:
                value = move.build(value)
            elif form == 0:
                pass
            elif form == 2:
                _, first, below = below
                value = move.build(first, value)
            elif form == 3:
                _, second, (_, first, below) = below
                value = move.build(first, second, value)
            else:
                below = state, value, below
                values = []
                for _ in move.symbols:
                    _, value, below = below
                    values.append(value)
                if move.reports:
                    values.append(slips)
                value = move.build(*values[::-1])
            state = below[0].gotos[move.name]
            move = state.moves.get(kind)
        if move is None:
            return Stopped(token.end, exhausted=False)
        if move is ACCEPT:
            return Parsed(value, last.end, (kind, token))
        below = state, value, below
        state = move
        value = last = token
    return Stopped(last.end, exhausted=True)
