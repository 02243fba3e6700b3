"""Applying a constructor, in an expression or in a pattern."""

from __future__ import annotations

from collections.abc import Sequence
from typing import TYPE_CHECKING

from camlens.errors.problems import Arity, Reason, Rule, Why
from camlens.infer.names import find_constructor
from camlens.syntax import tree
from camlens.types.builtins import LIST
from camlens.types.terms import TUPLE, Term, Type, Var, resolve

if TYPE_CHECKING:
    from camlens.infer.checker import Checker


def apply_constructor(
    c: Checker, node: tree.Construct | tree.ConstructorPattern, expected: Type, reason: Reason
) -> list[tuple[tree.Node, Type, Reason]]:
    """Equate the result with `expected`, and return each argument with the type that it needs."""
    name, argument = node.name, node.argument
    constructor = find_constructor(c, name, expected)
    if constructor is None:
        c.accept(expected)
        return [(argument, c.unknown(), reason)] if argument else []

    copies: dict[Type, Type] = {}
    result = c.instantiate(name, constructor.result, copies)
    needed = [c.instantiate(name, each, copies) for each in constructor.arguments]
    if not c.equate(node, result, expected, reason):
        c.keep_current(result)
    if constructor.result.head.private and type(node) is tree.Construct:
        c.violate(node, Rule.PRIVATE_TYPE, constructor.result.head.name)

    given: Sequence[tree.Node] = [argument] if argument else []
    if type(argument) in (tree.Wildcard, tree.Broken, tree.BrokenPattern) and len(needed) != 1:
        assert argument is not None
        return [(argument, c.term(TUPLE, *needed) if needed else c.unknown(), reason)]
    if len(needed) > 1 and isinstance(argument, tree.Tuple | tree.TuplePattern):
        given = argument.items
        c.types[argument] = c.term(TUPLE, *needed)
    if len(given) != len(needed):
        c.problems.append(Arity(node, name, "constructor", len(needed), len(given)))
        needed = [c.unknown() for _ in given]
    # In `Some x` the constructor asks for nothing: the type comes from further out.
    own = [type(resolve(each)) is not Var for each in constructor.arguments]
    return [
        (each, needed[i], Reason(Why.CONSTRUCTOR, name, i) if any(own[i : i + 1]) else reason)
        for i, each in enumerate(given)
    ]


def cons_parts(
    c: Checker, node: tree.Cons | tree.ConsPattern, expected: Type, reason: Reason
) -> tuple[Type, Type]:
    """The types of the head and the tail."""
    (element,) = c.split(node, LIST, 1, expected, reason)
    return element, Term(LIST, (element,), c.level)
