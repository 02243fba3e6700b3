"""Setting camlens's answer beside the compiler's."""

import re
from dataclasses import dataclass
from pathlib import Path

import camlens.stdlib
from camlens.engine.document import Document
from tests.support.compiler import declarations, ocamlc

SIGNATURES = Path(camlens.stdlib.__file__).with_name("signatures")
NEWER_NAMES = {
    name
    for path in SIGNATURES.glob("*.mli")
    for name in re.findall(
        r"^ *(?:val|type|exception|module) (?:\(.*?\) )?([\w']+).*(?:\[@@since|: sig$)",
        path.read_text(encoding="utf-8"),
        re.MULTILINE,
    )
}
# Where the two print one type differently on purpose; docs/conformance.md lists these.
_SPELLING = re.compile(
    r"/\d+|CamlinternalFormatBasics\.|(?<==)\s+\|(?= [A-Z(\[])|(?<=private)\s+\|"
)


@dataclass(frozen=True)
class Outcome:
    kind: str
    detail: str = ""

    @property
    def disagrees(self):
        return self.kind not in (
            "same types",
            "both reject",
            "outside the dialect",
            "newer library",
        )


def compare(text):
    theirs = ocamlc(text)
    document = Document(text)
    errors = [found for found in document.diagnostics() if found.severity == 1]
    for phase, kind in (("internal", "internal fault"), ("dialect", "outside the dialect")):
        if messages := [error.message for error in errors if error.phase == phase]:
            return Outcome(kind, "\n".join(dict.fromkeys(messages)))
    if theirs.returncode != 0:
        lacking = re.search(
            r"(?:Unbound value \S*?|The value `)([\w']+?)(?:\n|' is)", theirs.stderr
        )
        if not errors and lacking and lacking[1] in NEWER_NAMES:
            return Outcome("newer library")
        return (
            Outcome("both reject")
            if errors
            else Outcome("missed error", theirs.stderr.strip()[:600])
        )
    if errors:
        return Outcome("false error", f"{errors[0].range}: {errors[0].message}")
    detail = difference(document.signature_text(), theirs.stdout)
    return Outcome("different types", detail) if detail else Outcome("same types")


def difference(ours, theirs):
    """The first declaration on which two printed signatures differ."""
    expected = declarations(_SPELLING.sub("", theirs))
    names = {name for name, _ in expected}
    found = [
        (name, line)
        for name, line in declarations(_SPELLING.sub("", ours))
        if name in names or NEWER_NAMES.isdisjoint(name.split("."))
    ]
    nothing = [("", "nothing more")]
    for left, right in zip(found + nothing, expected + nothing, strict=False):
        if left != right:
            return f"camlens: {left[1]}\nocamlc:  {right[1]}"
    return ""
