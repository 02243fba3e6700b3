"""The slice of a problem: each piece of code that takes the problem with it when it goes."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from camlens.errors.blame.outline import Outline
from camlens.errors.blame.trials import (
    Cut,
    Key,
    Replacements,
    Source,
    Trial,
    disagreements,
    key_of,
    schemes_after,
)
from camlens.errors.problems import Clash, Problem, Reason
from camlens.infer.checker import Analysis
from camlens.syntax import tree
from camlens.types.entries import Value

MAX_WORK = 30_000  # nodes that all the trials of one definition may check
_MAX_CANDIDATES = 48  # for one problem
_MAX_SIZE = 40  # nodes in a candidate: to underline more says little
_MAX_EARLIER = 3  # definitions searched for one problem
_MAX_EARLIER_SIZE = 200  # nodes in each
_FEW = 4  # more siblings than this are ruled out by halves

# These take any type, or state the one that is meant.
_NEVER_WRONG = (
    tree.VariablePattern, tree.Wildcard, tree.Hole, tree.Annotated, tree.AnnotatedPattern,
)  # fmt: skip


@dataclass(frozen=True, slots=True, eq=False)
class Case:
    """A failing definition, whose analysis was made with `replacements`."""

    source: Source
    replacements: Replacements
    earlier: Callable[[Value], Source | None]  # a value's definition, if that may be suspected


@dataclass(slots=True, eq=False)
class Outcome:
    """What a trial found. `problems` and `analysis` are those of the failing definition."""

    problems: dict[Key, Problem]
    analysis: Analysis
    altered: Analysis  # of the definition that was altered, which may be an earlier one
    replacements: Replacements


@dataclass(slots=True, eq=False)
class Candidate:
    node: tree.Node
    outline: Outline  # of its definition
    without: Outcome  # with a hole in its place
    apart: Outcome  # with it checked, but cut off from its place
    reason: Reason  # for what its place needs
    clash: Clash | None  # between it and its place, if that is all there is to the problem


class Slicer:
    """Slices the problems of one definition in turn, within one budget."""

    def __init__(self, case: Case) -> None:
        self.outline = Outline(case.source)
        self.problems = disagreements(case.source.analysis.problems)
        self._replacements = case.replacements
        self._earlier = case.earlier
        self._outlines: dict[tree.Item, Outline] = {}
        self._settled: list[tree.Node] = []
        self._work = 0

    @property
    def is_spent(self) -> bool:
        return self._work + 4 * self.outline.size[self.outline.source.item] > MAX_WORK

    def slice(self, problem: Problem) -> list[Candidate]:
        """Nearest first, so that a spent budget costs the least likely."""
        outline, key = self.outline, key_of(problem)
        found: list[Candidate] = []
        path = list(outline.around(problem.node))
        for node in path[:-1]:
            if outline.size[node] > _MAX_SIZE or self.is_spent:
                break
            if not isinstance(node, _NEVER_WRONG):
                found.append(self._candidate(outline, node, key))
        passed = set(path)
        beside = ([part for part in outline.parts[node] if part not in passed] for node in path)
        self._search(outline, beside, key, found)
        for other in self._suspected_definitions(found):
            self._search(other, [other.parts[other.source.item]], key, found)
        return found

    def settle(self, blamed: Candidate) -> None:
        """Go on as if it had been put right."""
        self._settled.append(blamed.node)
        self._replacements = blamed.without.replacements
        self.problems = blamed.without.problems

    def run(
        self,
        outline: Outline,
        holes: Iterable[tree.Node] = (),
        cut: Cut | None = None,
        checker: Callable[..., Trial] = Trial,
    ) -> Outcome:
        """Check the failing definition, after the earlier one if that is what is altered."""
        replacements, left_out = self._replacements, {*self._settled, *holes}

        def check(source: Source) -> Analysis:
            self._work += (outline if source is outline.source else self.outline).size[source.item]
            return checker(source.surroundings, replacements, left_out, cut).run(source.item)

        analysis = altered = check(outline.source)
        problems = altered.problems
        if outline is not self.outline:
            replacements = {**replacements, **schemes_after(outline.source, altered)}
            analysis = check(self.outline.source)
            problems = [*problems, *analysis.problems]
        return Outcome(disagreements(problems), analysis, altered, replacements)

    def _search(
        self, outline: Outline, roots: Iterable[list[tree.Node]], key: Key, found: list[Candidate]
    ) -> None:
        """If the problem survives a hole, it survives any hole inside that one."""
        for root in roots:
            pending = deque([root])
            while pending:
                if self.is_spent or len(found) >= _MAX_CANDIDATES:
                    return
                group = [node for node in pending.popleft() if self._may_hold_mistake(node)]
                if len(group) > _FEW:
                    if key not in self.run(outline, group).problems:
                        pending += group[: len(group) // 2], group[len(group) // 2 :]
                elif len(group) > 1:
                    pending += ([node] for node in group)
                elif group and self._examine(outline, group[0], key, found):
                    pending.append(outline.parts[group[0]])

    def _may_hold_mistake(self, node: tree.Node) -> bool:
        is_blank = isinstance(node, tree.VariablePattern | tree.Wildcard | tree.Hole)
        return not is_blank and node not in self._settled

    def _examine(self, outline: Outline, node: tree.Node, key: Key, found: list[Candidate]) -> bool:
        """Add the node if it is in the slice. True if its parts may be."""
        if isinstance(node, _NEVER_WRONG):
            return True
        if _is_whole(outline, node):
            candidate = self._candidate(outline, node, key)
            if key not in candidate.without.problems:
                found.append(candidate)
            return True
        without = self.run(outline, [node])
        if key in without.problems:
            return False
        if outline.size[node] <= _MAX_SIZE:
            found.append(self._candidate(outline, node, key, without))
        return True

    def _candidate(
        self, outline: Outline, node: tree.Node, key: Key, without: Outcome | None = None
    ) -> Candidate:
        cut = Cut(node)
        apart = self.run(outline, cut=cut)
        if without is None:
            without = apart if _is_whole(outline, node) else self.run(outline, [node])
        clash = None if key in apart.problems else cut.clash()
        return Candidate(node, outline, without, apart, cut.reason, clash)

    def _suspected_definitions(self, found: list[Candidate]) -> list[Outline]:
        """Those of the names in the slice."""
        outlines: list[Outline] = []
        for candidate in found:
            value = self.outline.entry_of(candidate.node)
            if type(value) is not Value or self.outline.binder_of(value):
                continue
            source = self._earlier(value)
            if source is None or len(source.analysis.types) > _MAX_EARLIER_SIZE:
                continue
            if source.item not in self._outlines:
                self._outlines[source.item] = Outline(source)
            if self._outlines[source.item] not in outlines:
                outlines.append(self._outlines[source.item])
        return outlines[:_MAX_EARLIER]


def _is_whole(outline: Outline, node: tree.Node) -> bool:
    """Whether cutting a node off is the same as leaving it out."""
    return isinstance(node, tree.Pattern) or not outline.parts[node]
