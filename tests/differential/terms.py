"""Types for the generator, as nested tuples: `("list", ("int",))`. A variable is a string."""

import re
from pathlib import Path

import camlens.stdlib

INT, BOOL, UNIT, STRING = ("int",), ("bool",), ("unit",), ("string",)
BASE = [INT, INT, BOOL, UNIT, STRING, ("float",), ("char",)]
CONTAINERS = ["list", "list", "option", "array", "ref", "Lazy.t", "Seq.t"]
MODULES = "Stdlib List ListLabels Array String Option Result Fun Hashtbl Queue Seq"
KNOWN = {*CONTAINERS, *(base[0] for base in BASE), "result", "exn", "Hashtbl.t", "Queue.t", "*"}


def arrow(parameter, result, label=""):
    return (f"{label}->", parameter, result)


def is_arrow(term):
    return not isinstance(term, str) and term[0].endswith("->")


def show(term):
    if isinstance(term, str):
        return term
    head, *parts = term
    shown = [show(part) for part in parts]
    if is_arrow(term):
        return f"({head[:-2]}{shown[0]} -> {shown[1]})"
    if head == "*":
        return f"({' * '.join(shown)})"
    return f"({', '.join(shown)}) {head}" if parts else head


def variables(term):
    if isinstance(term, str):
        return [term]
    return list(dict.fromkeys(name for part in term[1:] for name in variables(part)))


def substitute(term, mapping):
    """Replaces variables, and renames type constructors."""
    if isinstance(term, str):
        return mapping.get(term, term)
    return (mapping.get(term[0], term[0]), *(substitute(part, mapping) for part in term[1:]))


def matches(general, term, quantified, found):
    """Whether `term` is an instance of `general`; `found` receives the substitution."""
    if isinstance(general, str):
        return found.setdefault(general, term) == term if general in quantified else general == term
    if isinstance(term, str) or general[0] != term[0] or len(general) != len(term):
        return False
    pairs = zip(general[1:], term[1:], strict=True)
    return all(matches(left, right, quantified, found) for left, right in pairs)


def library_values():
    """The 4.13 values of the common modules whose types the generator can build."""
    folder = Path(camlens.stdlib.__file__).with_name("signatures")
    for module in MODULES.split():
        text = (folder / f"{module[0].lower()}{module[1:]}.mli").read_text(encoding="utf-8")
        prefix = "" if module == "Stdlib" else f"{module}."
        for name, written in re.findall(r"^val (\( \S+ \)|[a-z]\w*) : ([^@\n]*)$", text, re.M):
            tokens = re.findall(r"\??\w+:|->|'?[\w.]+|\S", written)
            tokens = [f"{module}.t" if token == "t" else token for token in tokens]
            if all(token in KNOWN for token in tokens if token[0].isalpha() and ":" not in token):
                yield prefix + name, _read_arrow([".", *reversed(tokens)])


def _read_arrow(tokens):
    label = tokens.pop() if tokens[-1].endswith(":") else ""
    items = [_read_application(tokens)]
    while tokens[-1] == "*":
        tokens.pop()
        items.append(_read_application(tokens))
    left = items[0] if len(items) == 1 else ("*", *items)
    if tokens[-1] != "->":
        return left
    tokens.pop()
    return arrow(left, _read_arrow(tokens), label)


def _read_application(tokens):
    parts = [tokens.pop()] if tokens[-1].startswith("'") else []
    if tokens[-1] == "(":
        while tokens.pop() != ")":
            parts.append(_read_arrow(tokens))
    while tokens[-1][0].isalpha():
        parts = [(tokens.pop(), *parts)]
    return parts[0]
