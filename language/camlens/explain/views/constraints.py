"""Inference in two halves: write down all the equations, then solve them."""

from __future__ import annotations

from camlens.explain.document import Line, Row, Section, View, folded, line
from camlens.explain.equations import Demand, Stage, System
from camlens.explain.notation import Notation, failure_verdict, solution_section
from camlens.explain.recording import Generalisation, Goal
from camlens.explain.rules import MEANINGS, rule_of
from camlens.explain.terms import Term
from camlens.explain.trace import Trace, cut_notice
from camlens.explain.views.schemes import Schemes
from camlens.syntax import tree

FIRST_STAGES = 15
LAST_STAGES = 5


def constraints(trace: Trace) -> View:
    system = System(trace.recording)
    writer = _Writer(trace, system)
    sections = writer.stages()
    last = system.stages[-1] if system.stages else Stage()
    if last.failed:
        step = last.steps[-1]
        number = sum(len(stage.demands) for stage in system.stages[:-1]) + step.origin + 1
        place = trace.range(last.demands[step.origin].node)
        verdict = failure_verdict(line(f"In equation ({number}), "), step, writer.notation, place)
        return View("constraints", sections, verdict)
    if not trace.recording.failure and not system.cut:
        sections.append(writer.result())
    return View("constraints", sections + cut_notice(system.cut), trace.verdict(writer.notation))


class _Writer:
    def __init__(self, trace: Trace, system: System) -> None:
        self.notation = Notation()
        self._trace = trace
        self._system = system
        self._depths = trace.recording.depths()
        self._explained: set[str] = set()  # the rules that a legend has had
        self._numbered = 0  # the equations of earlier stages
        self._solved = 0  # and their bindings

    def stages(self) -> list[Section]:
        stages = self._system.stages
        hidden = range(FIRST_STAGES, len(stages) - LAST_STAGES)
        sections = []
        for index, stage in enumerate(stages):
            suffix = f", part {index + 1}" if len(stages) > 1 else ""
            if index not in hidden:
                sections += [each for each in self._stage(stage, suffix) if each.rows]
            elif index == hidden[0]:
                note = line(f"Parts {index + 1} to {hidden[-1] + 1} are left out here.")
                sections.append(Section("cut", line("Further lets"), note))
            self._numbered, self._solved = self._numbered + len(stage.demands), stage.solved
        return sections

    def result(self) -> Section:
        """The types of the whole, of the names that it binds, and of each instance."""
        schemes = Schemes(self.notation, self._system.value)

        def row(entry: tuple[Goal, Term]) -> Row:
            goal, found = entry
            cells = [self._trace.code(goal.node), self.notation.term(found), schemes.term(found)]
            return Row(cells, self._trace.range(goal.node))

        asked = self._trace.subject.asked
        entries = [
            (goal, found)
            for stage in self._system.stages
            for goal, found in stage.types.items()
            if goal.node in asked
            or type(goal.node) is tree.VariablePattern
            or (goal.instance and goal.instance.fresh)
        ]
        entries.sort(key=lambda entry: entry[0].node in asked)
        columns = ("Code", "Type", "Becomes")
        note = line("It is the most general solution, so this gives the principal type.")
        return Section("result", line("The solution applied"), note, columns, folded(entries, row))

    def _stage(self, stage: Stage, suffix: str) -> list[Section]:
        origins = [
            (number, self._trace.range(demand.node))
            for number, demand in enumerate(stage.demands, self._numbered + 1)
        ]
        title, solution = line("Solution" + suffix), self._system.solution
        return [
            self._subexpressions(stage, suffix),
            self._equations(stage, suffix),
            solution_section(title, stage.steps, solution, self.notation, origins),
            self._generalisations(stage),
        ]

    def _subexpressions(self, stage: Stage, suffix: str) -> Section:
        schemes = self._schemes(self._solved)
        goals = [goal for goal in stage.types if not _repeats_its_parent(goal)]
        top = min((self._depths[goal] for goal in goals), default=0)

        def row(goal: Goal) -> Row:
            found, use = self.notation.term(stage.types[goal]), goal.instance
            origin: Line = ()
            if use and use.fresh:
                scheme = schemes.scheme_of(use, use.type)
                origin = line(scheme, " with ", schemes.copies(use))
            cells = [self._trace.code(goal.node), found, origin]
            return Row(cells, self._trace.range(goal.node), self._depths[goal] - top)

        note = "Each gets a preliminary type, with a new variable for what is not known yet."
        if stage is not self._system.stages[0]:
            note = "The solution so far is applied to all that follows."
        title, columns = line("Subexpressions" + suffix), ("Code", "Type", "Instance")
        return Section("subexpressions", title, line(note), columns, folded(goals, row))

    def _equations(self, stage: Stage, suffix: str) -> Section:
        def row(entry: tuple[int, Demand]) -> Row:
            number, (equation, goal, node) = entry
            cells = [line(f"({number})"), self.notation.equation(equation), line(rule_of(goal))]
            return Row([*cells, self._trace.code(node)], self._trace.range(node))

        rows = folded(list(enumerate(stage.demands, self._numbered + 1)), row)
        used = dict.fromkeys(rule_of(demand.goal) for demand in stage.demands)
        new = [rule for rule in used if rule in MEANINGS and rule not in self._explained]
        self._explained.update(new)
        legend = [line(f"{rule}: {MEANINGS[rule]}.") for rule in new]
        columns = ("Number", "Equation", "Rule", "Code")
        return Section("equations", line("Equations" + suffix), (), columns, rows, legend=legend)

    def _generalisations(self, stage: Stage) -> Section:
        schemes = self._schemes(stage.solved)

        def row(event: Generalisation) -> Row:
            cells = [schemes.generalised(event), schemes.reasons(event)]
            return Row(cells, self._trace.range(event.node))

        rows = folded(stage.generalisations, row)
        return Section("generalisation", line("Generalisation"), (), ("Scheme", "Why"), rows)

    def _schemes(self, solved: int) -> Schemes:
        return Schemes(self.notation, lambda term: self._system.value(term, solved))


def _repeats_its_parent(goal: Goal) -> bool:
    """The `x` of `(x : int)`."""
    annotated = goal.parent and type(goal.parent.node) is tree.AnnotatedPattern
    return bool(annotated) and type(goal.node) is tree.VariablePattern
