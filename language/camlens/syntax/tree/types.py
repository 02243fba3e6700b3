"""Type expressions."""

from __future__ import annotations

from camlens.syntax.tree.nodes import Name, Node, node


@node
class TypeExpr(Node):
    pass


@node
class TypeVariable(TypeExpr):
    text: str  # without the quote


@node
class AnyType(TypeExpr):
    """`_`"""


@node
class NamedType(TypeExpr):
    arguments: list[TypeExpr]
    name: Name


@node
class ArrowType(TypeExpr):
    label: str  # "", "~x" or "?x"
    parameter: TypeExpr
    result: TypeExpr


@node
class TupleType(TypeExpr):
    items: list[TypeExpr]


@node
class AliasType(TypeExpr):
    """`t as 'a`"""

    body: TypeExpr
    variable: TypeVariable


@node
class PolyType(TypeExpr):
    """`'a 'b. t`, on a let or a record field."""

    variables: list[TypeVariable]
    body: TypeExpr


@node
class BrokenType(TypeExpr):
    pass
