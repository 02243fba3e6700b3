"""The library's signature files say what the compiler's say."""

import re
import shutil
import subprocess
from pathlib import Path

import pytest

import camlens.stdlib
from tests.support.compiler import declarations, library_folder, ocamlc

FOLDER = Path(camlens.stdlib.__file__).with_name("signatures")
FILES = sorted(FOLDER.glob("*.mli"))
NEWER_ITEM = re.compile(
    r'^( *)[a-z].*(?:\n\1 .*)*(?:\n\1(?:end|\}))? \[@@since "[\d.]+"\]$', re.MULTILINE
)

# Where the dialect cannot say what the compiler's file says.
DIFFERENT = {
    "format": {"stag"},  # extensible
    "lazy": {"t"},  # goes through an internal module
    "pervasives": {"format6"},
    "printexc": {"t"},  # extensible
    "stdlib": {"format6"},  # a GADT
    "sys": {"Immediate64"},  # a GADT
    "unix": {"map_file"},  # Bigarray
}


def as_printed(text, name):
    """The declarations of a file, in the compiler's own layout."""
    result = ocamlc(text, *(["-nopervasives"] if name == "stdlib.mli" else []), name=name)
    assert result.returncode == 0, result.stderr
    return set(declarations(result.stdout))


def installed_declarations(module):
    for name in (f"{module}.mli", f"{module}.ml"):
        if (path := library_folder() / name).exists():
            text = path.read_text(encoding="utf-8")
            return as_printed(text.split("module Arg ")[0] if module == "stdlib" else text, name)
    return set()


@pytest.mark.compiler
@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_nothing_is_wrong_or_missing(path):
    ours = as_printed(NEWER_ITEM.sub("", path.read_text(encoding="utf-8")), path.name)
    differences = ours ^ installed_declarations(path.stem)
    assert {name.split(".")[0] for name, _ in differences} == DIFFERENT.get(path.stem, set())


@pytest.mark.compiler
def test_each_installed_module_has_our_signature():
    """Catches what printing hides: two different types that go by one name."""
    program = [
        f"module _ : sig {NEWER_ITEM.sub('', path.read_text(encoding='utf-8'))} end"
        f" = {path.stem[0].upper()}{path.stem[1:]}"
        for path in FILES
        if (library_folder() / path.name).exists()
    ]
    injective = re.sub(r"(type key\s+type \+?)'a t\n", r"\1!'a t\n", "\n".join(program))
    result = ocamlc(injective)
    assert result.returncode == 0, result.stderr


@pytest.mark.compiler
def test_newer_items_are_valid_signatures(tmp_path):
    names = [path.name for path in FILES if path.stem != "stdlib"]
    for name in names:
        shutil.copy(FOLDER / name, tmp_path)
    order = subprocess.check_output(["ocamldep", "-sort", *names], cwd=tmp_path, text=True)
    subprocess.run(["ocamlc", "-w", "-a", "-c", *order.split()], cwd=tmp_path, check=True)


def test_a_value_takes_one_line_and_its_description_the_line_above():
    described = set()
    for path in FILES:
        lines = [line.strip() for line in path.read_text(encoding="utf-8").splitlines()]
        for line, following in zip(lines, [*lines[1:], ""], strict=True):
            assert not line.endswith((":", "->")), (path.name, line)
            if line.startswith("(**"):
                assert line.endswith("*)") and following.startswith(("val ", "external "))
                described.add(line)
    assert len(described) >= 250
