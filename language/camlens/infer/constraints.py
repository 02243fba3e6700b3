"""`with type` and `with module`. They change a module type that nothing else refers to yet."""

from __future__ import annotations

from typing import TYPE_CHECKING

from camlens.errors.problems import Mismatch
from camlens.infer import declarations, names
from camlens.syntax import tree
from camlens.types.entries import (
    CONSTRUCTOR,
    FIELD,
    MODULE,
    TYPE,
    Entry,
    Module,
    ModuleType,
    Signature,
)
from camlens.types.inclusion import Inclusion
from camlens.types.signatures import Substitution, declared_types
from camlens.types.terms import GENERIC, Home, Term, Type, TypeCon, substitute
from camlens.types.variance import compute_variances

if TYPE_CHECKING:
    from camlens.infer.checker import Checker


def constrain(
    c: Checker, base: ModuleType, node: tree.TypeConstraint | tree.ModuleConstraint, home: Home
) -> ModuleType:
    if isinstance(node, tree.TypeConstraint):
        name, space = node.declaration.name, TYPE
    else:
        name, space = node.name, MODULE
    members, entry = _locate(c, base, name, space)
    if isinstance(node, tree.TypeConstraint) and isinstance(entry, TypeCon):
        defined = _define_type(c, node.declaration, entry, home)
    elif isinstance(node, tree.ModuleConstraint) and isinstance(entry, Module):
        defined = _define_module(c, node, entry, home)
    else:
        return base
    if not node.destructive or defined is None:
        return base

    del members[space + name.text]
    if isinstance(entry, TypeCon):
        for member in entry.constructors or ():
            members.pop(CONSTRUCTOR + member, None)
        for member in entry.fields or ():
            members.pop(FIELD + member, None)
    substitution = Substitution(c.level)
    substitution.inlined.update(head for head in defined if head.manifest)
    return substitution.copy(base, home)


def _locate(
    c: Checker, base: ModuleType, name: tree.Name, space: str
) -> tuple[dict[str, Entry], Entry | None]:
    """The signature that holds a possibly qualified name, and its entry there."""
    if isinstance(name.qualifier, tree.Name):
        outer = _locate(c, base, name.qualifier, MODULE)[1]
        if not isinstance(outer, Module):
            return {}, None
        base = outer.type
    members = dict(base.items) if isinstance(base, Signature) else {}
    entry = members.get(space + name.text)
    if entry is None:
        names.report_unbound(c, name, space, members)
    elif isinstance(base, Signature):
        base.items, base.name = members, None
        c.uses[name] = entry
    return members, entry


def _define_type(
    c: Checker, node: tree.TypeDeclaration, head: TypeCon, home: Home
) -> list[TypeCon] | None:
    given = declarations.new_head(c, node)
    declarations.define(c, node, given)
    compute_variances([given])
    body = given.manifest or given.hidden
    inclusion = Inclusion(c.level, c.weak.thaw)
    inclusion.substitution.heads[head] = given
    concrete = head.constructors is not None or head.fields is not None
    original = (body and concrete and names.declaration_of(body)) or given
    if body is None or not inclusion.same_declaration(original, head):
        c.problems.append(Mismatch(node, (), head, given, home))
        return None
    renaming: dict[Type, Type] = dict(zip(given.parameters, head.parameters, strict=True))
    body = substitute(body, renaming, GENERIC)
    head.manifest, head.hidden = (None, body) if node.private else (body, None)
    head.private, head.variances = node.private or (concrete and head.private), given.variances
    return [head]


def _define_module(
    c: Checker, node: tree.ModuleConstraint, entry: Module, home: Home
) -> list[TypeCon] | None:
    given = names.find_module(c, node.module)
    if given is None:
        return None
    inclusion = Inclusion(c.level, c.weak.thaw)
    inclusion.check(given.type, entry.type)
    c.problems += [Mismatch(node.module, *each, home) for each in inclusion.differences]
    heads = [head for _, head in declared_types(entry.type)]
    for head in heads:
        head.manifest = Term(inclusion.substitution.heads[head], head.parameters, GENERIC)
    if isinstance(entry.type, Signature) and isinstance(given.type, Signature):
        inside = (*entry.home, entry.name)
        whole = Substitution(c.level).copy(given.type, inside, strengthen=True)
        assert isinstance(whole, Signature)
        entry.type = Signature({**whole.items, **dict(_types_and_modules(entry.type))})
    return heads


def _types_and_modules(signature: Signature) -> list[tuple[str, Entry]]:
    """What the rest of the enclosing signature may mention."""
    return [(k, e) for k, e in signature.items.items() if isinstance(e, TypeCon | Module)]
