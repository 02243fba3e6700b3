"""The solver on its own: explains the solution of equations and subtype constraints."""

from __future__ import annotations

from collections.abc import Sequence

from camlens.explain.document import (
    Explanation,
    Line,
    Refusal,
    Row,
    Section,
    Verdict,
    View,
    folded,
    joined,
    line,
    listed,
    plain,
    symbol,
)
from camlens.explain.notation import COMMA, Notation, failure_verdict, solution_section
from camlens.explain.problems import Problem, read_problem
from camlens.explain.solver import solve
from camlens.explain.subtyping import Order, Simplification, Solution, is_fact, solve_subtypes
from camlens.explain.terms import Equation, Substitution, Term, TooLarge, Var, replace
from camlens.stack import deep


@deep
def explain_unification(text: str, variables: Sequence[str] | None = None) -> Explanation:
    """Raises Refusal if the text cannot be read, or is too large to show."""
    try:
        problem = read_problem(text, variables)
        notation = Notation(functions=problem.functions)
        sections = [_statement(problem, notation)]
        verdict, values = _solve(problem, notation, sections)
    except TooLarge as error:
        raise Refusal(f"too large to show: {error}") from None
    result = {variable.name: plain(notation.whole(value)) for variable, value in values.items()}
    return Explanation(
        line("Subtype constraints" if problem.subtypes else "Unification"),
        [View("unify", sections, verdict)],
        substitution=None if verdict.failure else result,
    )


def _statement(problem: Problem, notation: Notation) -> Section:
    given = [notation.equation(equation) for equation in problem.equations]
    given += [_below(constraint, notation) for constraint in problem.subtypes]
    names = [notation.term(variable) for variable in problem.variables.values()]
    note = line("Variables: ", joined(names) or "none", ".")
    rows = [Row([line(f"({number})"), item]) for number, item in enumerate(given, 1)]
    if problem.subtypes:
        return Section("equations", line("Constraints"), note, ("Number", "Constraint"), rows)
    return Section("equations", line("Equations"), note, ("Number", "Equation"), rows)


def _solve(
    problem: Problem, notation: Notation, sections: list[Section]
) -> tuple[Verdict, dict[Var, Term]]:
    unifier = Substitution()
    if steps := solve(problem.equations, unifier):
        origins = [(index + 1, None) for index in range(len(problem.equations))]
        sections.append(solution_section(line("Solution"), steps, unifier, notation, origins))
        if steps[-1].failed:
            opening = line(f"In equation ({steps[-1].origin + 1}), ")
            return failure_verdict(opening, steps[-1], notation), {}
    if not problem.subtypes:
        values = {variable: unifier.apply(variable) for variable in unifier.domain}
        found = _assignment(values, notation) or "the empty substitution"
        return Verdict(line("Most general unifier: ", found)), values

    order = Order(filter(is_fact, problem.subtypes))
    constraints = [unifier.apply_to(given) for given in problem.subtypes if not is_fact(given)]
    free = [variable for variable in problem.variables.values() if variable not in unifier]
    solution = solve_subtypes(constraints, order, free)
    sections += _subtyping_sections(solution, notation)
    if solution.failure:
        return _subtyping_failure(solution, notation), {}
    values = {v: replace(unifier.apply(v), solution.rounds[-1]) for v in problem.variables.values()}
    return Verdict(line("Solution: ", _assignment(values, notation) or "all hold")), values


def _subtyping_sections(solution: Solution, notation: Notation) -> list[Section]:
    def simplification(step: Simplification) -> Row:
        sides = [[_below(c, notation) for c in side] for side in (step.premises, step.gives)]
        return Row([line(step.rule), *[joined(side, COMMA) for side in sides]])

    def round_(number: int) -> Row:
        values = _assignment(solution.rounds[number], notation)
        return Row([line(str(number or "start")), values])

    sections = []
    if rows := folded(solution.simplifications, simplification):
        note = line("An arrow is contravariant on the left and covariant on the right.")
        columns = ("Rule", "Constraint", "Gives")
        sections.append(Section("simplification", line("Simplification"), note, columns, rows))
    if solution.rounds[0]:
        note = line(
            "Each variable starts at Top. In each round it shrinks to the greatest type below "
            "its upper bounds, until nothing changes."
        )
        rows = folded(range(len(solution.rounds)), round_)
        sections.append(Section("rounds", line("Rounds"), note, ("Round", "Values"), rows))
    return sections


def _subtyping_failure(solution: Solution, notation: Notation) -> Verdict:
    assert solution.failure
    kind, terms = solution.failure
    first, *others = [notation.term(term) for term in terms]
    if kind == "not-a-subtype":
        reason = line(first, " is not a subtype of ", others[0])
    else:
        because = {
            "occurs-check": "and so inside itself: the occurs check fails",
            "no-common-subtype": "and no type is",
            "no-greatest-type": "and the facts make no such type the greatest",
        }[kind]
        reason = line(first, " must be below ", listed(others), ", ", because)
    certain = not solution.guessed and kind != "no-greatest-type"
    opening = "No solution: " if certain else "Shrinking finds no solution: "
    return Verdict(line(opening, reason, "."), kind)


def _assignment(values: dict[Var, Term], notation: Notation) -> Line:
    pairs = [(notation.term(variable), notation.whole(value)) for variable, value in values.items()]
    return joined([line(name, symbol(" = "), value) for name, value in pairs], COMMA)


def _below(constraint: Equation, notation: Notation) -> Line:
    return notation.relation(constraint.left, "<:", constraint.right)
