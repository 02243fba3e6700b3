"""Past a limit a definition is refused, and long flat code is not nesting."""

import pytest

from camlens.limits import MAX_NESTING, MAX_TREE_HEIGHT
from camlens.syntax import parser
from camlens.syntax.parser import parse_expression, parse_pieces
from tests.syntax.fixtures import sketch


def refusal(text):
    """Why the first definition is refused. It keeps its name, and the next one is unharmed."""
    first, second = parse_pieces(text + "\nlet next = 1\n")
    assert sketch(first.item) == "(BrokenItem [x])"
    assert not second.slips
    (slip,) = first.slips
    assert slip.code == "too-complex"
    return slip.found


@pytest.mark.parametrize("closers", [0, 100_000])
def test_deep_parentheses_are_refused(closers):
    assert refusal("let x = " + "(" * 100_000 + "1" + ")" * closers) == "nesting"


def test_the_limit_on_nesting_is_exact():
    nested = "[" * MAX_NESTING + "]" * MAX_NESTING
    assert not parse_pieces(f"let x = {nested}")[0].slips
    assert refusal(f"let x = begin {nested} end") == "nesting"
    assert [slip.code for slip in parse_expression(f"({nested})")[1]] == ["too-complex"]


def test_an_endless_chain_is_refused():
    assert refusal("let x = 1" + "+1" * MAX_TREE_HEIGHT) == "chain"


def test_a_huge_definition_is_refused_without_reading_it_all(monkeypatch):
    monkeypatch.setattr(parser, "MAX_TOKENS", 1_000)
    assert refusal("let x =\n" + "let y = 1 in\n" * 1_000 + "y") == "size"


@pytest.mark.parametrize(
    ("link", "last"),
    [
        ("(1) + ", "1"),
        ("1 :: ", "[]"),
        ("f (); ", "()"),
        ("if a then b else ", "c"),
        ("let y = 1 in\n", "y"),
        ("(* (* *) *) ", "1"),
    ],
)
def test_flat_code_is_not_nesting(link, last):
    (piece,) = parse_pieces("let x = " + link * 2 * MAX_NESTING + last)
    assert not piece.slips


@pytest.mark.parametrize(
    "line",
    [
        *("let x = 1;", "let x =", "let x = (", "let x = (*", "let x = {|", "let x = [@a"),
        *("let x = 1 (* {| *)", "module m = struct", 'let x = "', "let x = );;", ") ;;"),
    ],
)
def test_a_mistake_on_every_line_is_read_in_linear_work(line):
    def work(count):
        return sum(piece.reach for piece in parse_pieces(f"{line}\n" * count))

    assert work(1_601) < 3 * work(801)


def test_a_long_broken_definition_keeps_its_name():
    (piece,) = parse_pieces("let x =\n" + "  let y = 1 in\n" * 10_000 + "  y )")
    assert sketch(piece.item.bindings[0].pattern) == "x"
    assert [slip.found for slip in piece.slips] == [")"]
