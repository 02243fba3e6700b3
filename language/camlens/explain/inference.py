"""Explains the type of some code, or why it has none."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from camlens.engine.document import Document
from camlens.explain import subject as subjects
from camlens.explain.document import Explanation, View, line
from camlens.explain.subject import Subject
from camlens.explain.trace import Trace
from camlens.explain.views.constraints import constraints
from camlens.explain.views.derivation import derivation
from camlens.explain.views.steps import steps
from camlens.stack import deep
from camlens.text.positions import Position, Range

VIEWS: dict[str, Callable[[Trace], View]] = {
    "constraints": constraints,
    "steps": steps,
    "derivation": derivation,
}


@deep
def explain(
    document: Document,
    what: str | Range | Position,
    views: Sequence[str] = ("constraints",),
    against: str | None = None,
) -> Explanation:
    """`what` is a name, a selection, or a place after which the last definition is meant.

    Raises Refusal if there is nothing to explain, or the type `against` cannot be read.
    """
    subject = _find(document, what)
    if against is not None:
        subject.require(against)
    trace = Trace(subject)
    first, last = trace.extent
    return Explanation(
        line(trace.title()),
        [VIEWS[name](trace) for name in views],
        [document.line(number) for number in range(first.line, last.line + 1)],
        first.line,
        trace.type(),
    )


def _find(document: Document, what: str | Range | Position) -> Subject:
    if isinstance(what, str):
        return subjects.named(document, what)
    if isinstance(what, Range):
        return subjects.at(document, what)
    return subjects.last_from(document, what)


def views_for(format_name: str, first: str) -> list[str]:
    """A page holds every view, and opens on the first."""
    return [first, *(name for name in VIEWS if format_name == "html" and name != first)]
