"""Runs the table over tokens."""

from collections.abc import Iterable
from typing import Any, NamedTuple

from camlens.syntax.lexer import Token
from camlens.syntax.slips import Slip
from camlens.syntax.table import ACCEPT, State
from camlens.syntax.tree import Name


class Parsed(NamedTuple):
    node: Any
    end: int  # of the last token taken
    following: Token


class Stopped(NamedTuple):
    end: int  # of the token that does not fit
    exhausted: bool  # when instead the tokens ran out


def drive(entry: State, tokens: Iterable[Token], slips: list[Slip]) -> Parsed | Stopped:
    """Builds one tree, or gives up at the first token that does not fit."""
    state = entry
    states = [entry]
    values: list[Any] = [None]
    last = Name(0, 0, "")
    for kind, token in tokens:
        move = state.moves.get(kind)
        while type(move) is not State:
            if move is None:
                return Stopped(token.end, exhausted=False)
            if move is ACCEPT:
                return Parsed(values[-1], last.end, (kind, token))
            size, build, reports, name, _ = move
            if size == 1 and not reports:
                if build is not None:
                    values[-1] = build(values[-1])
                states[-1] = state = states[-2].gotos[name]
            else:
                cut = len(values) - size
                value = build(slips, *values[cut:]) if reports else build(*values[cut:])
                del values[cut:], states[cut:]
                state = states[-1].gotos[name]
                states.append(state)
                values.append(value)
            move = state.moves.get(kind)
        state = move
        states.append(state)
        values.append(token)
        last = token
    return Stopped(last.end, exhausted=True)
