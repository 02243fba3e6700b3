"""Patterns, parameters and bindings."""

from camlens.syntax import tree
from camlens.syntax.build.common import bare, enclosed, path_start
from camlens.syntax.build.expressions import BUILT_IN_CONSTANTS, variable
from camlens.syntax.tree import (
    AnnotatedPattern,
    Binding,
    Constant,
    ConstantPattern,
    Expr,
    FieldPattern,
    Name,
    OperatorBinding,
    Parameter,
    Pattern,
    TypeExpr,
    VariablePattern,
)


def variable_pattern(name: Name) -> Pattern:
    return VariablePattern(name.start, name.end, name)


def operator_pattern(opener: Name, name: Name, closer: Name) -> Pattern:
    return VariablePattern(opener.start, closer.end, name)


def wildcard(token: Name) -> Pattern:
    return tree.Wildcard(token.start, token.end)


def broken_pattern(token: Name) -> Pattern:
    return tree.BrokenPattern(token.start, token.end, [])


def constant_pattern(constant: Constant) -> Pattern:
    return ConstantPattern(constant.start, constant.end, constant.kind, constant.value)


def signed_pattern(sign: Name, number: Constant) -> Pattern:
    value = "-" + number.value if sign.text == "-" else number.value
    return ConstantPattern(sign.start, number.end, number.kind, value)


def range_pattern(low: ConstantPattern, _dots: Name, high: ConstantPattern) -> Pattern:
    return tree.RangePattern(low.start, high.end, low, high)


def constant_constructor_pattern(name: Name) -> Pattern:
    if name.text == "[]":
        return tree.ListPattern(name.start, name.end, [])
    if name.text in BUILT_IN_CONSTANTS:
        return ConstantPattern(name.start, name.end, BUILT_IN_CONSTANTS[name.text], name.text)
    return tree.ConstructorPattern(path_start(name), name.end, name, None)


def constructor_pattern(name: Name, argument: Pattern) -> Pattern:
    return tree.ConstructorPattern(path_start(name), argument.end, name, argument)


def cons_pattern(head: Pattern, _cons: Name, tail: Pattern) -> Pattern:
    return tree.ConsPattern(head.start, tail.end, head, tail)


def tuple_pattern(items: list[Pattern]) -> Pattern:
    return tree.TuplePattern(items[0].start, items[-1].end, items)


def alternatives(items: list[Pattern]) -> Pattern:
    return tree.OrPattern(items[0].start, items[-1].end, items)


def alias_pattern(pattern: Pattern, _as: Name, alias: VariablePattern) -> Pattern:
    return tree.AliasPattern(pattern.start, alias.end, pattern, alias.name)


def lazy_pattern(keyword: Name, pattern: Pattern) -> Pattern:
    return tree.LazyPattern(keyword.start, pattern.end, pattern)


def exception_pattern(keyword: Name, pattern: Pattern) -> Pattern:
    return tree.ExceptionPattern(keyword.start, pattern.end, pattern)


def annotated_pattern(
    opener: Name, pattern: Pattern, _colon: Name, annotation: TypeExpr, closer: Name
) -> Pattern:
    return AnnotatedPattern(opener.start, closer.end, pattern, annotation)


def annotated_variable(name: Name, _colon: Name | None, annotation: TypeExpr) -> Pattern:
    return AnnotatedPattern(name.start, annotation.end, variable_pattern(name), annotation)


def list_pattern(opener: Name, items: list[Pattern], closer: Name) -> Pattern:
    return tree.ListPattern(opener.start, closer.end, items)


def array_pattern(opener: Name, items: list[Pattern], closer: Name) -> Pattern:
    return tree.ArrayPattern(opener.start, closer.end, items)


def empty_array_pattern(opener: Name, closer: Name) -> Pattern:
    return array_pattern(opener, [], closer)


def record_pattern(opener: Name, fields: list[FieldPattern], closer: Name) -> Pattern:
    return tree.RecordPattern(opener.start, closer.end, fields)


def field_pattern(
    name: Name, annotation: TypeExpr | None, _equals: Name, pattern: Pattern
) -> FieldPattern:
    if annotation is not None:
        pattern = AnnotatedPattern(annotation.start, pattern.end, pattern, annotation)
    return FieldPattern(path_start(name), pattern.end, name, pattern, False)


def punned_field_pattern(name: Name, annotation: TypeExpr | None) -> FieldPattern:
    if annotation is None:
        pattern = variable_pattern(bare(name))
    else:
        pattern = annotated_variable(bare(name), None, annotation)
    return FieldPattern(path_start(name), pattern.end, name, pattern, True)


def open_around_pattern(module: Name, _dot: Name, pattern: Pattern) -> Pattern:
    return tree.OpenPattern(path_start(module), pattern.end, module, pattern)


def open_enclosed_pattern(
    module: Name, dot: Name, opener: Name, pattern: Pattern, closer: Name
) -> Pattern:
    return open_around_pattern(module, dot, enclosed(opener, pattern, closer))


def open_empty_pattern(module: Name, dot: Name, brackets: Name) -> Pattern:
    return open_around_pattern(module, dot, constant_constructor_pattern(brackets))


# Parameters


def parameter(pattern: Pattern) -> Parameter:
    return Parameter(pattern.start, pattern.end, "", pattern, None, False)


def punned_parameter(mark: Name, name: Name) -> Parameter:
    label = mark.text + name.text
    return Parameter(mark.start, name.end, label, variable_pattern(name), None, True)


def enclosed_parameter(mark: Name, _opener: Name, pattern: Pattern, closer: Name) -> Parameter:
    return Parameter(mark.start, closer.end, mark.text + _pun(pattern), pattern, None, True)


def default_parameter(
    mark: Name, _opener: Name, pattern: Pattern, _equals: Name, default: Expr, closer: Name
) -> Parameter:
    return Parameter(mark.start, closer.end, "?" + _pun(pattern), pattern, default, True)


def labelled_parameter(label: Name, pattern: Pattern) -> Parameter:
    return Parameter(label.start, pattern.end, label.text[:-1], pattern, None, False)


def labelled_default(
    label: Name, _opener: Name, pattern: Pattern, _equals: Name, default: Expr, closer: Name
) -> Parameter:
    return Parameter(label.start, closer.end, label.text[:-1], pattern, default, False)


def annotated_default(
    label: Name,
    opener: Name,
    pattern: Pattern,
    _colon: Name,
    annotation: TypeExpr,
    equals: Name,
    default: Expr,
    closer: Name,
) -> Parameter:
    pattern = AnnotatedPattern(pattern.start, annotation.end, pattern, annotation)
    return labelled_default(label, opener, pattern, equals, default, closer)


def _pun(pattern: Pattern) -> str:
    if isinstance(pattern, AnnotatedPattern):
        pattern = pattern.pattern
    assert isinstance(pattern, VariablePattern)
    return pattern.name.text


# Bindings


def value_binding(pattern: Pattern, _equals: Name, body: Expr) -> Binding:
    return Binding(pattern.start, body.end, pattern, [], None, body)


def function_binding(
    name: Pattern, parameters: list[Parameter], _equals: Name, body: Expr
) -> Binding:
    return Binding(name.start, body.end, name, parameters, None, body)


def annotated_function_binding(
    name: Pattern, parameters: list[Parameter], result: TypeExpr, _equals: Name, body: Expr
) -> Binding:
    return Binding(name.start, body.end, name, parameters, result, body)


def annotated_binding(pattern: Pattern, annotation: TypeExpr, _equals: Name, body: Expr) -> Binding:
    return Binding(pattern.start, body.end, pattern, [], annotation, body)


def polymorphic_binding(
    pattern: Pattern, _colon: Name, annotation: TypeExpr, equals: Name, body: Expr
) -> Binding:
    return annotated_binding(pattern, annotation, equals, body)


def punned_binding(pattern: VariablePattern) -> Binding:
    return Binding(pattern.start, pattern.end, pattern, [], None, variable(bare(pattern.name)))


def first_operator_binding(operator: Name, binding: Binding) -> list[OperatorBinding]:
    return next_operator_binding([], operator, binding)


def next_operator_binding(
    bindings: list[OperatorBinding], operator: Name, binding: Binding
) -> list[OperatorBinding]:
    bindings.append(OperatorBinding(operator.start, binding.end, operator, binding))
    return bindings
