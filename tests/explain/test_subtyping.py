"""Shrinking, against a search through every small assignment."""

import random
from itertools import product

from camlens.explain.subtyping import TOP, Order, solve_subtypes
from camlens.explain.terms import ARROW, App, Equation, Var, replace

NAT, INT, BOOL = App("Nat"), App("Int"), App("Bool")
BASES = [NAT, INT, BOOL, TOP]
SMALL = BASES + [App(ARROW, pair) for pair in product(BASES, repeat=2)]
X, Y = Var("X"), Var("Y")


def below(lower, upper):
    if lower.head == upper.head == ARROW:
        (a, b), (c, d) = lower.arguments, upper.arguments
        return below(c, a) and below(b, d)
    return upper.head in ("Top", lower.head) or (lower.head, upper.head) == ("Nat", "Int")


def satisfies(values, constraints):
    return all(below(replace(low, values), replace(high, values)) for low, high in constraints)


def problems(count):
    chance = random.Random(1)
    atoms = [X, Y, X, Y, *BASES]

    def term():
        return (
            App(ARROW, chance.choices(atoms, k=2))
            if chance.random() < 0.3
            else chance.choice(atoms)
        )

    for _ in range(count):
        yield [Equation(term(), term()) for _ in range(chance.randint(1, 3))]


def test_solutions_hold_and_none_is_denied():
    solved = denied = 0
    for constraints in problems(400):
        solution = solve_subtypes(constraints, Order([Equation(NAT, INT)]), [X, Y])
        if solution.failure is None:
            solved += 1
            assert satisfies(solution.rounds[-1], constraints)
        elif not solution.guessed:
            denied += 1
            assert not any(satisfies({X: x, Y: y}, constraints) for x in SMALL for y in SMALL)
    assert min(solved, denied) > 50
