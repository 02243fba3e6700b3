"""From problems to words."""

from camlens.errors.diagnostics import Phase
from camlens.errors.findings import Finding, place_of
from camlens.errors.problems import Arity, BadCall, Clash, Mismatch, Problem, Rule, Unbound
from camlens.types.entries import MODULE
from camlens.types.outline import declaration
from camlens.types.printing import Printer


def describe(problem: Problem, printer: Printer) -> Finding:
    place = place_of(problem.node)
    if isinstance(problem, Clash):
        code = {"clash": "type-clash", "occurs": "occurs-check", "escape": "type-escape"}
        found, expected = printer.show(problem.found), printer.show(problem.expected)
        message = f"This has type {found}, but {expected} is needed here."
        return Finding(place, code[problem.failure], "type", message)
    if isinstance(problem, Unbound):
        space, name = problem.space.strip() or "value", problem.node.text
        message = problem.why or f"No {space} is called {name}."
        group = MODULE + name if problem.space == MODULE and not problem.node.qualifier else None
        phase: Phase = "type" if problem.expected else "scope"
        return Finding(place, f"unbound-{space}", phase, message, group=group)
    if isinstance(problem, Arity):
        message = f"{problem.name.text} takes {problem.needed} arguments, not {problem.given}."
        return Finding(place, f"{problem.of}-arity", "type", message)
    if isinstance(problem, BadCall):
        message = f"A value of type {printer.show(problem.function)} cannot take this argument."
        return Finding(place, problem.kind, "type", message)
    if isinstance(problem, Mismatch):
        if problem.module is not None:
            place = place_of(problem.module.node, problem.module.owner)
        wanted, given = (e and declaration(e, printer) for e in (problem.wanted, problem.found))
        message = f"The signature asks for {wanted}, and the module has {given or 'none'}."
        return Finding(place, "signature-mismatch", "type", message)
    code_name = problem.rule.name.lower().replace("_", "-")
    if problem.rule is Rule.INTERNAL:
        return Finding(place, "internal-error", "internal", problem.subject)
    return Finding(place, code_name, "type", f"{code_name} {problem.subject}")
