"""What is kept of broken code. test_messages has what is said about it."""

import pytest

from camlens.syntax import tree
from camlens.syntax.parser import parse_pieces
from camlens.syntax.walk import path_to, same_shape
from tests.syntax.fixtures import located_slips, sketch
from tests.syntax.fuzz import HERE


@pytest.mark.parametrize(
    ("text", "binding"),
    [
        ("let", "? ?"),
        ("let rec f x", "f [x] ?"),
        ("let f x = x +", "f [x] (+ x ?)"),
        ("let f x = List.", "f [x] List.?"),
        ("let f r = (r.", "f [r] (GetField r ?)"),
        ("let f x = g (", "f [x] (g ?)"),
        ("let f x = if x", "f [x] (If x ? ?)"),
        ("let f x = match x with y", "f [x] (Match x [(Case y ?)])"),
        ("let f x = let y = x in", "f [x] (Let [(Binding y x)] ?)"),
        ("let f x = let y = in y", "f [x] (Let [(Binding y ?)] y)"),
        ("let f x = {", "f [x] (Record [(FieldValue ? ? True)])"),
        ("let f (x : ", "f [(AnnotatedPattern x ?)] ?"),
        ("let f = function n + k -> k", "f (Function [(Case (BrokenPattern [n k]) k)])"),
        ("let f x = g x \\ 2", "f [x] (Broken [g x 2])"),
        ("let f x = (* to do", "f [x] ?"),
    ],
)
def test_a_half_typed_definition_keeps_its_parts(text, binding):
    broken, after = parse_pieces(text + "\nlet next = 1")
    assert sketch(broken.item.bindings) == f"[(Binding {binding})]"
    assert len(broken.slips) == 1
    assert (after.text, after.slips) == ("let next = 1", [])


@pytest.mark.parametrize(
    "text", ["let f x = $", "let f x =\n  $\nlet g = 1", "let f x = let y = $ in y", "let f x = ($"]
)
def test_missing_code_covers_the_cursor(text):
    piece = parse_pieces(text.replace("$", ""))[0]
    assert isinstance(path_to(piece.item, text.index("$"))[-1], tree.Broken)


def test_typing_a_definition_harms_no_other():
    before, after = "let first = 1\n", "\nlet second x =\n  x\ntype t = A\n"
    others = [piece.item for piece in parse_pieces(before + after)]
    for text in (HERE / "constructs.txt").read_text(encoding="utf-8").split("\n\n")[:13]:
        for length in range(len("exception"), len(text)):
            first, *_, second, third = parse_pieces(before + text[:length] + after)
            assert all(map(same_shape, others, [first.item, second.item, third.item])), text[
                :length
            ]


def test_a_broken_definition_in_a_module_ends_at_its_neighbour_or_the_module_s_end():
    lines = ["module M = struct\n", "  let a = (1\n", "  let b = 2\n", "  let c = [\n", "end\n"]
    pieces = parse_pieces("".join(lines))
    assert [piece.text for piece in pieces] == lines
    assert [len(piece.slips) for piece in pieces] == [0, 1, 0, 1, 0]


def test_a_broken_signature_keeps_its_other_items():
    (piece,) = parse_pieces("module type S = sig\nval a :\nval b : _\nend")
    items = "[(ValueDeclaration a ?) (ValueDeclaration b (AnyType))]"
    assert sketch(piece.item.type.items) == items


def test_independent_mistakes_are_each_reported():
    text = "let f xs =\n  let a = in\n  let b = (1 in\n  match xs with\n  | x:_ -> a + b"
    codes = [slip.code for _, slip in located_slips(text)]
    assert codes == ["missing-code", "unclosed-bracket", "wrong-token"]


def test_a_token_that_a_repair_made_up_is_not_blamed():
    text = "let f to M.x function*/\n| Left _ | function\n false\n M.x || Right _ -> true"
    assert [slip.found for _, slip in located_slips(text)] == ["to"]


def test_a_string_of_several_lines_is_not_blamed_for_a_later_mistake():
    ((_, slip),) = located_slips('let s = f "one\ntwo" (1 +)')
    assert slip.code == "missing-code"


def test_an_unclosed_comment_is_reported_at_its_opener():
    pieces = parse_pieces("let a = 1\n(* x (* y *)\nlet b = 2")
    assert [len(piece.slips) for piece in pieces] == [0, 1]
    assert (pieces[1].slips[0].start, pieces[1].slips[0].code) == (0, "unclosed-comment")
