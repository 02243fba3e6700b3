"""Choosing the record type that some field names belong to."""

from __future__ import annotations

from typing import TYPE_CHECKING

from camlens.errors.problems import Rule
from camlens.infer import names
from camlens.syntax import tree
from camlens.types.entries import FIELD, Entry, Field
from camlens.types.terms import Type

if TYPE_CHECKING:
    from camlens.infer.checker import Checker


def find_fields(
    c: Checker, labels: list[tree.Name], expected: Type, complete: bool
) -> list[Field | None]:
    """The field for each label, all of one record, or None where that is an error.

    The expected type decides. Failing that, it is the latest record that has all these fields,
    and no others if the list is `complete`.
    """
    qualified = [names.members_of(c, label.qualifier) for label in labels]
    members = next((each for each in qualified if each is not None), None)
    look_up = c.env.find if members is None else members.get
    entries = [look_up(FIELD + label.text) for label in labels]

    declaration = names.declaration_of(expected)
    known = declaration.fields if declaration else None
    if known is not None and any(label.text in known for label in labels):
        record = known
    else:
        record = _likeliest(c, labels, entries, complete, members is None)

    found: list[Field | None] = []
    seen = set()
    for label, entry in zip(labels, entries, strict=True):
        field = record.get(label.text) if entry or members is None else None
        if field is None and entry is None:
            names.report_unbound(c, label, FIELD, members, expected if known else None)
        elif field is None and type(entry) is Field:
            c.violate(label, Rule.MIXED_FIELDS, label.text)
        elif label.text in seen:
            c.violate(label, Rule.FIELD_TWICE, label.text)
        if used := field or entry:
            c.uses[label] = used
        seen.add(label.text)
        found.append(field)
    return found


def _likeliest(
    c: Checker, labels: list[tree.Name], entries: list[Entry | None], complete: bool, in_scope: bool
) -> dict[str, Field]:
    latest = next((entry for entry in entries if type(entry) is Field), None)
    if latest is None:
        return {}
    texts = {label.text for label in labels}

    def fit(record: dict[str, Field]) -> tuple[int, bool]:
        return len(texts & record.keys()), not complete or len(record) == len(texts)

    record = latest.record.head.fields or {}
    if fit(record) == (len(texts), True):
        return record
    others = c.env.find_all(FIELD + latest.name) if in_scope else entries
    return max((e.record.head.fields or {} for e in others if type(e) is Field), key=fit)
