"""Solves equations step by step, and prints their most general unifier.

  camlens unify "'a -> 'a list = int -> 'b"
  camlens unify --vars x,y,z "f(x) = f(g(f(z),y)), g(y,y) = x"
  camlens unify "Nat <: Int, X <: Nat, Y <: X"

Exits with 0 if there is a solution, 1 if there is none, and 2 if the equations cannot be read.
"""

import argparse

from camlens.explain.document import Refusal
from camlens.explain.unify import explain_unification
from camlens_server.commands import UsageError
from camlens_server.explanations import add_format_option, print_explanation


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "equations",
        metavar="EQUATIONS",
        help="equations `S = T` and subtype constraints `S <: T`, separated by commas",
    )
    parser.add_argument(
        "--vars",
        metavar="x,y,z",
        type=lambda names: names.replace(",", " ").split(),
        help="the variables, besides quoted names such as 'a (default: single letters, with any "
        "digits after them; but among terms such as f(a, x), a to t are constants)",
    )
    add_format_option(parser)


def run(options: argparse.Namespace) -> int:
    try:
        return print_explanation(
            explain_unification(options.equations, options.vars), options.format
        )
    except Refusal as refusal:
        raise UsageError(str(refusal)) from None
