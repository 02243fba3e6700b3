"""Programs with the compiler's answers, in cases/. `python -m tests.infer.answers` records them.

A blank line ends a case. After its program comes `-->`, then what `ocamlc -i` prints, or `error`.
"""

from pathlib import Path
from typing import NamedTuple

from tests.support.compiler import ocamlc

FILES = sorted(Path(__file__).with_name("cases").glob("*.txt"))
ERROR = "error"


class Case(NamedTuple):
    name: str
    program: str
    answer: str


def read(path):
    cases, line = [], 1
    for block in path.read_text(encoding="utf-8").strip().split("\n\n"):
        program, _, answer = block.partition("\n-->")
        cases.append(Case(f"{path.stem}:{line}", program + "\n", answer.strip()))
        line += block.count("\n") + 2
    return cases


def compilers_answer(program):
    result = ocamlc(program)
    if result.returncode != 0:
        return ERROR
    # One line an item, however long.
    return " ".join(part.strip(" ") for part in result.stdout.strip().split("\n "))


def record(path):
    blocks = []
    for case in read(path):
        answer = compilers_answer(case.program)
        gap = "\n" if "\n" in answer else " "
        blocks.append(f"{case.program}-->{gap}{answer}".rstrip())
    path.write_text("\n\n".join(blocks) + "\n", encoding="utf-8")


if __name__ == "__main__":
    for path in FILES:
        record(path)
