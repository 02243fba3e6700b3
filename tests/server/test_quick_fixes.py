"""Quick fixes as an editor gets them."""

from lsprotocol import types as lsp


async def actions_for(editor, document, diagnostic):
    context = lsp.CodeActionContext([diagnostic], [lsp.CodeActionKind.QuickFix])
    params = lsp.CodeActionParams(document, diagnostic.range, context)
    return list(await editor.request(lsp.TEXT_DOCUMENT_CODE_ACTION, params))


async def test_a_fix_names_its_diagnostic_and_counts_columns_in_the_editors_units(editor):
    document = editor.open('let s = "é😀" + "!"\n')
    (diagnostic,) = await editor.diagnostics(document)
    (action,) = await actions_for(editor, document, diagnostic)
    assert (action.title, action.kind, action.is_preferred) == (
        "Change `+` to `^`",
        "quickfix",
        True,
    )
    assert [each.code for each in action.diagnostics] == ["type-clash"]
    plus = lsp.Range(lsp.Position(0, 17), lsp.Position(0, 18))
    assert list(action.edit.changes[document.uri]) == [lsp.TextEdit(plus, "^")]
    assert await editor.diagnostics(document) == [diagnostic]


async def test_warnings_and_syntax_errors_have_fixes_too(editor):
    document = editor.open("let rec double x = x * 2\nlet f c = if c thn 1 else 0\n")
    found = [await actions_for(editor, document, d) for d in await editor.diagnostics(document)]
    titles = [[action.title for action in actions] for actions in found]
    assert titles == [["Remove `rec`"], ["Change `thn` to `then`"]]


async def test_trying_a_fix_leaves_the_files_that_use_this_one_right(editor, tmp_path):
    (tmp_path / "middle.ml").write_text("let value = Base_file.A\n")
    base = editor.open("type t = A\nlet half = 1.0 / 2.0\n", tmp_path / "base_file.ml")
    assert await editor.diagnostics(editor.open("let v = Middle.value\n", tmp_path / "a.ml")) == []
    (diagnostic,) = await editor.diagnostics(base)
    assert await actions_for(editor, base, diagnostic)
    user = editor.open("let same = Middle.value = Base_file.A\n", tmp_path / "user.ml")
    assert await editor.diagnostics(user) == []
