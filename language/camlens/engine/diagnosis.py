"""The errors of one definition."""

from __future__ import annotations

from camlens.engine.advice import finding_for
from camlens.engine.definition import Definition
from camlens.engine.inquiry import Inquiry
from camlens.errors.conflicts import Conflict
from camlens.errors.findings import Finding, Place
from camlens.errors.problems import Problem
from camlens.errors.syntax_wording import slip_message, slip_related
from camlens.infer.checker import Checker
from camlens.syntax import tree
from camlens.syntax.slips import Slip
from camlens.types.entries import Unknown, Value

# How many earlier definitions are searched for an error that this one may follow from.
_MAX_ANCESTORS = 200


def errors_of(inquiry: Inquiry) -> list[Finding]:
    definition = inquiry.definition
    findings = [_slip_finding(slip) for slip in definition.slips]
    # A tree that was guessed at says little about types.
    if all(slip.code == "typed-hole" for slip in definition.slips):
        findings += [_finding(inquiry, problem) for problem in _own_problems(inquiry)]
    return findings


def _finding(inquiry: Inquiry, problem: Problem) -> Finding:
    owner = inquiry.definition
    types, uses = owner.analysis.types, owner.analysis.uses
    finding = finding_for(inquiry, Conflict(problem.node, owner, problem, (problem,), types, uses))
    if isinstance(finding.place.owner, Definition):
        inquiry.consult(finding.place.owner)
    return finding


def _slip_finding(slip: Slip) -> Finding:
    related = tuple((Place(start, end), text) for start, end, text in slip_related(slip))
    return Finding(Place(slip.start, slip.end), slip.code, slip.phase, slip_message(slip), related)


def _own_problems(inquiry: Inquiry) -> list[Problem]:
    """Those that remain when values whose types come from broken code may have any type."""
    definition = inquiry.definition
    if not definition.analysis.problems or definition.item is None:
        return []
    verdicts: dict[Definition, bool] = {}
    doubtful = [
        key
        for key, entry in definition.reads.items()
        if type(entry) is Value and _is_doubtful(inquiry, entry, verdicts)
    ]
    if not doubtful:
        return definition.analysis.problems
    view = inquiry.view()
    known = dict(view.reads)
    view.reads.update({key: Unknown(key) for key in doubtful})
    problems = Checker(view).run(definition.item).problems
    view.reads = known
    return problems


def _is_doubtful(inquiry: Inquiry, value: Value, verdicts: dict[Definition, bool]) -> bool:
    owner = inquiry.owner_of(value.site)
    if owner is None or _states_its_types(owner):
        return False
    if owner not in verdicts and len(verdicts) < _MAX_ANCESTORS:
        verdicts[owner] = False
        used = (entry for entry in owner.reads.values() if type(entry) is Value)
        verdicts[owner] = owner.is_troubled or any(_is_doubtful(inquiry, v, verdicts) for v in used)
    return verdicts.get(owner, False)


def _states_its_types(definition: Definition) -> bool:
    item = definition.item
    return (
        type(item) is tree.LetDefinition
        and not definition.slips
        and all(
            binding.annotation is not None
            and all(type(each.pattern) is tree.AnnotatedPattern for each in binding.parameters)
            for binding in item.bindings
        )
    )
