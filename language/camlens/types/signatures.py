"""Copying module types.

A signature binds the type constructors that it declares. Sealing, naming a module and applying a
functor each copy it with fresh constructors, rewriting the types that mention the old ones.
"""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

from camlens.types.entries import (
    Constructor,
    Entry,
    Field,
    FunctorType,
    Module,
    ModuleType,
    Signature,
    SignatureName,
    Value,
)
from camlens.types.terms import (
    GENERIC,
    Applied,
    Home,
    Term,
    Type,
    TypeCon,
    Var,
    expand_once,
    resolve,
)


def fresh_copy(node: ModuleType, home: Home, level: int) -> ModuleType:
    """A module type whose abstract types differ from all others."""
    return Substitution(level).copy(node, home)


def strengthened(node: ModuleType, home: Home, level: int) -> ModuleType:
    """The same module under another name: its types equal the original's."""
    return Substitution(level).copy(node, home, strengthen=True)


def declared_types(node: ModuleType, path: Home = ()) -> Iterator[tuple[Home, TypeCon]]:
    """The types of a signature and its submodules, each with its path there."""
    if isinstance(node, Signature):
        for entry in node.items.values():
            if isinstance(entry, TypeCon):
                yield (*path, entry.name), entry
            elif isinstance(entry, Module):
                yield from declared_types(entry.type, (*path, entry.name))


class Substitution:
    def __init__(self, level: int) -> None:
        self.level = level
        self.heads: dict[TypeCon, TypeCon] = {}
        self.modules: dict[Module, Module] = {}
        self.inlined: set[TypeCon] = set()  # new heads to replace by what they abbreviate
        self._members: dict[Entry, Entry] = {}
        self._copies: dict[Type, Type] = {}

    def copy(self, node: ModuleType, home: Home, strengthen: bool = False) -> ModuleType:
        if isinstance(node, FunctorType):
            return node if strengthen and not self.heads else self._copy_functor(node, home)
        # Allocate first: declarations may mention each other in any order.
        heads = [entry for entry in node.items.values() if isinstance(entry, TypeCon)]
        groups: dict[int, list[TypeCon]] = {}
        for old in heads:
            new = self.heads[old] = replace(old, home=home, level=self.level)
            new.group = groups.setdefault(id(old.group), [])
            new.group.append(new)
        items: dict[str, Entry] = dict(node.items)
        for key, entry in items.items():
            if isinstance(entry, Module | SignatureName):
                items[key] = self._copy_module(entry, home, strengthen)
        for old in heads:
            self._fill(old, self.heads[old], strengthen)
        for key, entry in items.items():
            items[key] = self.entry(entry)
        return Signature(items, None if strengthen else node.name)

    def _copy_functor(self, node: FunctorType, home: Home) -> FunctorType:
        parameter = node.parameter and self._copy_module(node.parameter, home, False)
        assert not isinstance(parameter, SignatureName)
        return FunctorType(parameter, self.copy(node.result, home))

    def _copy_module(
        self, old: Module | SignatureName, home: Home, strengthen: bool
    ) -> Module | SignatureName:
        inside = (*home, old.name)
        if isinstance(old, SignatureName):
            return replace(old, type=self.copy(old.type, inside), home=home)
        new = replace(old, type=self.copy(old.type, inside, strengthen), home=home)
        if strengthen:
            new.alias_of = old
        elif old.alias_of is not None:
            new.alias_of = self.modules.get(old.alias_of, old.alias_of)
        self.modules[old] = new
        return new

    def _fill(self, old: TypeCon, new: TypeCon, strengthen: bool) -> None:
        if old.manifest is not None:
            new.manifest = self.type(old.manifest)
        elif strengthen:
            new.manifest, new.hidden, new.applied = Term(old, old.parameters, GENERIC), None, None
            new.private = old.private and old.hidden is None
        elif old.hidden is not None:
            new.hidden = self.type(old.hidden)
        if new.applied is not None:
            modules = tuple(self.modules.get(m, m).origin for m in new.applied.modules)
            new.applied = Applied(modules, new.applied.path)
        if old.constructors is not None:
            new.constructors = {n: self.constructor(c) for n, c in old.constructors.items()}
        if old.fields is not None:
            new.fields = {name: self.field(field) for name, field in old.fields.items()}

    def entry(self, entry: Entry) -> Entry:
        match entry:
            case Value():
                return Value(entry.name, self.type(entry.type), entry.site, entry.primitive)
            case TypeCon():
                return self.heads.get(entry, entry)
            case Constructor():
                return self.constructor(entry)
            case Field():
                return self.field(entry)
        return entry

    def constructor(self, old: Constructor) -> Constructor:
        new = self._members.get(old)
        if not isinstance(new, Constructor):
            for argument in old.arguments:
                if type(argument) is Term and argument.head.inline:
                    record = self.heads[argument.head] = replace(argument.head)
                    self._fill(argument.head, record, False)
            arguments = tuple([self.type(argument) for argument in old.arguments])
            new = Constructor(old.name, arguments, self._owner(old.result), old.site)
            self._members[old] = new
        return new

    def field(self, old: Field) -> Field:
        new = self._members.get(old)
        if not isinstance(new, Field):
            new = replace(old, type=self.type(old.type), record=self._owner(old.record))
            self._members[old] = new
        return new

    def _owner(self, term: Term) -> Term:
        return Term(self.heads.get(term.head, term.head), term.args, GENERIC)

    def type(self, node: Type) -> Type:
        node = resolve(node)
        if type(node) is Var:
            return node
        if node not in self._copies:
            head = self.heads.get(node.head, node.head)
            copy = Term(head, tuple([self.type(arg) for arg in node.args]), GENERIC)
            self._copies[node] = self._inline(copy)
        return self._copies[node]

    def _inline(self, node: Type) -> Type:
        if type(node) is Var or node.head not in self.inlined:
            return node
        return self.type(expand_once(node))
