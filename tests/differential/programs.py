"""The program that a topic and a seed stand for."""

import random
import re

from tests.differential import corners
from tests.differential.typed import typed_program

TOPICS = ["typed", "mutated", *corners.TOPICS]

TOKEN = re.compile(r""""[^"]*"|'\\?.'|'?[\w.]*\w\.?|[-+*/<>=@^|&:!]+|\S""")
KINDS = [re.compile(kind) for kind in (r"[fx]\d+", r"C\d+", r"m\d+", r"t\d+", r"'a\d*", r"[lo]\d+")]
SIBLINGS = [
    ["0", "1", "42", "1.5", '""', '"text"', "true", "false", "'c'", "None", "[]", "()"],
    ["int", "bool", "unit", "string", "float", "char", "_"],
    ["list", "option", "array", "ref"],
    ["+", "+.", "^", "@", "::", "=", ":=", "|>", "@@", ";", ","],
    ["Some", "Ok", "Error", "lazy", "ref", "assert", "!"],
    ["rec", "~", "?", ""],
]


def program(topic, seed):
    rng = random.Random(f"{topic} {seed}")
    if topic in corners.TOPICS:
        return corners.corner_program(rng, topic)
    text = typed_program(rng)
    return mutated(rng, text) if topic == "mutated" else text


def mutated(rng, text):
    """The text with one token exchanged for another of its kind."""
    tokens = list(TOKEN.finditer(text))
    groups = SIBLINGS + [sorted({t[0] for t in tokens if kind.fullmatch(t[0])}) for kind in KINDS]
    changes = [
        (token, [other for other in group if other != token[0]])
        for token in tokens
        for group in groups
        if token[0] in group and len(group) > 1
    ]
    if not changes:
        return text
    token, others = rng.choice(changes)
    return text[: token.start()] + rng.choice(others) + text[token.end() :]
