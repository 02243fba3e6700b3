"""What to tell the user about a conflict."""

from dataclasses import replace

from camlens.engine.inquiry import Inquiry
from camlens.errors.conflicts import Conflict
from camlens.errors.findings import Finding, place_of
from camlens.errors.wording import describe


def finding_for(inquiry: Inquiry, conflict: Conflict) -> Finding:
    finding = describe(conflict.problem, inquiry.printer())
    if finding.place.owner is not None:
        return finding
    suspects = tuple(place_of(each.node, each.owner) for each in conflict.suspects)
    return replace(finding, place=place_of(conflict.node, conflict.owner), suspects=suspects)
