"""JSON. The fields are a promise, and docs/explain.md lists them."""

import json

from camlens.explain.document import Explanation, Row, Section, plain


def render(explanation: Explanation) -> str:
    view = explanation.views[0]
    result = {
        "title": plain(explanation.title),
        "view": view.name,
        "failure": view.verdict.failure,
        "message": plain(view.verdict.line),
        "sections": [_section(section, explanation) for section in view.sections],
    }
    about: dict[str, object] = {"substitution": explanation.substitution}
    if explanation.source:
        about = {"type": explanation.type, "range": explanation.exported(view.verdict.range)}
    return json.dumps({**about, **result}) + "\n"


def _section(section: Section, explanation: Explanation) -> dict[str, object]:
    return {
        "name": section.name,
        "title": plain(section.title),
        "note": plain(section.note),
        "rows": [_row(row, section, explanation) for row in section.rows],
        "legend": [plain(line) for line in section.legend],
    }


def _row(row: Row, section: Section, explanation: Explanation) -> dict[str, object]:
    if row.notice:
        return {"notice": plain(row.cells[0]), "depth": row.depth}
    keys = [column.lower() for column in section.columns]
    return {
        **dict(zip(keys, map(plain, row.cells), strict=True)),
        **{panel.name: [plain(line) for line in panel.lines] for panel in row.panels},
        "depth": row.depth,
        "range": explanation.exported(row.range),
        "failed": row.failed,
    }
