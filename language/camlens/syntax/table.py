"""The LALR(1) table, as `generate` wrote it."""

import json
from collections.abc import Callable
from pathlib import Path
from typing import Any, NamedTuple

from camlens.syntax.build import common, expressions, modules, outside, patterns, types


class Rule(NamedTuple):
    size: int
    build: Callable[..., Any] | None
    reports: bool  # whether `build` takes the slips
    name: str
    symbols: list[str]


class State:
    """`moves` has, for each token that may come next, a state to shift to, a rule to reduce, or
    `ACCEPT`. `items` are the rules being read, each with how many of its symbols have been."""

    __slots__ = ("gotos", "items", "moves")

    moves: dict[str, Any]
    gotos: dict[str, "State"]
    items: list[tuple[Rule, int]]


ACCEPT = object()


def _load() -> dict[str, State]:
    data = json.loads(Path(__file__).with_name("table.json").read_bytes())
    builders: dict[str, Any] = {}
    for module in common, expressions, patterns, types, modules, outside:
        builders |= {name: value for name, value in vars(module).items() if callable(value)}
    rules = [
        _rule(name, symbols, alias and builders[alias]) for name, symbols, alias in data["rules"]
    ]
    states = [State() for _ in data["states"]]
    targets: list[Any] = [ACCEPT, *states[1:]]
    shared = [
        {symbol: targets[number] for symbol, number in part.items()} if type(part) is dict else part
        for part in data["shared"]
    ]
    for state, (shifts, gotos, reductions, items) in zip(states, data["states"], strict=True):
        state.moves = dict(shared[shifts])
        for rule, kinds in reductions:
            state.moves.update(dict.fromkeys(shared[kinds], rules[~rule]))
        state.gotos = shared[gotos]
        state.items = [(rules[rule], position) for rule, position in items]
    return {name: states[number] for name, number in data["entries"]}


def _rule(name: str, symbols: list[str], build: Callable[..., Any] | None) -> Rule:
    reports = build is not None and build.__code__.co_varnames[:1] == ("slips",)
    return Rule(len(symbols), build, reports, name, symbols)


ENTRIES = _load()
