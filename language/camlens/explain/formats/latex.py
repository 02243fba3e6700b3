"""A LaTeX document that needs only the packages of a basic installation."""

import re
import unicodedata
from collections.abc import Iterator
from itertools import groupby

from camlens.explain.document import Explanation, Line, Piece, Row, Section, plain
from camlens.explain.formats.layout import Tree, compact, detailed, heading, indent, narrowed, trees

_PREAMBLE = r"""\documentclass[11pt]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amsmath,array,graphicx,longtable}
\setlength{\parindent}{0pt}
\setlength{\parskip}{6pt}
\setlength{\LTleft}{0pt}
\setlength{\LTpre}{4pt}
\setlength{\LTpost}{4pt}
\renewcommand{\arraystretch}{1.2}
\newcolumntype{P}[1]{>{\raggedright\arraybackslash}p{\dimexpr#1\linewidth-2\tabcolsep}}
% \inference{rule}{premises}{conclusion}, with \cr between lines of premises
\newcommand{\inference}[3]{\vbox{\offinterlineskip\halign{\hfil##\hfil&##\cr
  #2\cr\noalign{\kern2pt}\leaders\hrule\hfill&\,\smash{\lower2pt\hbox{\scriptsize\scshape#1}}\cr
  \noalign{\kern2pt}\strut#3\cr}}}
% A derivation, shrunk if it is wider than the page
\newcommand{\derivation}[1]{\par\medskip\sbox0{\small#1}%
  \ifdim\wd0>\linewidth\resizebox{\linewidth}{!}{\usebox0}\else\centerline{\usebox0}\fi\par}
\begin{document}
\raggedright"""

_PAGE_WIDTH = 85  # in characters
_TREE_WIDTH = 126
_SIGNS = {
    "->": r"\to ",
    "*": r"\times ",
    "<:": r"\mathrel{<:}",
    "⊢": r"\vdash ",
    "∀": r"\forall ",
    "…": r"\ldots ",
    ", ": r",\allowbreak\ ",
    ",": r",\allowbreak ",
    ". ": r".\ ",
}
_SIGN = re.compile("|".join(map(re.escape, _SIGNS)))
_ACCENTS = {
    "\u0300": "`",
    "\u0301": "'",
    "\u0302": "^",
    "\u0303": "~",
    "\u0308": '"',
    "\u0327": "c",
}


def render(explanation: Explanation) -> str:
    parts = [_PREAMBLE, rf"\section*{{{_line(explanation.title)}}}"]
    if source := explanation.excerpt():
        lines = [rf"\mbox{{}}{_code(text)}" for text in source]
        parts.append("\\begin{quote}\\raggedright\n" + "\\newline\n".join(lines) + "\n\\end{quote}")
    for view in explanation.views:
        for section in view.sections:
            parts += [rf"\subsection*{{{_line(section.title)}}}", _line(section.note)]
            if section.rows:
                body = {"table": _table, "list": _list, "tree": _trees}[section.layout]
                parts.append("\n".join(body(section)))
            parts.append("\\newline\n".join(map(_line, section.legend)))
        parts += [r"\subsection*{Result}", _line(view.verdict.line)]
    return "\n\n".join(filter(None, [*parts, r"\end{document}"])) + "\n"


def _table(section: Section) -> Iterator[str]:
    section = compact(section)
    columns = "".join(f"P{{{share:.3f}}}" for share in _shares(section))
    yield rf"\begin{{longtable}}{{{columns}}}"
    yield " & ".join(rf"\textit{{{heading(name)}}}" for name in section.columns) + r" \\ \hline"
    yield r"\endhead"
    for row in section.rows:
        cells = " & ".join(map(_line, row.cells))
        if row.notice:
            cells = rf"\multicolumn{{{len(section.columns)}}}{{l}}{{\textit{{{cells}}}}}"
        yield (rf"\hspace*{{{indent(row)}em}}" if row.depth else "") + cells + r" \\"
    yield r"\end{longtable}"


def _shares(section: Section) -> list[float]:
    """Each column's part of the page: what it needs, with the widest made to wrap."""
    rows = [row for row in section.rows if not row.notice]
    needs = [len(heading(name)) + 4 for name in section.columns]
    for row in rows:
        lengths = [len(plain(cell)) + 4 for cell in row.cells]
        lengths[0] += 2 * indent(row)
        needs = list(map(max, needs, lengths))
    return [width / (_PAGE_WIDTH + 0.5) for width in narrowed(needs, _PAGE_WIDTH)]


def _list(section: Section) -> Iterator[str]:
    for row, details in detailed(section):
        rule = "" if row.notice else rf"\hfill\textsc{{{_line(row.cells[1])}}}"
        lines = [_line(row.cells[0]) + rule + r"\kern0pt"]
        lines += [rf"\textit{{{label}:}} {_line(cell)}" for label, cell in details]
        text = "\\newline\n  ".join(lines)
        yield rf"{{\leftskip={indent(row)}em \hangindent=2em {text}\par}}"


def _trees(section: Section) -> Iterator[str]:
    for tree in trees(section.rows, _TREE_WIDTH):
        name = rf"$\mathcal{{D}}_{{{tree.number}}} =$\quad " if tree.number else ""
        yield rf"\derivation{{{name}{_tree(tree, '  ')}}}"


def _tree(tree: Tree, margin: str) -> str:
    row: Row = tree.row
    if row.notice:
        return rf"\textit{{{_line(row.cells[0])}}}"
    judgement, rule, condition = map(_line, row.cells)
    lines = [
        [
            rf"$\mathcal{{D}}_{{{premise.number}}}$"
            if premise.number
            else _tree(premise, margin + "  ")
            for premise in line
        ]
        for line in tree.lines
    ]
    lines += [[rf"\strut {condition}"]] if condition else []
    above = f"\\cr\\noalign{{\\kern4pt}}\n{margin}".join(
        f"\\qquad\n{margin}".join(line) for line in lines
    )
    return f"\\inference{{{rule}}}{{%\n{margin}{above}}}{{{judgement}}}"


def _line(line: Line) -> str:
    """Runs of types and signs are mathematics. Code stays outside, where lines can break."""
    parts = []
    for style, run in groupby(line, lambda p: p.style if p.style in ("prose", "code") else ""):
        pieces = tuple(run)
        if style:
            parts.append(_code(plain(pieces)) if style == "code" else _prose(plain(pieces)))
        else:
            parts.append("${}" + "".join(map(_mathematics, pieces)) + "{}$")
    return "".join(parts)


def _mathematics(piece: Piece) -> str:
    if piece.style == "symbol":
        return r"\;" if piece.text == " " else _SIGN.sub(lambda sign: _SIGNS[sign[0]], piece.text)
    if piece.style == "type":
        return rf"\textsf{{{_prose(piece.text)}}}"
    if found := re.fullmatch(r"('?)([A-Za-zΓ])([0-9]*)", piece.text):
        quote, letter, number = found.groups()
        letter = r"\Gamma" if letter == "Γ" else letter
        return ("{}'\\!" if quote else "") + letter + (f"_{{{number}}}" if number else " ")
    return rf"\textit{{{_prose(piece.text)}}}"


def _code(text: str) -> str:
    return rf"\texttt{{{''.join(map(_typewriter, text))}}}"


def _prose(text: str) -> str:
    return "".join(
        c if c.isascii() and (c.isalnum() or c in " .,:;()'-=?") else _special(c) for c in text
    )


def _special(character: str) -> str:
    return r"\_" if character == "_" else _accented(character) or _code(character)


def _typewriter(character: str) -> str:
    if not character.isascii():
        return _accented(character) or f"<U+{ord(character):04X}>"
    if character in "\\{}$&#^_~%'`":
        slot = {"'": 13, "`": 18}.get(character, ord(character))  # the upright quotes
        return rf"\symbol{{{slot}}}"
    return "\\ " if character.isspace() else character


def _accented(character: str) -> str | None:
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and letter.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        return f"\\{_ACCENTS[marks[0]]}{{{letter}}}"
    return None
