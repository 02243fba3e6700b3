"""Checking a definition as a proposal would leave it, without changing anything."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import NamedTuple

from camlens.engine.definition import Definition
from camlens.engine.inquiry import Inquiry
from camlens.errors.findings import Proposal
from camlens.errors.mistakes.editing import applied
from camlens.errors.problems import Problem
from camlens.infer.checker import Checker
from camlens.syntax import tree
from camlens.syntax.parser import parse_pieces
from camlens.syntax.slips import Edit
from camlens.types.entries import Entry


class Fault(NamedTuple):
    """An error, in enough detail to know it again after an edit."""

    kind: Hashable
    start: int
    end: int


def cures(inquiry: Inquiry, proposal: Proposal, problems: Sequence[Problem]) -> bool:
    """Whether these problems of the inquiry's definition go, and no other comes.

    The proposal may change that definition, or one that it uses directly.
    """
    definition, owner = inquiry.definition, proposal.owner
    assert isinstance(owner, Definition)
    remaining, provided = _recheck(inquiry, owner, proposal.edits)
    if remaining is None or (owner is not definition and (remaining or not definition.item)):
        return False
    edits = proposal.edits
    if owner is not definition and definition.item:
        used = {k: e for k, e in provided.items() if _comes_from(definition, k, owner)}
        remaining, edits = _check(inquiry, definition, definition.item, used, 0)[0], ()
    cured = set(_faults(problems, 0))
    others = [each for each in _faults(definition.analysis.problems, 0) if each not in cured]
    return are_among(remaining, others, edits)


def are_among(after: Iterable[Fault], before: Iterable[Fault], edits: Sequence[Edit]) -> bool:
    """Whether each fault after the edits is one of those before. One end of it may have changed."""
    left = [Fault(kind, _moved(start, edits), _moved(end, edits)) for kind, start, end in before]
    for kind, start, end in after:
        same = (old for old in left if old.kind == kind and (old.start == start or old.end == end))
        if (old := next(same, None)) is None:
            return False
        left.remove(old)
    return True


def _recheck(
    inquiry: Inquiry, owner: Definition, edits: tuple[Edit, ...]
) -> tuple[list[Fault] | None, dict[str, Entry]]:
    """No faults at all means that it does not parse. A `;;` may make two definitions of one."""
    faults: list[Fault] = []
    provided: dict[str, Entry] = {}
    offset = 0
    for piece in parse_pieces(applied(owner.text, edits), owner.context):
        if any(slip.code != "typed-hole" for slip in piece.slips):
            return None, {}
        if piece.item is not None:
            found, entries = _check(inquiry, owner, piece.item, provided, offset)
            faults += found
            provided.update(entries)
        offset += len(piece.text)
    return faults, provided


def _check(
    inquiry: Inquiry, place: Definition, item: tree.Item, assumed: Mapping[str, Entry], offset: int
) -> tuple[list[Fault], dict[str, Entry]]:
    view = inquiry.view(place)
    view.reads.update(assumed)
    analysis = Checker(view).run(item)
    for key in assumed:  # they are not what the program holds, so the inquiry must not keep them
        del view.reads[key]
    return _faults(analysis.problems, offset), analysis.provides


def _comes_from(reader: Definition, key: str, provider: Definition) -> bool:
    return key in reader.reads and reader.reads[key] is provider.analysis.provides.get(key)


def _faults(problems: Iterable[Problem], offset: int) -> list[Fault]:
    return [Fault(type(p), offset + p.node.start, offset + p.node.end) for p in problems]


def _moved(offset: int, edits: Sequence[Edit]) -> int:
    before = (edit for edit in edits if edit[1] <= offset)
    return offset + sum(len(text) - (end - start) for start, end, text in before)
