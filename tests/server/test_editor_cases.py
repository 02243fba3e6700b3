"""Kinds of fault that users of other language servers have met."""

import os

import pytest

from tests.support.pipe import PUBLISH, span

URI = "untitled:Untitled-1"


def hover(pipe, line, column):
    return pipe.ask("hover", URI, line, column)["contents"]["value"].split("\n")[0]


def errors(pipe):
    return [each for each in pipe.diagnostics(URI) if each["severity"] == 1]


def hints(pipe):
    whole = span((0, 0), (99, 0))
    return pipe.request("textDocument/inlayHint", textDocument={"uri": URI}, range=whole)


@pytest.mark.parametrize(("encoding", "column"), [("utf-8", 19), ("utf-16", 16), ("utf-32", 15)])
def test_columns_count_in_the_agreed_encoding(start, encoding, column):
    pipe = start()
    agreed = pipe.initialize({"general": {"positionEncodings": [encoding]}})["positionEncoding"]
    assert agreed == encoding
    pipe.open(URI, 'let s = "é😀" ^ 7')
    seven = span((0, column), (0, column + 1))
    assert [each["range"] for each in errors(pipe)] == [seven]
    pipe.edit(URI, (0, column), (0, column + 1), "s'")
    assert [each["code"] for each in errors(pipe)] == ["unbound-value"]
    pipe.edit(URI, (0, column), (0, column + 2), '""')
    assert errors(pipe) == []
    assert pipe.ask("hover", URI, 0, column)["range"] == span((0, column), (0, column + 2))


def test_astral_characters_on_an_earlier_line(pipe):
    pipe.open(URI, "(* 🐫🐫 *)\nlet v = 1")
    assert hover(pipe, 1, 4).endswith("int")
    assert pipe.ask("hover", URI, 1, 4)["range"] == span((1, 4), (1, 5))


def test_deleting_a_character_outside_ascii(pipe):
    pipe.open(URI, "(* n ≠ 0 *) let v = u")
    pipe.edit(URI, (0, 5), (0, 6), "")
    assert [each["range"] for each in errors(pipe)] == [span((0, 19), (0, 20))]


@pytest.mark.parametrize("character", "\f\v\x1c\x85\u2028\u2029")
def test_only_lf_crlf_and_cr_end_lines(pipe, character):
    pipe.open(URI, f"(* {character} *)\rlet a = 1\r\nlet b = 2\nlet c = 3")
    pipe.edit(URI, (2, 8), (2, 9), "true")
    assert errors(pipe) == []
    assert [hover(pipe, line, 4).split()[-1] for line in (1, 2, 3)] == ["int", "bool", "int"]


def test_an_edit_past_the_end_of_a_line_goes_before_the_cr(pipe):
    pipe.open(URI, "let a = 1\r\nlet b = 2")
    pipe.edit(URI, (0, 9), (0, 9), "0")
    pipe.edit(URI, (0, 99), (0, 99), "0")
    assert pipe.diagnostics(URI) == []
    assert pipe.ask("hover", URI, 0, 8)["range"] == span((0, 8), (0, 11))


def test_an_edit_past_the_end_of_the_text_or_backwards(pipe):
    pipe.open(URI, 'let a = "😀" let b = 2')
    pipe.edit(URI, (7, 0), (9, 0), ".5")
    assert hover(pipe, 0, 17).endswith("float")
    pipe.edit(URI, (0, 12), (0, 8), "()")
    assert errors(pipe) == []
    assert hover(pipe, 0, 4).endswith("unit")


def test_several_changes_in_one_message_and_a_whole_text(pipe):
    pipe.open(URI, "let a = 1")
    changes = [{"text": "\nlet b = 1"}, {"range": span((1, 8), (1, 9)), "text": "'c'"}]
    document = {"uri": URI, "version": 1}
    pipe.notify("textDocument/didChange", textDocument=document, contentChanges=changes)
    assert hover(pipe, 1, 4).endswith("char")


def test_a_tab_is_one_column(pipe):
    pipe.open(URI, "\tlet k = not 3")
    assert [each["range"] for each in errors(pipe)] == [span((0, 13), (0, 14))]


def test_a_byte_order_mark_in_the_text_is_blank(pipe):
    pipe.open(URI, "\ufefflet k = not 3")
    assert [each["range"] for each in errors(pipe)] == [span((0, 13), (0, 14))]


def test_a_name_inside_a_string_is_the_string(pipe):
    pipe.open(URI, 'let n = 1\nlet s = "n is big"')
    assert hover(pipe, 1, 9) == "string"
    assert pipe.ask("hover", URI, 1, 9)["range"] == span((1, 8), (1, 18))


def test_tuples_in_arrows_need_no_parentheses(pipe):
    pipe.open(URI, "let scale k (x, y) = (k * x, k * y)")
    assert hover(pipe, 0, 5).endswith("int -> int * int -> int * int")


def test_no_hint_or_annotation_where_one_is_written(pipe):
    pipe.open(URI, "let inc (n : int) = n + 1")
    assert [h for h in hints(pipe) if 8 <= h["position"]["character"] < 17] == []
    where = {"textDocument": {"uri": URI}, "range": span((0, 9), (0, 9))}
    actions = pipe.request("textDocument/codeAction", **where, context={"diagnostics": []})
    assert [action for action in actions if ": int" in str(action.get("edit"))] == []


def test_accepting_the_hints_keeps_the_type(pipe):
    pipe.open(URI, "let twice n = n * 2")
    accepted = 0
    while offered := [hint for hint in hints(pipe) if hint.get("textEdits")]:
        edits = [(e["range"]["start"], e["range"]["end"], e) for e in offered[0]["textEdits"]]
        for start, end, edit in sorted(edits, key=lambda e: -e[0]["character"]):
            pipe.edit(URI, start.values(), end.values(), edit["newText"])
        assert pipe.diagnostics(URI) == []
        assert hover(pipe, 0, 5).endswith("int -> int")
        accepted += 1
        assert accepted <= 2
    assert accepted == 2


def test_a_misspelt_keyword_costs_one_definition(pipe):
    pipe.open(URI, "let f c =\n  let a = 1 in\n  if c thn a else 0\nlet g = 2")
    assert [each["range"]["start"]["line"] for each in errors(pipe)] == [2]
    assert hover(pipe, 3, 4).endswith("int")


@pytest.mark.parametrize("text", ["(* todo *)\n)", "let rec", ""])
def test_next_to_nothing(pipe, text):
    pipe.open(URI, text)
    assert len(pipe.diagnostics(URI)) <= 1
    for line, column in (0, 0), (0, 4), (0, 7), (1, 0), (1, 1), (5, 5):
        pipe.ask("hover", URI, line, column)
    assert hints(pipe) == []


def test_an_unclosed_comment_is_reported_at_its_opener(pipe):
    pipe.open(URI, "let a = 1\n(* x (* y *)\nlet b = 2")
    assert [each["range"]["start"] for each in errors(pipe)] == [{"line": 1, "character": 0}]
    assert hover(pipe, 0, 4).endswith("int")


@pytest.mark.parametrize(
    ("body", "expected"),
    [
        ("[" + "1; " * 20_000 + "]", "int list"),
        ("1 + " * 5_000 + "1", "int"),
        ("1 :: " * 5_000 + "[]", "int list"),
        ("(); " * 5_000 + "true", "bool"),
    ],
    ids=["list", "sum", "cons", "sequence"],
)
def test_long_flat_code(pipe, body, expected):
    pipe.open(URI, "let v = " + body)
    assert pipe.diagnostics(URI) == []
    assert hover(pipe, 0, 4).endswith(expected)


def test_the_last_publication_is_for_the_last_version(pipe):
    pipe.open(URI, "let v = u")
    pipe.edit(URI, (0, 8), (0, 9), "1")
    assert pipe.sent(PUBLISH)[-1] == {"uri": URI, "version": 2, "diagnostics": []}


def test_closing_clears_the_diagnostics(pipe):
    assert pipe.diagnostics(pipe.open(URI, "let v = u")) != []
    pipe.close(URI)
    assert pipe.sent(PUBLISH) == [{"uri": URI, "diagnostics": []}]
    assert pipe.ask("hover", URI, 0, 4) is None


def test_a_lone_file_with_an_empty_path(start, tmp_path):
    pipe = start(env=os.environ | {"PATH": ""}, cwd=tmp_path)
    pipe.initialize(rootUri=None)
    for uri in (tmp_path / "no such folder" / "é 1.ml").as_uri(), URI, "git:/a%2Bb.ml?x", "file:":
        pipe.open(uri, "let v = List.length [u]")
        assert [each["code"] for each in pipe.diagnostics(uri)] == ["unbound-value"]


def test_a_binary_buffer_is_refused_until_it_is_text(pipe):
    pipe.open(URI, "\x7fELF\x02\x01\x01\0\0\0\0\0\nlet v = 1")
    assert [each["code"] for each in errors(pipe)] == ["binary-file"]
    assert pipe.ask("hover", URI, 1, 4) is None
    pipe.edit(URI, (0, 0), (1, 0), "")
    assert errors(pipe) == []
    assert hover(pipe, 0, 4).endswith("int")
