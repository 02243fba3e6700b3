import subprocess
import sys

DESCRIBE = """
import attrs
from lsprotocol import converters, types
converter = converters.get_converter()
message = {"range": {"start": {"line": 1, "character": 2}, "end": {"line": 3, "character": 4}}}
edit = converter.structure(message | {"newText": "x"}, types.TextEdit)
print(edit, edit == types.TextEdit(edit.range, "x"), converter.unstructure(edit))
for name, cls in sorted(types.ALL_TYPES_MAP.items()):
    if name[0] != "_" and isinstance(cls, type) and attrs.has(cls):
        print(name, [(field.name, field.type, field.default) for field in attrs.fields(cls)])
"""
LAZILY = """
from camlens_server.lsp.lazy_types import load_types_lazily
load_types_lazily()
from lsprotocol import types
assert type(vars(types.Hover)["__attrs_attrs__"]).__name__ == "_FirstLook"
"""


def test_lazy_types_are_the_usual_ones():
    usual, lazy = (
        subprocess.check_output([sys.executable, "-c", program], text=True).splitlines()
        for program in (DESCRIBE, LAZILY + DESCRIBE)
    )
    assert len(usual) > 500
    assert lazy == usual
