"""Writing patterns: which constructors a match still lacks, and names for what they hold."""

from __future__ import annotations

from collections.abc import Container, Mapping
from contextlib import suppress
from itertools import chain, count

from camlens.infer.coverage import Arm, coverage
from camlens.infer.shapes import Test, UnreadablePatternError, shape_of
from camlens.syntax import tree
from camlens.types.builtins import BOOL, CHAR, INT, LIST, STRING
from camlens.types.entries import Constructor, Entry
from camlens.types.terms import ARROW, TUPLE, TypeCon

_LETTERS = {INT: "nmk", STRING: "s", BOOL: "b", CHAR: "c", TUPLE: "pq", ARROW: "fgh"}


def is_unmatched(
    constructor: Constructor, patterns: list[tree.Pattern], uses: Mapping[tree.Name, Entry]
) -> bool:
    """Whether some value that it builds gets past all the patterns."""
    arms = []
    for pattern in patterns:
        with suppress(UnreadablePatternError):
            arms.append(Arm(shape_of(pattern, uses)))
    family = constructor.result.head
    arms = [arm for arm in arms if type(arm.shape) is not Test or arm.shape.family is family]
    last = Arm(Test(family, constructor.name, (None,) * len(constructor.arguments)))
    found = coverage([*arms, last])
    return found is None or len(arms) in found.reached


def applied(constructor: str, arguments: list[str]) -> str:
    """A constructor with arguments that need no parentheses of their own."""
    if constructor == "::":
        return " :: ".join(arguments)
    if len(arguments) > 1:
        return f"{constructor} ({', '.join(arguments)})"
    return " ".join([constructor, *arguments])


def fresh_name(head: TypeCon | None, *taken: Container[str]) -> str:
    """The customary name for a value whose type has this head."""
    usual: list[str] = [*"xyzw"]
    if head is LIST:
        usual = ["xs", "ys", "zs"]
    elif head is not None and head.label is not None:
        usual = [*_LETTERS[ARROW]]
    elif head in _LETTERS:
        usual = [*_LETTERS[head]]
    elif head is not None and (head.constructors or head.fields) and head.name[0].islower():
        usual = [head.name[0]]
    numbered = (f"{usual[0]}{number}" for number in count(2))
    return next(n for n in chain(usual, numbered) if not any(n in each for each in taken))
