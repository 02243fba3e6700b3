import pytest

from camlens.text.encodings import from_units, to_units

LINE = "aé😀\ud800z"
UNITS = {"utf-8": [0, 1, 3, 7, 10, 11], "utf-16": [0, 1, 2, 4, 5, 6], "utf-32": [0, 1, 2, 3, 4, 5]}


@pytest.mark.parametrize("encoding", UNITS)
def test_there_and_back(encoding):
    assert [to_units(LINE, column, encoding) for column in range(6)] == UNITS[encoding]
    assert [from_units(LINE, units, encoding) for units in UNITS[encoding]] == [*range(6)]


@pytest.mark.parametrize("encoding", UNITS)
def test_past_the_end_is_the_end(encoding):
    assert from_units(LINE, 99, encoding) == 5
    assert from_units("abc", 99, encoding) == 3


def test_inside_a_character_is_its_start():
    assert from_units(LINE, 3, "utf-16") == from_units(LINE, 6, "utf-8") == 2
