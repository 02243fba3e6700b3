"""The warnings of one definition that has no errors."""

from camlens.engine.inquiry import Inquiry
from camlens.errors.findings import Finding


def warnings_of(inquiry: Inquiry, ignored: frozenset[str]) -> list[Finding]:
    return []
