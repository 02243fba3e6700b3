"""How every view writes environments, generalisation and instances."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from camlens.explain.document import Line, code, joined, line, listed, symbol
from camlens.explain.notation import COMMA, Notation
from camlens.explain.recording import Assumption, Generalisation, Instance
from camlens.explain.terms import Term, Var, replace
from camlens.types.printing import show_name


class Schemes:
    """`value` applies the substitution that the view has reached."""

    def __init__(self, notation: Notation, value: Callable[[Term], Term]) -> None:
        self._notation = notation
        self._value = value

    def term(self, term: Term) -> Line:
        return self._notation.term(self._value(term))

    def typing(self, name: str, quantified: Sequence[Var], term: Term) -> Line:
        bound = [self._value(variable) for variable in quantified]
        scheme = self._notation.scheme(bound, self._value(term))
        return line(code(show_name(name)), symbol(" : "), scheme)

    def assumption(self, each: Assumption) -> Line:
        return self.typing(each.name, each.quantified, each.type)

    def generalised(self, event: Generalisation) -> Line:
        return self.typing(event.node.text, event.quantified, event.type)

    def scheme_of(self, instance: Instance, use: Term) -> Line:
        """`use` is the instance as it stood when it was made."""
        originals = {copy: self._value(original) for original, copy in instance.fresh.items()}
        return self._notation.scheme([*originals.values()], self._value(replace(use, originals)))

    def copies(self, instance: Instance) -> Line:
        pairs = [(self._value(old), self._value(new)) for old, new in instance.fresh.items()]
        return joined([self._notation.relation(old, ":=", new) for old, new in pairs], COMMA)

    def reasons(self, event: Generalisation) -> Line:
        """Which variables a let generalises, and why not the others."""
        groups: dict[tuple[str, str | None], list[Line]] = {}
        for variable, outcome, owner in event.decisions:
            groups.setdefault((outcome, owner), []).append(self.term(variable))
        clauses = [
            line(listed(names), " is" if len(names) == 1 else " are", _why(*key, event.is_value))
            for key, names in groups.items()
        ]
        return joined(clauses, "; ") or line("there is no variable to generalise")


def _why(outcome: str, owner: str | None, is_value: bool) -> Line:
    if outcome == "generalised" and is_value:
        return line(" generalised, being free nowhere in the environment")
    if outcome == "generalised":
        return line(" generalised though the definition is no value, being only covariant")
    if outcome == "restricted":
        return line(" not generalised, as the definition is no value (the value restriction)")
    if outcome == "annotated":
        return line(" not generalised yet, as annotations hold for a whole top-level definition")
    where = line(", in the type of ", code(show_name(owner))) if owner else ()
    return line(" not generalised, being free in the environment", where)
