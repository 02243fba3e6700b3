"""Keeping each definition's findings until they go out of date, and giving them positions."""

from __future__ import annotations

from bisect import bisect_left, insort
from collections.abc import Callable, Iterable

from camlens.engine.definition import ORDER, Definition
from camlens.engine.diagnosis import errors_of
from camlens.engine.inquiry import Inquiry
from camlens.engine.program import Program
from camlens.engine.review import warnings_of
from camlens.errors.diagnostics import Diagnostic, Related
from camlens.errors.findings import Finding, Place
from camlens.errors.problems import Rule, Violation
from camlens.errors.wording import describe
from camlens.syntax.tree import Name
from camlens.text.positions import Position, Range, advance
from camlens.types.printing import Printer

Found = list[tuple[Definition | None, Finding]]


class Reporter:
    def __init__(self, program: Program) -> None:
        self._program = program
        self._ignored: frozenset[str] = frozenset()
        self._errors = _Ledger(program, errors_of)
        self._warnings = _Ledger(program, lambda inquiry: warnings_of(inquiry, self._ignored))
        program.on_change, program.on_delete = self._changed, self._deleted

    def findings(self, ignored: frozenset[str], limit: int | None) -> Found:
        """Errors, then warnings. Definitions past the first `limit` of each are not examined."""
        if ignored != self._ignored:
            self._ignored = ignored
            self._warnings.clear()
            for definition in self._program.layout:
                self._changed(definition)
        return self._errors.first(limit) + self._warnings.first(limit)

    def diagnostics(self, found: Iterable[tuple[Definition | None, Finding]]) -> list[Diagnostic]:
        diagnostics = [self._locate(finding, definition) for definition, finding in found]
        return sorted(diagnostics, key=lambda each: (each.range, each.code))

    def _locate(self, finding: Finding, definition: Definition | None) -> Diagnostic:
        def located(place: Place) -> Range:
            owner = place.owner if isinstance(place.owner, Definition) else definition
            if owner is None:
                return Range(Position(0, 0), Position(0, 0))
            start = self._program.layout.start_of(owner)
            return Range(advance(start, owner.text, place[0]), advance(start, owner.text, place[1]))

        return Diagnostic(
            located(finding.place),
            finding.severity,
            finding.code,
            finding.phase,
            finding.message,
            tuple([Related(located(place), message) for place, message in finding.related]),
            tuple(map(located, finding.suspects)),
            finding.faded,
        )

    def _changed(self, definition: Definition) -> None:
        troubled = definition.is_troubled
        self._errors.set(definition, troubled)
        self._warnings.set(definition, not troubled and definition.item is not None)

    def _deleted(self, definition: Definition) -> None:
        self._errors.set(definition, False)
        self._warnings.set(definition, False)


class _Ledger:
    """The definitions that may have findings of one severity, in source order."""

    def __init__(self, program: Program, examine: Callable[[Inquiry], list[Finding]]) -> None:
        self._program = program
        self._examine = examine
        self._ordered: list[Definition] = []
        self._results: dict[Definition, tuple[Inquiry, list[Finding]] | None] = {}

    def clear(self) -> None:
        self._ordered.clear()
        self._results.clear()

    def set(self, definition: Definition, listed: bool) -> None:
        if listed and definition not in self._results:
            insort(self._ordered, definition, key=ORDER)
            self._results[definition] = None
        elif not listed and definition in self._results:
            del self._ordered[bisect_left(self._ordered, definition.order, key=ORDER)]
            del self._results[definition]

    def first(self, limit: int | None) -> Found:
        found: Found = []
        groups: set[str | None] = set()
        kept: list[Definition] = []
        examined = 0
        for definition in self._ordered:
            if limit is not None and len(found) >= limit:
                break
            examined += 1
            findings = self._findings(definition)
            if findings or definition.is_troubled:
                kept.append(definition)
            else:
                del self._results[definition]
            for finding in findings:
                if finding.group is None or finding.group not in groups:
                    groups.add(finding.group)
                    found.append((definition, finding))
        self._ordered[:examined] = kept
        return found

    def _findings(self, definition: Definition) -> list[Finding]:
        result = self._results[definition]
        if result is None or not result[0].is_current():
            inquiry = Inquiry(self._program, definition)
            try:
                findings = self._examine(inquiry)
            except Exception as fault:  # it costs this definition, and no other
                findings = [_fault(definition, fault)]
            result = self._results[definition] = inquiry, findings
        return result[1]


def _fault(definition: Definition, fault: Exception) -> Finding:
    node = definition.item or Name(0, 0, "")
    return describe(Violation(node, Rule.INTERNAL, f"{type(fault).__name__}: {fault}"), Printer())
