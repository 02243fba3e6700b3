"""Valid OCaml that is outside the dialect: each gives a slip, and a node that stands in for it."""

from camlens.syntax import tree
from camlens.syntax.build import modules, types
from camlens.syntax.build.common import path_start
from camlens.syntax.slips import Slip
from camlens.syntax.tree import (
    Broken,
    BrokenItem,
    BrokenPattern,
    BrokenType,
    Expr,
    Item,
    Name,
    Node,
    Pattern,
    TypeExpr,
    TypeParameter,
)
from camlens.syntax.walk import walk

# These change what the names around them mean, so the whole definition is left unchecked.
PERVASIVE = frozenset(
    [
        "a GADT",
        "a locally abstract type",
        "an extensible variant",
        "a type constraint",
        "a first-class module pattern",
        "a module type constraint",
        "a ppx extension",
    ]
)


def tag(backquote: Name, name: Name) -> Name:
    return Name(backquote.start, name.end, name.text)


def tagged(slips: list[Slip], name: Name, argument: Expr | None = None) -> Expr:
    _refuse(slips, "a polymorphic variant", name)
    return Broken(name.start, (argument or name).end, [argument] if argument else [])


def tagged_pattern(slips: list[Slip], name: Name, argument: Pattern | None = None) -> Pattern:
    _refuse(slips, "a polymorphic variant", name)
    return BrokenPattern(name.start, (argument or name).end, bound_names(argument or name))


def tag_set_pattern(slips: list[Slip], mark: Name, name: Name) -> Pattern:
    return BrokenPattern(*_refuse(slips, "a polymorphic variant", mark, name), [])


def variant_type(slips: list[Slip], opener: Name, _tags: object, closer: Name) -> TypeExpr:
    return BrokenType(*_refuse(slips, "a polymorphic variant", opener, closer))


def object_expression(slips: list[Slip], keyword: Name, *rest: Name) -> Expr:
    _refuse(slips, "an object", keyword)
    return Broken(keyword.start, rest[-1].end, [])


def method_call(slips: list[Slip], target: Expr, mark: Name, name: Name) -> Expr:
    _refuse(slips, "an object", mark, name)
    return Broken(target.start, name.end, [target])


def object_type(slips: list[Slip], *parts: Node) -> TypeExpr:
    return BrokenType(*_refuse(slips, "an object", parts[0], parts[-1]))


def class_definition(slips: list[Slip], keyword: Name, parts: list[Name]) -> Item:
    _refuse(slips, "a class", keyword)
    names = [
        name
        for before, name in zip([keyword, *parts], parts, strict=False)
        if before.text in ("class", "and", "virtual", "[") and name.text.isidentifier()
    ]
    return _broken_item(keyword, (parts or [keyword])[-1], types=names)


def packed_module(slips: list[Slip], opener: Name, *rest: Name) -> Expr:
    return Broken(*_refuse(slips, "a first-class module", opener, rest[-1]), [])


def package_type(slips: list[Slip], opener: Name, *rest: Name) -> TypeExpr:
    return BrokenType(*_refuse(slips, "a first-class module", opener, rest[-1]))


def module_pattern(slips: list[Slip], opener: Name, *rest: Name) -> Pattern:
    return BrokenPattern(*_refuse(slips, "a first-class module pattern", opener, rest[-1]), [])


def unpacked_module(slips: list[Slip], opener: Name, *rest: Name) -> tree.ModuleExpr:
    return tree.BrokenModule(*_refuse(slips, "a first-class module", opener, rest[-1]))


def recursive_module(name: Name, *rest: Node) -> tree.NamedModule:
    return tree.NamedModule(name.start, rest[-1].end, name)


def recursive_modules(
    slips: list[Slip], keyword: Name, rec: Name, defined: list[tree.NamedModule]
) -> Item:
    _refuse(slips, "a recursive module", keyword, rec)
    return _broken_item(keyword, defined[-1], modules=[module.name for module in defined])


def expression_extension(slips: list[Slip], extension: Name) -> Expr:
    return Broken(*_refuse(slips, "a ppx extension", extension), [])


def pattern_extension(slips: list[Slip], extension: Name) -> Pattern:
    return BrokenPattern(*_refuse(slips, "a ppx extension", extension), [])


def type_extension_point(slips: list[Slip], extension: Name) -> TypeExpr:
    return BrokenType(*_refuse(slips, "a ppx extension", extension))


def module_extension(slips: list[Slip], extension: Name) -> tree.ModuleExpr:
    return tree.BrokenModule(*_refuse(slips, "a ppx extension", extension))


def signature_extension(slips: list[Slip], extension: Name) -> tree.ModuleTypeExpr:
    return tree.BrokenSignature(*_refuse(slips, "a ppx extension", extension))


def item_extension(slips: list[Slip], opener: Name, _text: None, closer: Name) -> Item:
    _refuse(slips, "a ppx extension", opener, closer)
    return _broken_item(opener, closer)


def coercion(slips: list[Slip], operator: Name, target: TypeExpr) -> TypeExpr:
    return BrokenType(*_refuse(slips, "a coercion", operator, target))


def coercion_from(
    slips: list[Slip], _colon: Name, _source: TypeExpr, operator: Name, target: TypeExpr
) -> TypeExpr:
    return coercion(slips, operator, target)


def abstract_parameter(slips: list[Slip], opener: Name, *rest: Name) -> tree.Parameter:
    start, end = _refuse(slips, "a locally abstract type", opener, rest[-1])
    return tree.Parameter(start, end, "", tree.Wildcard(start, end), None, False)


def abstract_binding(
    slips: list[Slip], name: Pattern, _colon: Name, keyword: Name, last: Name, *rest: Expr
) -> tree.Binding:
    _refuse(slips, "a locally abstract type", keyword, last)
    return tree.Binding(name.start, rest[-1].end, name, [], None, rest[-1])


def existential_pattern(slips: list[Slip], name: Name, *rest: Node) -> Pattern:
    _refuse(slips, "a locally abstract type", rest[0], rest[-2])
    return BrokenPattern(path_start(name), rest[-1].end, bound_names(rest[-1]))


def refutation(slips: list[Slip], pattern: Pattern, _arrow: Name, dot: Name) -> tree.Case:
    body = Broken(*_refuse(slips, "a refutation case", dot), [])
    return tree.Case(pattern.start, dot.end, pattern, None, body)


def indexed_declaration(
    slips: list[Slip], name: Name, _colon: Name, result: TypeExpr
) -> tree.ConstructorDeclaration:
    return tree.ConstructorDeclaration(*_refuse(slips, "a GADT", name, result), name, [], None)


def extensible_members(slips: list[Slip], dots: Name) -> types.Representation:
    _refuse(slips, "an extensible variant", dots)
    return types.Representation(dots.end)


def type_extension(
    slips: list[Slip],
    keyword: Name,
    _nonrec: Name | None,
    _parameters: list[TypeParameter],
    _name: Name,
    operator: Name,
    _private: Name | None,
    constructors: list[tree.ConstructorDeclaration],
) -> Item:
    _refuse(slips, "an extensible variant", keyword, operator)
    names = [constructor.name for constructor in constructors]
    return _broken_item(keyword, constructors[-1], constructors=names)


def constrained_declaration(
    slips: list[Slip], declaration: tree.TypeDeclaration, keyword: Name, *rest: Node
) -> tree.TypeDeclaration:
    _, declaration.end = _refuse(slips, "a type constraint", keyword, rest[-1])
    return declaration


def variant_parameter(
    slips: list[Slip], sign: Name, variable: tree.TypeVariable | tree.AnyType
) -> TypeParameter:
    """Injectivity, `!'a`, matters only to GADTs, so it is read and dropped."""
    if sign.text.strip("!") not in ("", "+", "-"):
        _refuse(slips, "an unknown variance", sign)
    return TypeParameter(
        sign.start,
        variable.end,
        variable,
        "+" if "+" in sign.text else "-" if "-" in sign.text else "",
    )


def bigarray_index(slips: list[Slip], target: Expr, dot: Name, *rest: Node) -> Expr:
    _refuse(slips, "Bigarray indexing", dot, rest[-1])
    return Broken(target.start, rest[-1].end, [target])


def custom_index(slips: list[Slip], target: Expr, *rest: Name) -> Expr:
    _refuse(slips, "an indexing operator", rest[0], rest[-1])
    return Broken(target.start, rest[-1].end, [target])


def index_operator(slips: list[Slip], operator: Name, brackets: Name) -> Name:
    return Name(*_refuse(slips, "an indexing operator", operator, brackets), operator.text)


def open_path(
    slips: list[Slip], keyword: Name, override: Name | None, path: Name | tree.AppliedName
) -> Item:
    if isinstance(path, Name):
        return modules.open_module(keyword, override, modules.named_module(path))
    module = tree.BrokenModule(*_refuse(slips, "opening a functor application", path))
    return modules.open_module(keyword, override, module)


def signature_constraint(slips: list[Slip], keyword: Name, *rest: Node) -> tree.ModuleConstraint:
    start, end = _refuse(slips, "a module type constraint", keyword, rest[-1])
    return tree.ModuleConstraint(start, end, keyword, Name(end, end, ""), False)


def module_substitution(
    slips: list[Slip], keyword: Name, name: Name, operator: Name, path: Node
) -> Item:
    _refuse(slips, "a local substitution", keyword, operator)
    return _broken_item(keyword, path, modules=[name])


def signature_substitution(
    slips: list[Slip], keyword: Name, _type: Name, name: Name, operator: Name, signature: Node
) -> Item:
    _refuse(slips, "a local substitution", keyword, operator)
    return _broken_item(keyword, signature, signatures=[name])


def type_substitution(
    slips: list[Slip],
    keyword: Name,
    _nonrec: Name | None,
    parameters: list[TypeParameter],
    name: Name,
    operator: Name,
    body: types.Representation,
) -> Item:
    _refuse(slips, "a local substitution", keyword, operator)
    return _broken_item(keyword, types.declaration(parameters, name, operator, body), types=[name])


def bound_names(pattern: Node) -> list[Name]:
    names = []
    for node in walk(pattern):
        if isinstance(node, tree.VariablePattern | tree.AliasPattern):
            names.append(node.name)
        elif isinstance(node, BrokenPattern):
            names += node.names
    return names


def _refuse(
    slips: list[Slip], construct: str, first: Node, last: Node | None = None
) -> tuple[int, int]:
    start, end = first.start, (last or first).end
    slips.append(Slip(start, end, "outside-dialect", construct))
    return start, end


def _broken_item(first: Node, last: Node, **names: list[Name]) -> BrokenItem:
    item = BrokenItem(first.start, last.end, [], [], [], [], [], [], [])
    for space, defined in names.items():
        setattr(item, space, defined)
    return item
