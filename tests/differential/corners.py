"""Tiny programs drawn blindly from one grammar a topic.

Few names and few types make many of them well-typed by luck, and the luck falls on the corners
that a type-directed generator never plans for. `<x>` is a nonterminal; alternatives are lines or
are split by ` ¦ `. The first alternative of a rule must lead to an end.
"""

import re
from pathlib import Path

FOLDER = Path(__file__).with_name("grammars")
TOPICS = sorted(path.stem for path in FOLDER.glob("*.txt"))
NONTERMINAL = re.compile(r"<([a-z]+)>")


def corner_program(rng, topic):
    return expand(rng, GRAMMARS[topic], "program", rng.randint(4, 7)).replace(" ;; ", "\n") + "\n"


def expand(rng, grammar, symbol, depth):
    choices = grammar[symbol]
    leaves = [choice for choice in choices if not NONTERMINAL.search(choice)]
    template = rng.choice(choices if depth > 0 else leaves or choices[:1])
    return NONTERMINAL.sub(lambda found: expand(rng, grammar, found[1], depth - 1), template)


def read_grammar(path):
    grammar = {}
    for line in path.read_text(encoding="utf-8").splitlines():
        if line and not line.startswith("#"):
            if not line.startswith(" "):
                symbol, _, line = line.partition(" ::=")
            choices = grammar.setdefault(symbol, [])
            choices += [part.strip().replace("ε", "") for part in line.split(" ¦ ") if part.strip()]
    return grammar


GRAMMARS = {topic: read_grammar(FOLDER / f"{topic}.txt") for topic in TOPICS}
