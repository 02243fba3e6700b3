"""The warnings of one definition that has no errors."""

from camlens.engine.advice import scene_of
from camlens.engine.inquiry import Inquiry
from camlens.errors.findings import Finding
from camlens.errors.warning_wording import describe_concern
from camlens.infer.warnings import concerns


def warnings_of(inquiry: Inquiry, ignored: frozenset[str]) -> list[Finding]:
    definition = inquiry.definition
    if definition.item is None:
        return []
    return [
        describe_concern(concern, scene_of(inquiry), inquiry.printer())
        for concern in concerns(definition.item, definition.analysis)
        if concern.code not in ignored
    ]
