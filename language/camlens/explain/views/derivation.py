"""The typing derivation: the tree of goals, with all that inference found applied to it."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from camlens.explain.document import (
    Line,
    Piece,
    Row,
    Section,
    View,
    joined,
    line,
    notice,
    plain,
    symbol,
)
from camlens.explain.notation import COMMA, TURNSTILE, Notation, lettered
from camlens.explain.recording import Assumption, Constraint, Generalisation, Goal
from camlens.explain.rules import is_binder, rule_of
from camlens.explain.terms import Term, TooLarge
from camlens.explain.trace import Trace, cut_notice
from camlens.explain.views.schemes import Schemes
from camlens.syntax import tree
from camlens.syntax.walk import walk

MAX_JUDGEMENTS = 200
_WIDEST_ENVIRONMENT = 24  # past this, environments are given names


def derivation(trace: Trace) -> View:
    proof = Derivation(trace)
    failure = trace.recording.failure
    notation = Notation() if failure else Notation(lettered(_written_variables(trace)))
    rows: list[Row] = []
    cut = None if failure else trace.recording.cut
    writer = _Writer(trace, proof, notation)
    try:
        rows = writer.rows()
    except TooLarge as error:
        cut = str(error)
    title = "The derivation, as far as it goes" if failure else "Derivation"
    note = line("Each judgement follows from its premises by the rule that is named.")
    columns = ("Judgement", "Rule", "Condition")
    section = Section("derivation", line(title), note, columns, rows, "tree", writer.legend)
    return View("derivation", [section, *cut_notice(cut)], trace.verdict(notation))


class Derivation:
    """The goals that were reached. A pattern stands as one premise, with none of its own."""

    def __init__(self, trace: Trace) -> None:
        recording = trace.recording
        self._unifier = recording.unifier
        self._solved = recording.failure.solved if recording.failure else None
        self._reached = {e: None for e in recording.until_failure() if isinstance(e, Goal)}
        self.roots = self._shown([g for g in self._reached if g.parent not in self._reached])
        self.failed = recording.failure and self._holder(recording.failure.goal)

    def value(self, term: Term) -> Term:
        return self._unifier.apply(term, self._solved)

    def premises(self, goal: Goal) -> list[Goal]:
        if isinstance(goal.node, tree.Pattern):
            return []
        found = self._shown(goal.premises)
        return found if type(goal.node) is tree.Apply else sorted(found, key=lambda g: g.node.start)

    def _shown(self, goals: Sequence[Goal]) -> list[Goal]:
        return [goal for goal in goals if goal in self._reached and not _only_binds(goal.node)]

    def _holder(self, goal: Goal) -> Goal | None:
        """The nearest goal that the tree shows."""
        while goal.parent and (
            _only_binds(goal.node) or isinstance(goal.parent.node, tree.Pattern)
        ):
            goal = goal.parent
        return goal if goal in self._reached else next(reversed(self.roots), None)


class _Writer:
    def __init__(self, trace: Trace, proof: Derivation, notation: Notation) -> None:
        self.legend: list[Line] = []
        self._trace = trace
        self._proof = proof
        self._notation = notation
        self._schemes = Schemes(notation, proof.value)
        self._names: dict[Assumption, Line] = {}
        self._lets: dict[Goal, list[Generalisation]] = {}
        for event in trace.recording.until_failure():
            if isinstance(event, Generalisation):
                self._lets.setdefault(event.goal, []).append(event)

    def rows(self) -> list[Row]:
        opened = self._opened()
        listing = list(self._listing(self._proof.roots, opened, 0))
        for root in self._proof.roots:
            self._schemes.term(root.type)  # so that its variables come first in the alphabet
        environments = dict.fromkeys(goal.environment for goal, _ in listing if goal)
        short = all(len(plain(self._written(e))) <= _WIDEST_ENVIRONMENT for e in environments)
        write = self._written if short else self._abbreviated
        return [
            self._row(goal, depth, write) if goal else notice("(premises left out)", depth)
            for goal, depth in listing
        ]

    def _opened(self) -> set[Goal]:
        """The goals whose premises there is room for: those near the root, or near a failure."""
        opened: set[Goal] = set()
        goal = self._proof.failed
        while goal and len(opened) < MAX_JUDGEMENTS:
            opened.add(goal)
            goal = goal.parent
        queue = list(self._proof.roots)
        for goal in queue:
            if len(queue) < MAX_JUDGEMENTS:
                opened.add(goal)
                queue += self._proof.premises(goal)
        return opened

    def _listing(
        self, goals: list[Goal], opened: set[Goal], depth: int
    ) -> Iterator[tuple[Goal | None, int]]:
        """Conclusions first. None stands for premises that are left out."""
        for index, goal in enumerate(goals):
            if MAX_JUDGEMENTS // 4 <= index < len(goals) - 1:
                yield from [(None, depth)] if index == len(goals) - 2 else []
                continue
            yield goal, depth
            if goal in opened:
                yield from self._listing(self._proof.premises(goal), opened, depth + 1)
            elif self._proof.premises(goal):
                yield None, depth + 1

    def _row(self, goal: Goal, depth: int, write: Callable[[Assumption | None], Line]) -> Row:
        typing = line(self._trace.code(goal.node), symbol(" : "), self._schemes.term(goal.type))
        if not isinstance(goal.node, tree.Pattern):
            context = write(goal.environment)
            typing = line(context, symbol(" ") if context else (), TURNSTILE, typing)
        cells = [typing, line(rule_of(goal)), self._condition(goal)]
        return Row(cells, self._trace.range(goal.node), depth, goal is self._proof.failed)

    def _condition(self, goal: Goal) -> Line:
        failure = self._trace.recording.failure
        if goal is self._proof.failed and isinstance(failure, Constraint):
            left, right = map(self._proof.value, failure.equation)
            return line("needs ", self._notation.relation(left, "=", right))
        if goal is self._proof.failed:
            return line("no rule applies")
        if goal.instance and goal.instance.fresh:
            return line("instance of ", self._schemes.scheme_of(goal.instance, goal.instance.type))
        general = [event for event in self._lets.get(goal, ()) if event.quantified]
        return joined([self._schemes.generalised(event) for event in general], COMMA)

    def _written(self, latest: Assumption | None) -> Line:
        return joined([self._schemes.assumption(each) for each in latest or ()][::-1], COMMA)

    def _abbreviated(self, latest: Assumption | None) -> Line:
        if latest and latest not in self._names:
            parts: list[Line] = []
            seen = set()
            each: Assumption | None = latest
            while each and each not in self._names:
                if each.name not in seen:
                    seen.add(each.name)
                    parts.insert(0, self._schemes.assumption(each))
                each = each.outer
            parts[:0] = [self._names[each]] if each else []
            name = self._names[latest] = (Piece("variable", f"Γ{len(self._names) + 1}"),)
            self.legend.append(line(name, symbol(" = "), joined(parts, COMMA)))
        return self._names[latest] if latest else ()


def _written_variables(trace: Trace) -> set[str]:
    written = {f"'{n.text}" for n in walk(trace.subject.item) if type(n) is tree.TypeVariable}
    return written | trace.subject.rigid


def _only_binds(node: tree.Node) -> bool:
    return is_binder(node.pattern if type(node) is tree.AnnotatedPattern else node)
