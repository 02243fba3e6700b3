"""The shape of a recursive definition's type, read off its syntax before it is checked.

This is what lets a recursive call use labels, and the result's annotation.
"""

from __future__ import annotations

from typing import TYPE_CHECKING

from camlens.syntax import tree
from camlens.types.builtins import OPTION
from camlens.types.entries import TYPE
from camlens.types.terms import TUPLE, Type, TypeCon, Var, arrow

if TYPE_CHECKING:
    from camlens.infer.checker import Checker


def approximate(c: Checker, node: tree.Node) -> Type:
    match node:
        case tree.Fun() | tree.Binding():
            found = c.approximate(node.annotation or node.body)
            for parameter in reversed(node.parameters):
                found = _function(c, parameter.label, found)
            return found
        case tree.If():
            return c.approximate(node.then)
        case tree.Match(cases=[first, *_]):
            return c.approximate(first.body)
        case tree.Let() | tree.Try():
            return c.approximate(node.body)
        case tree.Function(cases=[first, *_]):
            return _function(c, "", c.approximate(first.body))
        case tree.Tuple() | tree.TupleType():
            return c.term(TUPLE, *[c.approximate(item) for item in node.items])
        case tree.Sequence():
            return c.approximate(node.items[-1])
        case tree.Annotated():
            return c.approximate(node.annotation)
        case tree.ArrowType():
            return _function(c, node.label, c.approximate(node.result))
        case tree.NamedType(name=tree.Name(qualifier=None)):
            head = c.env.find(TYPE + node.name.text)
            if type(head) is TypeCon and len(head.parameters) == len(node.arguments):
                return c.term(head, *[c.approximate(argument) for argument in node.arguments])
    return Var(c.level)


def _function(c: Checker, label: str, result: Type) -> Type:
    parameter = c.term(OPTION, Var(c.level)) if label.startswith("?") else Var(c.level)
    return arrow(parameter, result, c.level, label)
