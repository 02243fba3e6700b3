"""Unification by the rules of Martelli and Montanari, one named step at a time."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from camlens.explain.terms import (
    ANYTHING,
    Equation,
    Substitution,
    Term,
    Var,
    expanded,
    same,
    same_head,
    variables,
)

Rule = Literal["Delete", "Decompose", "Orient", "Eliminate", "Expand", "Clash", "Occurs check"]


class Pending(NamedTuple):
    """A stack of equations, shared between steps. Each knows which given one it came from."""

    equation: Equation
    origin: int
    rest: Pending | None


@dataclass(frozen=True, slots=True)
class Step:
    rule: Rule
    equation: Equation  # with the substitution so far applied
    origin: int
    gives: tuple[Equation, ...]
    pending: Pending | None  # afterwards
    solved: int  # the length of the substitution afterwards

    @property
    def failed(self) -> bool:
        return self.rule in ("Clash", "Occurs check")

    def remaining(self) -> Iterator[Equation]:
        pending = self.pending
        while pending:
            yield pending.equation
            pending = pending.rest


def solve(equations: Sequence[Equation], substitution: Substitution) -> list[Step]:
    """Extends `substitution` to the most general unifier, unless the last step fails."""
    pending = None
    for origin in reversed(range(len(equations))):
        pending = Pending(equations[origin], origin, pending)
    steps: list[Step] = []
    while pending and not (steps and steps[-1].failed):
        equation, origin, pending = pending
        equation = substitution.apply_to(equation)
        rule, gives = _rule_for(*equation)
        if rule == "Eliminate":
            assert isinstance(equation.left, Var)
            substitution.bind(equation.left, equation.right)
        for given in reversed(gives):
            pending = Pending(given, origin, pending)
        steps.append(Step(rule, equation, origin, tuple(gives), pending, len(substitution)))
    return steps


def _rule_for(left: Term, right: Term) -> tuple[Rule, list[Equation]]:
    if same(left, right):
        return "Delete", []
    if isinstance(left, Var):
        if left not in variables(right):
            return "Eliminate", []
        # An abbreviation may drop the variable, or be the variable.
        plain = expanded(right)
        if plain is left or left not in variables(plain):
            return "Expand", [Equation(left, plain)]
        return "Occurs check", []
    if isinstance(right, Var):
        return "Orient", [Equation(right, left)]
    if ANYTHING in (left.head, right.head):
        return "Delete", []
    if same_head(left, right) and not left.expansion:
        return "Decompose", list(map(Equation, left.arguments, right.arguments))
    if left.expansion or right.expansion:
        return "Expand", [Equation(left.expansion or left, right.expansion or right)]
    return "Clash", []
