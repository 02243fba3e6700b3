"""Immutable terms, so that every stage of a solution can be shown afterwards."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from typing import NamedTuple

ARROW = "->"
PRODUCT = "*"
ANYTHING = "_"  # what a broken declaration abbreviates, which agrees with every type
MAX_SIZE = 1000


class TooLarge(Exception):
    """Past what anyone could read. The message says what is."""


class Var:
    """Equal only to itself. One without a name is given one when it is first shown."""

    __slots__ = ("name",)
    size = 1

    def __init__(self, name: str = "") -> None:
        self.name = name


class App:
    """A constructor and its arguments.

    `identity` tells apart constructors of one name; that of an arrow is its label. An
    abbreviation carries what it stands for as `expansion`.
    """

    __slots__ = ("arguments", "expansion", "head", "identity", "size")

    def __init__(
        self,
        head: str,
        arguments: Iterable[Term] = (),
        identity: Hashable = "",
        expansion: Term | None = None,
    ) -> None:
        self.head = head
        self.arguments = tuple(arguments)
        self.identity = identity
        self.expansion = expansion
        written = 1 + sum(argument.size for argument in self.arguments)
        self.size: int = max(written, expansion.size + 1) if expansion else written
        if self.size > MAX_SIZE:
            raise TooLarge(f"a term has more than {MAX_SIZE} parts")


Term = Var | App


class Equation(NamedTuple):
    left: Term
    right: Term


class Substitution:
    """Bindings in the order they were made, so that any earlier state can be read back."""

    __slots__ = ("_bindings", "_shortcuts", "domain")

    def __init__(self) -> None:
        self.domain: list[Var] = []
        self._bindings: dict[Var, tuple[int, Term]] = {}
        self._shortcuts: dict[Var, tuple[int, Term]] = {}  # past chains of variables

    def __len__(self) -> int:
        return len(self.domain)

    def __contains__(self, variable: Var) -> bool:
        return variable in self._bindings

    def bind(self, variable: Var, term: Term) -> None:
        self._bindings[variable] = (len(self), term)
        self.domain.append(variable)

    def bound(self, variable: Var) -> Term:
        return self._bindings[variable][1]

    def prefix(self, count: int) -> Substitution:
        """A copy with only the first `count` bindings."""
        copy = Substitution()
        for variable in self.domain[:count]:
            copy.bind(variable, self.bound(variable))
        return copy

    def apply(self, term: Term, count: int | None = None) -> Term:
        """The term under all the bindings, or under the first `count`."""
        return self._apply(term, len(self) if count is None else count, {})

    def apply_to(self, equation: Equation, count: int | None = None) -> Equation:
        return Equation(self.apply(equation.left, count), self.apply(equation.right, count))

    def _apply(self, term: Term, count: int, done: dict[Term, Term]) -> Term:
        term = self._follow(term, count)
        if isinstance(term, App) and term.arguments and term not in done:
            arguments = [self._apply(argument, count, done) for argument in term.arguments]
            expansion = term.expansion and self._apply(term.expansion, count, done)
            done[term] = App(term.head, arguments, term.identity, expansion)
        return done.get(term, term)

    def _follow(self, term: Term, count: int) -> Term:
        passed: list[Var] = []
        latest = 0
        while isinstance(term, Var):
            index, bound = self._shortcuts.get(term, (count, term))
            if index >= count:
                index, bound = self._bindings.get(term, (count, term))
                if index >= count:
                    break
            passed.append(term)
            term, latest = bound, max(latest, index)
        for variable in passed[:-1]:
            self._shortcuts[variable] = (latest, term)
        return term


def replace(term: Term, replacements: Mapping[Var, Term]) -> Term:
    """Replaces variables all at once, and leaves the replacements as they are."""
    if isinstance(term, Var):
        return replacements.get(term, term)
    arguments = [replace(argument, replacements) for argument in term.arguments]
    expansion = term.expansion and replace(term.expansion, replacements)
    return App(term.head, arguments, term.identity, expansion)


def variables(*terms: Term) -> list[Var]:
    """Each once, from left to right."""
    found: dict[Var, None] = {}
    pending = list(reversed(terms))
    while pending:
        term = pending.pop()
        if isinstance(term, Var):
            found[term] = None
        else:
            pending.extend(reversed(term.arguments))
    return list(found)


def same(left: Term, right: Term) -> bool:
    pending = [(left, right)]
    while pending:
        left, right = pending.pop()
        if left is not right:
            if isinstance(left, Var) or isinstance(right, Var) or not same_head(left, right):
                return False
            pending.extend(zip(left.arguments, right.arguments, strict=True))
    return True


def same_head(left: App, right: App) -> bool:
    return (
        left.head == right.head
        and left.identity == right.identity
        and len(left.arguments) == len(right.arguments)
    )


def expanded(term: Term) -> Term:
    """The term with no abbreviation left in it."""
    if isinstance(term, Var):
        return term
    if term.expansion:
        return expanded(term.expansion)
    return App(term.head, [expanded(argument) for argument in term.arguments], term.identity)
