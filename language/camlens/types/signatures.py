"""What naming, sealing and applying do to module types. Each makes a copy, see `substitution`."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from camlens.types.entries import Entry, Module, ModuleType, Signature, SignatureName
from camlens.types.substitution import Substitution
from camlens.types.terms import Home, Term, Type, TypeCon, expand_once, nodes


def fresh_copy(node: ModuleType, home: Home, level: int) -> ModuleType:
    """A module type whose abstract types differ from all others."""
    return Substitution(level).copy(node, home)


def strengthened(module: Module, home: Home, level: int, aliased: bool = False) -> ModuleType:
    """The same module under another name: its types equal the original's."""
    return Substitution(level, aliased).copy(module.type, home, module)


def declarations_in(node: ModuleType) -> Iterator[Entry]:
    """The items of a signature and of its submodules."""
    pending = [node]
    for each in pending:
        for entry in each.items.values() if isinstance(each, Signature) else ():
            yield entry
            if type(entry) is Module:
                pending.append(entry.type)


class Forgetting(Substitution):
    """A copy that does without some declarations, because nobody can write their names.

    Their abbreviations are unfolded, and a type that is defined by the others becomes abstract.
    """

    def __init__(self, level: int, hidden: Iterable[Entry]) -> None:
        super().__init__(level)
        self.hidden = set(hidden)
        self.needed: TypeCon | None = None  # a hidden type that some item cannot do without

    def term(self, head: TypeCon, args: tuple[Type, ...]) -> Type:
        term = super().term(head, args)
        if self._is_hidden(head):
            if head.manifest is not None and type(term) is Term:
                return self.type(expand_once(term))
            self.needed = head
        return term

    def manifest(self, body: Type) -> Type | None:
        needed, copy = self.needed, self.type(body)
        if self.needed is None:
            return copy
        self.needed = needed
        self.copies.clear()  # so that a later use of the same nodes is noticed again
        return (
            None if any(type(n) is Term and self._is_hidden(n.head) for n in nodes(copy)) else copy
        )

    def alias(self, target: Module | None) -> Module | None:
        while target is not None and target in self.hidden:
            target = target.alias_of
        return super().alias(target)

    def name(self, named: SignatureName | None) -> SignatureName | None:
        return None if named in self.hidden else super().name(named)

    def _is_hidden(self, entry: TypeCon | Module) -> bool:
        if isinstance(entry, Module) and entry.alias_of is not None:
            return self._is_hidden(entry.alias_of)
        if isinstance(entry, Module) and entry.applies is not None:
            return any(map(self._is_hidden, entry.applies))
        return entry in self.hidden or (entry.within is not None and self._is_hidden(entry.within))
