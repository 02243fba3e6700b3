"""Modules, module types and functors.

Each rule takes the `home` that its result's types will be named by, and returns a module type
whose type constructors belong to it alone.
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING

from camlens.errors.problems import Mismatch, Rule
from camlens.infer import constraints, items, names
from camlens.syntax import tree
from camlens.types.entries import (
    ANYTHING,
    HEADER,
    HERE,
    MODULE,
    SIGNATURE,
    UNKNOWN_MODULE,
    Entry,
    FunctorType,
    Header,
    Module,
    ModuleType,
    Signature,
    SignatureName,
)
from camlens.types.inclusion import Inclusion
from camlens.types.signatures import Substitution, declared_types, fresh_copy, strengthened
from camlens.types.terms import Applied, Home, Site

if TYPE_CHECKING:
    from camlens.infer.checker import Checker


def definition(
    c: Checker, item: tree.ModuleDefinition | tree.ModuleDeclaration | tree.SignatureDefinition
) -> dict[str, Entry]:
    name, site = item.name.text, c.site(item.name)
    outside = c.home if c.level == 0 or c.siblings is not None else ()
    home = (*outside, name)
    entry: Entry
    if isinstance(item, tree.SignatureDefinition):
        found = module_type(c, item.type, home) if item.type else UNKNOWN_MODULE
        entry = c.uses[item.name] = SignatureName(name, found, site, outside)
        return {SIGNATURE + name: entry}
    if isinstance(item, tree.ModuleDeclaration):
        entry = Module(name, module_type(c, item.type, home), site, outside)
    else:
        found = module(c, item.module, home)
        entry = Module(name, found, site, outside, _named(c, item.module))
    c.uses[item.name] = entry
    return {} if name == "_" else {MODULE + name: entry}


def start(c: Checker, item: tree.ModuleStart) -> None:
    """`module M ... = struct`: the definitions that follow are checked one by one."""
    name, site = item.name.text, c.site(item.name)
    home = (*c.home, name)
    parameters = [_parameter(c, parameter) for parameter in item.parameters]
    signature = module_type(c, item.signature, home) if item.signature else None
    header = c.uses[item.name] = Header(name, site, home, parameters, signature)
    c.env.add(HEADER, header)
    c.env.add(HERE, Header(name, None, home, [], None))


def end(c: Checker, item: tree.ModuleEnd) -> dict[str, Entry]:
    header, members = c.env.find(HEADER), c.env.outside.structure()
    if members is None:
        c.violate(item, Rule.STRAY_END)
    if members is None or type(header) is not Header:
        return {}
    found: ModuleType = Signature(members)
    if header.signature is not None:
        require(c, item, found, header.signature, header.home, header.site)
        found = header.signature
    for parameter in reversed(header.parameters):
        found = FunctorType(parameter, found)
    entry = Module(header.name, found, header.site, header.home[:-1])
    return {} if header.name == "_" else {MODULE + header.name: entry}


def opened(c: Checker, node: tree.ModuleExpr) -> Mapping[str, Entry]:
    if type(node) is tree.NamedModule:
        return names.members_of(c, node.name) or {}
    return included(c, node)


def included(c: Checker, node: tree.ModuleExpr | tree.ModuleTypeExpr) -> Mapping[str, Entry]:
    if isinstance(node, tree.ModuleExpr):
        found = module(c, node, c.home)
    else:
        found = module_type(c, node, c.home)
    if isinstance(found, FunctorType):
        c.violate(node, Rule.NOT_A_STRUCTURE)
        return UNKNOWN_MODULE.items
    return found.items


def module(c: Checker, node: tree.ModuleExpr, home: Home) -> ModuleType:
    match node:
        case tree.NamedModule():
            if named := names.find_module(c, node.name):
                return strengthened(named.type, home, c.level)
        case tree.Struct():
            return items.check_items(c, node.items, home)
        case tree.Functor():
            mark = c.env.mark()
            functor = FunctorType(_parameter(c, node.parameter), module(c, node.body, home))
            c.env.leave(mark)
            return functor
        case tree.ApplyFunctor():
            return _application(c, node, home)[0]
        case tree.Sealed():
            found, wanted = module(c, node.module, home), module_type(c, node.signature, home)
            require(c, node.signature, found, wanted, home)
            return wanted
    return UNKNOWN_MODULE


def module_type(c: Checker, node: tree.ModuleTypeExpr, home: Home) -> ModuleType:
    match node:
        case tree.NamedSignature():
            if named := names.find(c, node.name, SIGNATURE, SignatureName):
                found = fresh_copy(named.type, home, c.level)
                if isinstance(found, Signature):
                    found.name = names.dotted(node.name)
                return found
        case tree.Sig():
            return items.check_items(c, node.items, home)
        case tree.FunctorSig():
            mark = c.env.mark()
            functor = FunctorType(_parameter(c, node.parameter), module_type(c, node.result, home))
            c.env.leave(mark)
            return functor
        case tree.With():
            found = module_type(c, node.base, home)
            for constraint in node.constraints:
                found = constraints.constrain(c, found, constraint, home)
            return found
        case tree.TypeOf(module=tree.NamedModule(name=name)):
            if original := names.find_module(c, name):
                return fresh_copy(original.type, home, c.level)
        case tree.TypeOf():
            return module(c, node.module, home)
    return UNKNOWN_MODULE


def applied_path(c: Checker, path: tree.AppliedName) -> Module | None:
    """`Set.Make(String)`, as the start of a type's name."""
    name = names.dotted(path)
    return Module(name, _application(c, path, (name,))[0], None)


def require(
    c: Checker,
    node: tree.Node,
    found: ModuleType,
    wanted: ModuleType,
    home: Home,
    site: Site | None = None,
) -> Substitution:
    """Report how `found` falls short of `wanted`, and return which types are which."""
    inclusion = Inclusion(c.level, c.weak.thaw)
    inclusion.check(found, wanted)
    c.implementations += inclusion.pairs
    c.problems += [Mismatch(node, *each, home, site) for each in inclusion.differences]
    return inclusion.substitution


def _parameter(c: Checker, node: tree.FunctorParameter) -> Module | None:
    if node.type is None:
        return None
    name, site = (node.name.text, c.site(node.name)) if node.name else ("_", None)
    parameter = Module(name, module_type(c, node.type, (name,)), site)
    if node.name:
        c.uses[node.name] = parameter
        c.env.add(MODULE + name, parameter)
    return parameter


def _named(c: Checker, node: tree.Node) -> Module | None:
    """The module that a checked expression is merely the name of."""
    entry = c.uses.get(node.name) if type(node) is tree.NamedModule else None
    return entry if type(entry) is Module else None


def _operand(c: Checker, node: tree.Node, home: Home) -> tuple[ModuleType, tuple[Module, ...]]:
    """A functor or its argument, and the modules that it is made of if they all have names."""
    if isinstance(node, tree.ApplyFunctor | tree.AppliedName):
        return _application(c, node, home)
    if isinstance(node, tree.NamedModule | tree.Name):
        named = names.find_module(c, node if isinstance(node, tree.Name) else node.name)
        return (named.type, (named.origin,)) if named else (UNKNOWN_MODULE, ())
    assert isinstance(node, tree.ModuleExpr)
    return module(c, node, home), ()


def _application(
    c: Checker, node: tree.ApplyFunctor | tree.AppliedName, home: Home
) -> tuple[ModuleType, tuple[Module, ...]]:
    functor, functor_path = _operand(c, node.functor, home)
    argument, argument_path = _operand(c, node.argument, home) if node.argument else (_UNIT, ())
    if isinstance(functor, Signature):
        if ANYTHING not in functor.items:
            c.violate(node.functor, Rule.NOT_A_FUNCTOR)
        return UNKNOWN_MODULE, ()
    if functor.parameter is None:
        if node.argument is not None:
            c.violate(node.argument, Rule.FUNCTOR_ARGUMENT)
        return fresh_copy(functor.result, home, c.level), ()

    substitution = require(c, node.argument or node, argument, functor.parameter.type, home)
    if len(argument_path) == 1:
        substitution.modules[functor.parameter] = argument_path[0]
    else:  # nobody can write the names of its types
        substitution.inlined.update(h for _, h in declared_types(argument) if h.manifest)
    result = substitution.copy(functor.result, home)
    path = (*functor_path, *argument_path) if functor_path and argument_path else ()
    for inside, head in declared_types(result):
        if head.applied is not None and functor.parameter in head.applied.modules:
            head.applied = None
        if path and head.manifest is None and head.applied is None:
            head.applied = Applied(path, inside)
    return result, path


_UNIT = Signature({})
