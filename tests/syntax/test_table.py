from itertools import islice
from pathlib import Path

import pytest

from camlens.syntax import generate
from camlens.syntax.lexer import tokens
from camlens.syntax.recovery.stacks import ACCEPTED, advance, ending
from camlens.syntax.table import ENTRIES
from tests.syntax.fuzz import HERE


@pytest.fixture(scope="module")
def generated():
    return generate.generate()


def test_the_table_is_that_of_the_grammar(generated):
    written = Path(generate.__file__).with_name("table.json").read_text(encoding="utf-8")
    is_current = generated[0] == written
    assert is_current, "run `python -m camlens.syntax.generate`"


def test_the_conflicts_are_the_known_ones(generated):
    assert generated[1] == (HERE / "conflicts.txt").read_text(encoding="utf-8").splitlines()


def test_every_prefix_of_a_definition_in_the_dialect_can_be_finished():
    text = (HERE / "constructs.txt").read_text(encoding="utf-8").split("let o = object")[0]
    start = stack = (ENTRIES["first_piece"], None)
    for kind, token in tokens(text):
        stack = advance(stack, kind)
        if stack is ACCEPTED:
            stack = start if kind == ";;" else advance(start, kind)
        *_, (_, finished) = [("", stack), *islice(ending(stack), 40)]
        assert advance(finished, "EOF") is ACCEPTED, text[: token.end][-80:]
