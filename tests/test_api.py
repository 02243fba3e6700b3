"""The public Python interface."""

import doctest
from pathlib import Path

import pytest

import camlens
from camlens import Position, Range, Severity


def test_a_text_is_analysed_edited_and_asked():
    analysis = camlens.analyse('let n = 1\nlet s = n ^ "!"\n')
    [error] = analysis.diagnostics()
    assert (error.code, error.severity) == ("type-clash", Severity.ERROR)
    analysis.edit(Range(Position(0, 8), Position(0, 9)), '"one"')
    assert analysis.text.startswith('let n = "one"\n')
    assert analysis.diagnostics() == []
    assert [(value.name, value.type) for value in analysis.values()] == [
        ("n", "string"),
        ("s", "string"),
    ]
    assert analysis.type_at(Position(1, 10)) == "string -> string -> string"
    assert analysis.type_at(Position(1, 0)) is None


def test_every_exported_name_exists_and_no_other():
    assert [getattr(camlens, name).__name__ for name in camlens.__all__] == camlens.__all__
    with pytest.raises(AttributeError):
        _ = camlens.Document


def test_the_example_in_the_docs():
    page = Path(__file__).parents[1] / "docs" / "python.md"
    failed, attempted = doctest.testfile(str(page), module_relative=False)
    assert (failed, attempted) == (0, 7)
