"""Every request, at any place, while a file is edited at random in each encoding."""

import random
from pathlib import Path

import pytest

from camlens.text.encodings import width
from tests.support.pipe import position, span

TOUR = (Path(__file__).parents[2] / "examples/tour.ml").read_text(encoding="utf-8")
KEYS = ["", "", "😀", "é", "\n", "(", ")", '"', "(* ", " *)", ".", " in ", "_", " 1", "List.", "|"]
AT_A_PLACE = [
    "hover",
    "definition",
    "typeDefinition",
    "documentHighlight",
    "completion",
    "signatureHelp",
    "prepareRename",
]
OF_THE_FILE = ["documentSymbol", "foldingRange", "semanticTokens/full"]
REFUSED = -32803


@pytest.mark.parametrize(("seed", "encoding"), [(0, "utf-8"), (1, "utf-16"), (2, "utf-32")])
def test_no_fault_and_the_same_diagnostics_as_a_new_file(start, seed, encoding):
    pipe = start()
    pipe.initialize({"general": {"positionEncodings": [encoding]}})
    wander(pipe, random.Random(seed), TOUR, encoding, steps=8)
    assert pipe.log() == ""


def wander(pipe, rng, text, encoding, steps, uri="untitled:edited", copy="untitled:new"):
    def place(offset):
        lines = text[:offset].split("\n")
        return len(lines) - 1, width(lines[-1], encoding)

    pipe.open(uri, text)
    for _ in range(steps):
        first = rng.randrange(len(text))
        last, key = first + rng.randrange(3), rng.choice(KEYS)
        pipe.edit(uri, place(first), place(last), key)
        text = text[:first] + key + text[last:]
        found = pipe.diagnostics(uri)
        assert "internal-error" not in [each["code"] for each in found], text
        assert str(found).replace(uri, copy) == str(pipe.diagnostics(pipe.open(copy, text))), text
        for method, params in requests(place(first + len(key)), place(first + 30), found):
            response = pipe.call(f"textDocument/{method}", textDocument={"uri": uri}, **params)
            assert "result" in response or response["error"]["code"] == REFUSED, (response, text)


def requests(here, later, diagnostics):
    at = {"position": position(*here)}
    yield from ((method, at) for method in AT_A_PLACE)
    yield from ((method, {}) for method in OF_THE_FILE)
    yield "references", at | {"context": {"includeDeclaration": True}}
    yield "rename", at | {"newName": "renamed"}
    yield "selectionRange", {"positions": [position(*here)]}
    yield "inlayHint", {"range": span((0, 0), later)}
    yield "codeAction", {"range": span(here, later), "context": {"diagnostics": diagnostics}}
