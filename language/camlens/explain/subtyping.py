"""Subtype constraints: break them down, then shrink each variable from Top until all hold."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from camlens.explain.document import Refusal
from camlens.explain.terms import (
    ARROW,
    PRODUCT,
    App,
    Equation,
    Term,
    TooLarge,
    Var,
    replace,
    same,
    same_head,
    variables,
)

TOP = App("Top")
MAX_CONSTRAINTS = 1000
_COVARIANT = (PRODUCT, "list", "List", "option", "Option")


class Simplification(NamedTuple):
    rule: Literal["Decompose", "Transitivity"]
    premises: list[Equation]
    gives: list[Equation]


class Failure(NamedTuple):
    """`terms` are the two sides of what does not hold, or a variable and its upper bounds."""

    kind: Literal["not-a-subtype", "no-common-subtype", "no-greatest-type", "occurs-check"]
    terms: Sequence[Term]


@dataclass(slots=True)
class Solution:
    simplifications: list[Simplification] = field(default_factory=list)
    rounds: list[dict[Var, Term]] = field(default_factory=list)  # the first is the start
    failure: Failure | None = None
    guessed: bool = False  # a bound mentioned its own variable, so other solutions may be missed


def solve_subtypes(constraints: Sequence[Equation], order: Order, free: list[Var]) -> Solution:
    solution = Solution()
    bounds = _simplify(constraints, solution)
    solution.rounds.append(dict.fromkeys(free, TOP))
    uppers = {v: [upper for lower, upper in bounds if lower is v] for v in free}
    solution.failure = _shrink(uppers, order, solution)
    if not solution.failure:
        for lower, upper in [*bounds, *constraints]:
            pair = replace(lower, solution.rounds[-1]), replace(upper, solution.rounds[-1])
            if not order.holds(*pair):
                solution.failure = Failure("not-a-subtype", pair)
                break
    return solution


def is_fact(constraint: Equation) -> bool:
    """Whether it orders two base types. Nothing can be put above Top."""
    return all(map(_is_base, constraint)) and not same(constraint.left, TOP)


class NoBound(Exception):
    def __init__(self, ambiguous: bool) -> None:
        self.ambiguous = ambiguous


class Order:
    """The subtype relation that some facts give, on terms without variables."""

    def __init__(self, facts: Iterable[Equation]) -> None:
        self._above: dict[str, set[str]] = {}
        for lower, upper in facts:
            assert isinstance(lower, App) and isinstance(upper, App)
            low, high = lower.head, upper.head
            if low != high and low in self._supertypes(high):
                raise Refusal(f"the facts put {low} and {high} each below the other")
            self._above.setdefault(low, {low})
            raised = self._above.setdefault(high, {high})
            for supertypes in self._above.values():
                if low in supertypes:
                    supertypes |= raised

    def holds(self, lower: Term, upper: Term) -> bool:
        assert isinstance(lower, App) and isinstance(upper, App)
        if same(upper, TOP):
            return True
        if _is_base(lower) and _is_base(upper):
            return upper.head in self._supertypes(lower.head)
        if not same_head(lower, upper):
            return False
        return False not in [self.holds(*part) for part in _decompose(lower, upper)]

    def meet(self, terms: Sequence[Term]) -> Term:
        """The greatest type below all of `terms`."""
        proper = [term for term in terms if not same(term, TOP)]
        return self._bound(proper, below=True) if proper else TOP

    def join(self, terms: Sequence[Term]) -> Term:
        try:
            return self._bound(terms, below=False)
        except NoBound as error:
            if error.ambiguous:
                raise
            return TOP

    def _bound(self, terms: Sequence[Term], below: bool) -> Term:
        apps = [term for term in terms if isinstance(term, App)]
        if all(map(_is_base, apps)):
            return self._base_bound({app.head for app in apps}, below)
        if not all(same_head(apps[0], app) for app in apps):
            raise NoBound(ambiguous=False)
        arguments = []
        for index, variance in enumerate(_variances(apps[0])):
            column = [app.arguments[index] for app in apps]
            if variance:
                arguments.append((self.meet if below == (variance > 0) else self.join)(column))
            elif all(same(column[0], other) for other in column):
                arguments.append(column[0])
            else:
                raise NoBound(ambiguous=False)
        return App(apps[0].head, arguments)

    def _base_bound(self, names: set[str], below: bool) -> Term:
        def beyond(one: str, other: str) -> bool:
            return other in self._supertypes(one) if below else one in self._supertypes(other)

        common = [c for c in {*self._above, *names} if all(beyond(c, name) for name in names)]
        for nearest in common:
            if all(beyond(other, nearest) for other in common):
                return App(nearest)
        raise NoBound(ambiguous=bool(common))

    def _supertypes(self, name: str) -> set[str]:
        return self._above.get(name, {name})


def _simplify(constraints: Sequence[Equation], solution: Solution) -> list[Equation]:
    """Brings out every bound on a variable, including those passed on through other variables."""
    seen: list[Equation] = []
    bounds: list[Equation] = []
    pending = list(reversed(constraints))
    while pending:
        constraint = lower, upper = pending.pop()
        if any(same(lower, low) and same(upper, high) for low, high in seen):
            continue
        seen.append(constraint)
        if len(seen) > MAX_CONSTRAINTS:
            raise TooLarge(f"there are more than {MAX_CONSTRAINTS} subtype constraints")
        alike = isinstance(lower, App) and isinstance(upper, App) and same_head(lower, upper)
        if parts := _decompose(lower, upper) if alike else []:
            solution.simplifications.append(Simplification("Decompose", [constraint], parts))
            pending.extend(reversed(parts))
            continue
        for earlier in bounds:
            for first, second in ((earlier, constraint), (constraint, earlier)):
                linked = isinstance(first.right, Var) and first.right is second.left
                if linked and isinstance(first.left, App) and first.left.arguments:
                    implied = Equation(first.left, second.right)
                    step = Simplification("Transitivity", [first, second], [implied])
                    solution.simplifications.append(step)
                    pending.append(implied)
        bounds.append(constraint)
    return bounds


def _shrink(uppers: dict[Var, list[Term]], order: Order, solution: Solution) -> Failure | None:
    """Adds rounds until one changes nothing.

    As `Y` shrinks, the bound `Y -> T` grows, and a variable cannot grow back. So such a bound
    waits until `Y` has settled; if `Y` in turn waits for it, Top stands in for the parameter.
    """
    needs = {v: _reachable(variables(*uppers[v]), uppers) for v in uppers}
    for variable, terms in uppers.items():
        cycle = {other for other in needs[variable] if variable in needs[other]}
        uppers[variable] = [_without_parameters_in(cycle, term) for term in terms]
        solution.guessed |= not all(map(same, terms, uppers[variable]))
    for variable, terms in uppers.items():
        inner = variables(*[term for term in terms if isinstance(term, App)])
        if variable in _reachable(inner, uppers):
            return Failure("occurs-check", [variable, *terms])
    waits = {v: _reachable(variables(*_compound(uppers[v])), uppers) for v in uppers}
    settled: set[Var] = set()
    while len(settled) < len(uppers):
        before, after = solution.rounds[-1], {}
        for variable, terms in uppers.items():
            ready = waits[variable] <= settled
            values = [replace(t, before) for t in terms if ready or not _compound([t])]
            try:
                after[variable] = order.meet([before[variable], *values])
            except NoBound as error:
                if error.ambiguous:
                    return Failure("no-greatest-type", [variable, *values])
                return Failure("no-common-subtype", [variable, *values])
        still = {v for v in uppers if same(before[v], after[v])}
        quiet = {v for v in still if waits[v] <= settled}
        settled = {v for v in quiet if _reachable([v], uppers) <= quiet}
        if len(still) < len(uppers) or len(settled) == len(uppers):
            solution.rounds.append(after)
    return None


def _compound(terms: Iterable[Term]) -> list[Term]:
    """Those with a variable below their root."""
    return [term for term in terms if isinstance(term, App) and variables(term)]


def _reachable(start: Iterable[Var], uppers: dict[Var, list[Term]]) -> set[Var]:
    found: set[Var] = set()
    pending = list(start)
    while pending:
        if (variable := pending.pop()) not in found:
            found.add(variable)
            pending += variables(*uppers[variable])
    return found


def _without_parameters_in(cycle: set[Var], term: Term) -> Term:
    if isinstance(term, Var):
        return term
    arguments = [
        TOP
        if variance < 0 and cycle.intersection(variables(argument))
        else _without_parameters_in(cycle, argument)
        for argument, variance in zip(term.arguments, _variances(term), strict=True)
    ]
    return App(term.head, arguments)


def _decompose(lower: Term, upper: Term) -> list[Equation]:
    assert isinstance(lower, App) and isinstance(upper, App)
    parts = []
    for low, high, variance in zip(
        lower.arguments, upper.arguments, _variances(lower), strict=True
    ):
        if variance >= 0:
            parts.append(Equation(low, high))
        if variance <= 0:
            parts.append(Equation(high, low))
    return parts


def _variances(term: App) -> list[int]:
    return [-1, 1] if term.head == ARROW else [int(term.head in _COVARIANT)] * len(term.arguments)


def _is_base(term: Term) -> bool:
    return isinstance(term, App) and not term.arguments
