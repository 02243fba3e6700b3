"""The syntax tree.

Spans are offsets into the text of the node's own definition, so a definition can move without
being touched. As in the compiler, the span of an expression, pattern or type includes the
parentheses (or `begin ... end`) around it; a `Name` covers only the name.

Nodes compare by identity, and later passes key their tables on them: no node appears twice.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from dataclasses import dataclass as node
else:
    # Generated equality and repr recurse through C, which deep trees do not survive.
    node = dataclass(slots=True, eq=False, repr=False, match_args=False)


@node
class Node:
    start: int
    end: int


@node
class Name(Node):
    """The last part of a path: in `List.map` it spans `map`, and `List` is its qualifier.

    An operator's text and span leave out its parentheses.
    """

    text: str
    qualifier: Name | AppliedName | None = None


@node
class AppliedName(Node):
    """`Set.Make(String)` in the type `Set.Make(String).t`."""

    functor: Name | AppliedName
    argument: Name | AppliedName


# Types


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


# Patterns

ConstantKind = Literal[
    "int", "int32", "int64", "nativeint", "float", "char", "string", "bool", "unit"
]


@node
class Pattern(Node):
    pass


@node
class Wildcard(Pattern):
    pass


@node
class VariablePattern(Pattern):
    name: Name


@node
class ConstantPattern(Pattern):
    kind: ConstantKind
    value: str  # as in Constant


@node
class RangePattern(Pattern):
    low: ConstantPattern
    high: ConstantPattern


@node
class TuplePattern(Pattern):
    items: list[Pattern]


@node
class ListPattern(Pattern):
    items: list[Pattern]


@node
class ArrayPattern(Pattern):
    items: list[Pattern]


@node
class ConsPattern(Pattern):
    head: Pattern
    tail: Pattern


@node
class ConstructorPattern(Pattern):
    name: Name
    argument: Pattern | None


@node
class FieldPattern(Node):
    """When punned, `pattern` is a variable with the span of `name`, annotated or not."""

    name: Name
    pattern: Pattern
    punned: bool


@node
class RecordPattern(Pattern):
    fields: list[FieldPattern]


@node
class OrPattern(Pattern):
    alternatives: list[Pattern]


@node
class AliasPattern(Pattern):
    pattern: Pattern
    name: Name


@node
class AnnotatedPattern(Pattern):
    pattern: Pattern
    annotation: TypeExpr


@node
class LazyPattern(Pattern):
    pattern: Pattern


@node
class ExceptionPattern(Pattern):
    pattern: Pattern


@node
class OpenPattern(Pattern):
    module: Name
    pattern: Pattern


@node
class BrokenPattern(Pattern):
    """Whatever `names` it might bind have the unknown type."""

    names: list[Name]


# Expressions


@node
class Expr(Node):
    pass


@node
class Constant(Expr):
    """A string or character holds its unescaped contents; the rest their text, sign included."""

    kind: ConstantKind
    value: str


@node
class Variable(Expr):
    name: Name


@node
class Labelled(Expr):
    """An argument `~x:e` or `?x:e`. When punned, `value` is a variable with the span of `name`."""

    name: Name
    optional: bool
    value: Expr
    punned: bool


@node
class Apply(Expr):
    """Also operators: `a + b` is infix; `!r` and `-x` are prefix, the latter of `~-`."""

    function: Expr
    arguments: list[Expr]
    form: Literal["call", "infix", "prefix"]


@node
class Parameter(Node):
    """`p`, `~x`, `~x:p`, `?x` or `?(x = default)`. Punned when the label is also the variable."""

    label: str  # "", "~x" or "?x"
    pattern: Pattern
    default: Expr | None
    punned: bool


@node
class Fun(Expr):
    parameters: list[Parameter]
    annotation: TypeExpr | None  # of the result
    body: Expr


@node
class Case(Node):
    pattern: Pattern
    guard: Expr | None
    body: Expr


@node
class Function(Expr):
    cases: list[Case]


@node
class Match(Expr):
    subject: Expr
    cases: list[Case]


@node
class Try(Expr):
    body: Expr
    cases: list[Case]


@node
class Binding(Node):
    """`pattern parameters : annotation = body`. With parameters, it is the result's annotation."""

    pattern: Pattern
    parameters: list[Parameter]
    annotation: TypeExpr | None
    body: Expr


@node
class Let(Expr):
    rec: Name | None  # the keyword, so that it can be pointed at
    bindings: list[Binding]
    body: Expr


@node
class OperatorBinding(Node):
    operator: Name  # `let*` or `and*`
    binding: Binding


@node
class LetOperator(Expr):
    bindings: list[OperatorBinding]
    body: Expr


@node
class LetItem(Expr):
    """`let open`, `let module`, `let exception`, and `M.(e)`, `M.[e]`, `M.{e}`."""

    item: Open | ModuleDefinition | ExceptionDefinition
    body: Expr


@node
class If(Expr):
    condition: Expr
    then: Expr
    otherwise: Expr | None


@node
class Tuple(Expr):
    items: list[Expr]


@node
class ListLiteral(Expr):
    items: list[Expr]


@node
class ArrayLiteral(Expr):
    items: list[Expr]


@node
class Cons(Expr):
    head: Expr
    operator: Name
    tail: Expr


@node
class Construct(Expr):
    name: Name
    argument: Expr | None


@node
class FieldValue(Node):
    """When punned, `value` is a variable with the span of `name`, annotated or not."""

    name: Name
    value: Expr
    punned: bool


@node
class Record(Expr):
    base: Expr | None
    fields: list[FieldValue]


@node
class GetField(Expr):
    record: Expr
    name: Name


@node
class SetField(Expr):
    record: Expr
    name: Name
    value: Expr


@node
class Index(Expr):
    """`a.(i)` or `s.[i]`, and with a value, `a.(i) <- v`."""

    container: Literal["array", "string"]
    target: Expr
    index: Expr
    value: Expr | None


@node
class Sequence(Expr):
    items: list[Expr]  # two or more


@node
class While(Expr):
    condition: Expr
    body: Expr


@node
class For(Expr):
    pattern: Pattern
    first: Expr
    last: Expr
    body: Expr


@node
class Assert(Expr):
    condition: Expr


@node
class Lazy(Expr):
    body: Expr


@node
class Annotated(Expr):
    body: Expr
    annotation: TypeExpr


@node
class Hole(Expr):
    """`_`"""


@node
class Broken(Expr):
    """Missing, unreadable or outside the dialect. `parts` is what could be read inside it."""

    parts: list[Expr]


# Declarations


@node
class FieldDeclaration(Node):
    name: Name
    mutable: bool
    type: TypeExpr


@node
class ConstructorDeclaration(Node):
    """`A of t * u` has two arguments; `A of {x : t}` has none, and `fields`."""

    name: Name  # may be `[]`, `::`, `()`, `true` or `false`
    arguments: list[TypeExpr]
    fields: list[FieldDeclaration] | None


@node
class TypeParameter(Node):
    variable: TypeVariable | AnyType
    variance: Literal["", "+", "-"]


@node
class TypeDeclaration(Node):
    parameters: list[TypeParameter]
    name: Name
    manifest: TypeExpr | None
    private: bool
    constructors: list[ConstructorDeclaration] | None
    fields: list[FieldDeclaration] | None


# Modules


@node
class ModuleTypeExpr(Node):
    pass


@node
class NamedSignature(ModuleTypeExpr):
    name: Name


@node
class Sig(ModuleTypeExpr):
    items: list[Item]


@node
class FunctorParameter(Node):
    """`(X : S)`; `(_ : S)` and `S -> ...` have no name, and `()` has no type either."""

    name: Name | None
    type: ModuleTypeExpr | None


@node
class FunctorSig(ModuleTypeExpr):
    parameter: FunctorParameter
    result: ModuleTypeExpr


@node
class TypeConstraint(Node):
    """`with type ... = t`, or `:=` when destructive. The declared name may be qualified."""

    declaration: TypeDeclaration
    destructive: bool


@node
class ModuleConstraint(Node):
    name: Name
    module: Name | AppliedName
    destructive: bool


@node
class With(ModuleTypeExpr):
    base: ModuleTypeExpr
    constraints: list[TypeConstraint | ModuleConstraint]


@node
class TypeOf(ModuleTypeExpr):
    module: ModuleExpr


@node
class BrokenSignature(ModuleTypeExpr):
    pass


@node
class ModuleExpr(Node):
    pass


@node
class NamedModule(ModuleExpr):
    name: Name


@node
class Struct(ModuleExpr):
    items: list[Item]


@node
class Functor(ModuleExpr):
    parameter: FunctorParameter
    body: ModuleExpr


@node
class ApplyFunctor(ModuleExpr):
    functor: ModuleExpr
    argument: ModuleExpr | None  # None in `F ()`


@node
class Sealed(ModuleExpr):
    module: ModuleExpr
    signature: ModuleTypeExpr


@node
class BrokenModule(ModuleExpr):
    pass


# Items of structures and signatures


@node
class Item(Node):
    pass


@node
class LetDefinition(Item):
    rec: Name | None
    bindings: list[Binding]


@node
class Evaluate(Item):
    body: Expr


@node
class ValueDeclaration(Item):
    """`val x : t`, or with a primitive, `external x : t = "primitive"`."""

    name: Name
    type: TypeExpr
    primitive: str | None


@node
class TypeDefinition(Item):
    recursive: bool  # false after `nonrec`
    declarations: list[TypeDeclaration]


@node
class ExceptionDefinition(Item):
    constructor: ConstructorDeclaration
    alias: Name | None  # `exception E = F`


@node
class ModuleDefinition(Item):
    """`module F (X : S) : T = e` nests as Functor(X, Sealed(e, T)). In a signature, an alias."""

    name: Name  # may be `_`
    module: ModuleExpr


@node
class ModuleDeclaration(Item):
    """`module M : S` in a signature; parameters nest as FunctorSig."""

    name: Name
    type: ModuleTypeExpr


@node
class SignatureDefinition(Item):
    name: Name
    type: ModuleTypeExpr | None


@node
class Open(Item):
    module: ModuleExpr


@node
class Include(Item):
    source: ModuleExpr | ModuleTypeExpr


@node
class Directive(Item):
    """`#use "file.ml"`; `argument` is set only when it is a string."""

    name: Name
    argument: Constant | None


@node
class ModuleStart(Item):
    """`module F (X : S) : T = struct`, outside any expression or other module expression.

    The items that follow, up to the matching `ModuleEnd`, are its body. Keeping them apart makes
    each its own unit of work. Leading `functor (X : S) ->` count as parameters.
    """

    name: Name
    parameters: list[FunctorParameter]
    signature: ModuleTypeExpr | None
    sealed: int = 0  # how many of the last parameters come after the signature, which covers them


@node
class ModuleEnd(Item):
    """An `end` between definitions, whether or not a `ModuleStart` is open."""


@node
class BrokenItem(Item):
    """Unreadable or outside the dialect. The names that it seems to define are unknown."""

    values: list[Name]
    constructors: list[Name]
    fields: list[Name]
    types: list[Name]
    modules: list[Name]
    signatures: list[Name]
    parts: list[Expr]
