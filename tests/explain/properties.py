"""What must hold of the explanation of every definition, well-typed or not."""

from camlens.engine.document import Document
from camlens.explain import subject
from camlens.explain.document import Refusal
from camlens.explain.equations import System
from camlens.explain.recording import Constraint, Goal
from camlens.explain.trace import Trace
from camlens.explain.views.derivation import Derivation
from camlens.text.positions import Range
from tests.explain.plain_types import matches, written
from tests.explain.validator import Validator


def traces(text):
    """One for each definition that has something to explain."""
    document = Document(text)
    document.analyse()
    for definition in document.program.layout:
        if definition.item:
            start = document.range_of(definition, definition.item).start
            try:
                yield Trace(subject.at(document, Range(start, start)))
            except Refusal:
                continue


def check_equations(trace):
    """Solved by the step solver, they fail if the checker's did, and else give its types."""
    recording, problems = trace.recording, trace.subject.definition.analysis.problems
    system = System(recording)
    assert not system.cut
    assert bool(recording.failure) == bool(problems)
    assert system.stages[-1].failed == isinstance(recording.failure, Constraint)
    if is_sound(trace):
        read = Validator(system, trace.analysis).term
        for goal in recording.events:
            if isinstance(goal, Goal):
                solved, checked = read(goal.type), written(trace.analysis.types[goal.node])
                assert matches(checked, solved, {})
                # The checker keeps the subject of a match more general than its patterns.
                assert matches(solved, checked, {}) or is_matched(goal)


def is_sound(trace):
    """No broken definition hands on the error type, which equals nothing and fits everything."""
    return not any(each.is_troubled for each in trace.subject.document.program.layout)


def is_matched(goal):
    parent = goal.parent
    return parent and (goal.node is getattr(parent.node, "subject", None) or is_matched(parent))


def check_derivation(trace):
    """Returns the kinds of expression whose rules were checked."""
    validator = Validator(Derivation(trace), trace.analysis)
    validator.validate()
    return validator.checked
