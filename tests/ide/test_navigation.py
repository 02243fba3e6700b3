import pytest

from camlens.ide.definitions import definition, type_definitions
from camlens.ide.references import references
from tests.support.marks import marked


@pytest.mark.parametrize(
    "text",
    [
        "let x = 1\nlet «x» = x + 1\nlet y = $0x",
        "let «x» = 1\nlet x = $0x + 1",
        "let f «x» = let g x = x in g $0x",
        "let rec «f» n = $0f n",
        "type a = A\ntype b = «A»\nlet v = $0A",
        "type a = «A»\ntype b = A\nlet v : a = $0A",
        "type p = { «x» : int }\nlet f r = r.$0x",
        "type p = { x : int }\nlet f «x» = { $0x }",
        "let f ~x = x\nlet g «x» = f ~$0x",
        "type «t» = int\nlet v : $0t list = []",
        "exception «E»\nlet f () = try 1 with $0E -> 2",
        "module «M» = struct let v = 1 end\nlet w = $0M.v",
        "module M = struct let «v» = 1 end\nopen M\nlet w = $0v",
        "module M = struct let «v» = 1 end\nmodule N = struct include M end\nlet w = N.$0v",
        "module type «S» = sig end\nmodule M : $0S = struct end",
        "module F («X» : sig val n : int end) = struct let m = $0X.n end",
        "module F (X : sig end) = struct let «n» = 1 end\nmodule M = F (Int)\nlet m = M.$0n",
        "let ( «+++» ) a b = a + b\nlet n = 1 $0+++ 2",
        "let «n» = 1\nlet f x = if $0n > x then\n",
    ],
)
def test_definition(text):
    document, cursor, [target] = marked(text)
    assert definition(document, cursor) == (document, target)


@pytest.mark.parametrize(
    ("text", "file", "name"),
    [("let f = List.$0map", "list.mli", "map"), ("let f = $0succ", "stdlib.mli", "succ")],
)
def test_definition_in_the_library(text, file, name):
    document, cursor, _ = marked(text)
    path, (start, end) = definition(document, cursor)
    assert path.name == file
    assert path.read_text().splitlines()[start.line][start.column : end.column] == name


@pytest.mark.parametrize("text", ["let v = $0nowhere", "let v = $01", "let v : $0int = 1", "$0"])
def test_no_definition(text):
    document, cursor, _ = marked(text)
    assert definition(document, cursor) is None


@pytest.mark.parametrize(
    "text",
    [
        "type «t» = A\nlet v = [A]\nlet w = $0v",
        "type «a» = A\ntype «b» = B\nlet $0f A = B",
        "type «t» = A\nlet r = ref None\nlet () = r := Some A\nlet o = $0(!r)",
        "type «t» = $0A",
        "let n = $01",
    ],
)
def test_type_definition(text):
    document, cursor, targets = marked(text)
    assert [location.range for location in type_definitions(document, cursor)] == targets


@pytest.mark.parametrize(
    "text",
    [
        "let «$0x» = 1\nlet f x = x\nlet y = «x» + «x»\nlet x = «x»\nlet z = x",
        "let f = function («x», 0) | (0, «x») -> «$0x» | _ -> 0",
        "type t = «A» | B\nlet f = function «$0A» -> B | B -> «A»",
        "type t = { «$0x» : int }\nlet f { «x» } = { «x» }.«x»",
        "type «$0t» = N | C of «t»\nlet v : «t» = N",
        "module «M» = struct let v = 1 end\nopen «$0M»\nlet w = «M».v",
        "module M : sig val «v» : int end = struct let «$0v» = 1 end\nlet w = M.«v»",
        "let a = List.«$0map»\nopen List\nlet b = «map»\nlet c = Array.map",
    ],
)
def test_references(text):
    document, cursor, wanted = marked(text)
    found = references(document, cursor)
    assert [document.range_of(each.definition, each.name) for each in found] == wanted
