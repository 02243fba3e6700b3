"""Asking `ocamlc`, and reading the signatures that it prints."""

import functools
import re
import subprocess
import tempfile
from pathlib import Path

_ATTRIBUTE = re.compile(r"\(([\w.]+) \[@\w+\]\)|\[@@[^\]]*\]|!(?=')")
_KEYWORD = re.compile(
    r"(?<![\w'(.])(?<!\( )(module type|module|val|external|type|and|exception|sig|end)(?![\w'])"
)
_NAME = re.compile(r"(?:val|exception|module type|module) (\( \S+ \)|[\w']+)")
_TYPE_NAME = re.compile(r"(?:type|and) (?:nonrec )?(?:\(.*?\) |\S*['_]\S* (?=[a-z_]))?([\w']+)")


def ocamlc(text, *flags, name="program.ml"):
    """Run `ocamlc -i` on a text, with warnings off unless the flags turn them on."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, name).write_text(text, encoding="utf-8")
        return subprocess.run(
            ["ocamlc", "-i", "-w", "-a", "-alert", "-all", "-color", "never", *flags, name],
            cwd=folder,
            capture_output=True,
            encoding="utf-8",
            errors="replace",
            timeout=60,
            check=False,
        )


@functools.cache
def library_folder():
    return Path(subprocess.check_output(["ocamlc", "-where"], text=True).strip())


def declarations(signature):
    """A printed signature as (qualified name, one line) pairs, whatever its layout.

    Primitives count as plain values, and attributes and injectivity marks are dropped.
    """
    text = " ".join(_ATTRIBUTE.sub(r"\1", signature).split())
    pieces = _KEYWORD.split(text)
    found, path, owner = [], [], ""
    for keyword, rest in zip(pieces[1::2], pieces[2::2], strict=True):
        line = (keyword + rest).strip()
        if keyword == "external":
            line = "val" + re.sub(r' = ".*', "", rest).rstrip()
        if keyword == "sig":
            path.append(owner)
        elif keyword == "end":
            owner = path.pop()
            found.append((".".join([*path, owner]), line))
        elif match := _NAME.match(line) or _TYPE_NAME.match(line):
            owner = match[1] if keyword.startswith("module") else owner
            found.append((".".join([*path, match[1]]), line))
    return found
