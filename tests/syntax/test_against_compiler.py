"""The parser accepts what `ocamlc` does, and groups it the same way.

For a long run, set CAMLENS_SYNTAX_SAMPLES to more than the default.
"""

import os
import random
import re

import pytest

from camlens.syntax import tree
from camlens.syntax.parser import Context, parse_pieces
from camlens.syntax.walk import children
from tests.support.compiler import library_folder, ocamlc
from tests.syntax import fuzz
from tests.syntax.fixtures import located_slips

pytestmark = pytest.mark.compiler

SAMPLES = int(os.environ.get("CAMLENS_SYNTAX_SAMPLES", "150"))
# The compiler's parser lets these through for its type checker to refuse: `val x : t` in a
# program, `x <- 1`, and numbers with an unknown suffix.
LEFT_TO_THE_CHECKER = re.compile(r"val|<-|[0-9].*[g-zG-Z]")

INFIX = """+ - +. -. * / % mod land lor lsl asr ** @ @@ ^ :: = == <> != < <= > |> >>= && & || or , ;
    := $ += ## &&& ||| *> **> ^^"""
FORMS = {
    "E": [
        *(f"E {operator} E" for operator in INFIX.split()),
        *(
            "- E",
            "-. E",
            "+ E",
            "! A",
            "~- A",
            "!! A",
            "A A",
            "A A A",
            "f ~x: A A",
            "C A",
            "A",
            "A",
        ),
        *(
            "if E then E",
            "if E then E else E",
            "let ( P ) = E in E",
            "let* x , P = E in E",
            "lazy A",
        ),
        *("fun x -> E", "function P -> E | P -> E", "match E with P when E -> E | P -> E"),
        *("try E with P -> E", "assert A", "A .f <- E", "A .( E ) <- E", "let open M in E"),
    ],
    "A": ["x", "1", "2.", "( E )", "[ E ; E ]", "A .f", "A .( E )", "! A", "{ f = E ; g = E }"],
    "P": ["x", "-1", "C P", "P :: P", "P , P", "P | P", "P as y", "( P : T )", "exception P"],
    "T": ["int", "'a", "T list", "T * T", "T -> T", "l: T -> T", "( T , T ) t", "( T as 'b )"],
}
LEAVES = {"E": "x", "A": "y", "P": "z", "T": "int"}


def generated(symbol, rng, depth):
    if symbol not in FORMS:
        return symbol
    if depth == 0:
        return LEAVES[symbol]
    parts = rng.choice(FORMS[symbol]).split()
    return " ".join(generated(part, rng, rng.randrange(depth)) for part in parts)


def as_the_compiler_reads(text):
    """The program printed back from the compiler's tree, or None if it does not parse."""
    run = ocamlc(text, "-stop-after", "parsing", "-dsource")
    return run.stderr if run.returncode == 0 else None


def parses(text):
    return all(slip.phase == "dialect" for _, slip in located_slips(text))


def parenthesised(text):
    """With parentheses around every expression, pattern and type, as camlens groups them."""
    (piece,) = parse_pieces(text)
    marks = []

    def visit(node):
        wrapped = isinstance(node, tree.Expr | tree.Pattern | tree.TypeExpr)
        wrapped = wrapped and not isinstance(
            node, tree.Variable | tree.TypeVariable | tree.Labelled
        )
        marks.extend([(node.start, " ( ")] * wrapped)
        for child in children(node):
            visit(child)
        marks.extend([(node.end, " ) ")] * wrapped)

    visit(piece.item)
    for offset, mark in sorted(marks, key=lambda mark: mark[0])[::-1]:
        text = text[:offset] + mark + text[offset:]
    return text


def test_precedence():
    rng = random.Random(1)
    for _ in range(SAMPLES // 50):
        texts = [f"let _ = {generated('E', rng, 6)}\n" for _ in range(300)]
        texts = [text for text in texts if not located_slips(text)]
        assert len(texts) > 200
        written = as_the_compiler_reads("".join(texts))
        grouped = as_the_compiler_reads("".join(map(parenthesised, texts)))
        assert written is not None
        assert grouped.split("\nlet _ =") == written.split("\nlet _ =")


def test_verdicts():
    rng = random.Random(2)
    programs = [text for text in fuzz.sources() if parses(text)]
    debris = [word for word in fuzz.DEBRIS if word.isascii() and word != "\r"]
    verdicts, disagreements = set(), []
    for _ in range(SAMPLES):
        program = rng.choice([rng.choice(programs), f"let _ = {generated('E', rng, 4)}"])
        text = fuzz.damaged(program, rng, debris, changes=(0, 1, 1, 1, 2))
        slips = [slip for _, slip in located_slips(text)]
        verdicts.add(valid := as_the_compiler_reads(text) is not None)
        if valid:
            errors = [slip for slip in slips if slip.phase == "syntax"]
            agrees = all(LEFT_TO_THE_CHECKER.fullmatch(slip.found) for slip in errors)
        else:
            agrees = bool(slips) or not is_balanced(text)
        if not agrees:
            disagreements.append((text, slips))
    assert verdicts == {True, False}
    assert disagreements == []


def is_balanced(text):
    """Matching `struct` with `end` across pieces is left to the engine."""
    depth = 0
    for piece in parse_pieces(text):
        depth += isinstance(piece.item, tree.ModuleStart) - isinstance(piece.item, tree.ModuleEnd)
        if depth < 0:
            return False
    return depth == 0


def test_every_sample_of_the_grammar_is_valid():
    text = (fuzz.HERE / "constructs.txt").read_text(encoding="utf-8")
    assert as_the_compiler_reads(text) is not None
    assert parses(text)


def test_the_standard_library_parses():
    paths = sorted(library_folder().glob("*.mli")) + sorted(library_folder().glob("*.ml"))
    assert paths
    for path in paths:
        slips = located_slips(path.read_text("latin-1"), Context(interface=path.suffix == ".mli"))
        assert [slip for _, slip in slips if slip.phase != "dialect"] == [], path.name
