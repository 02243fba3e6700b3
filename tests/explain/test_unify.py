import pytest

from camlens.explain.document import Refusal, plain
from camlens.explain.unify import explain_unification


def rules(text, variables=None):
    _, solution = explain_unification(text, variables).views[0].sections
    return [plain(row.cells[1]) for row in solution.rows]


def failure(text):
    return explain_unification(text).views[0].verdict.failure


@pytest.mark.parametrize(
    ("text", "unifier"),
    [
        ("f(x) = f(g(f(z),y)), g(y,y) = x", {"y": "f(z)", "x": "g(f(z),f(z))"}),
        ("'a -> 'a list = int -> 'b", {"'a": "int", "'b": "int list"}),
        ("a -> b = (c -> c) -> c * int", {"a": "c -> c", "b": "c * int"}),
        ("(k, v) Hashtbl.t = (int, k list) Hashtbl.t", {"k": "int", "v": "int list"}),
        ("f(a, x) = f(y, b)", {"y": "a", "x": "b"}),
        ("t1 → t2 ≐ int → t1;", {"t1": "int", "t2": "int"}),
        ("int = int", {}),
    ],
)
def test_most_general_unifier(text, unifier):
    assert explain_unification(text).substitution == unifier


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("f(x,g(y)) = f(h(y),x)", "clash"),
        ("f(x,g(x)) = f(h(x),x)", "occurs-check"),
        ("f(x) = f(x,y)", "clash"),
        ("a * b = int * int * int", "clash"),
        ("'a = 'b list, 'b = 'a", "occurs-check"),
    ],
)
def test_no_unifier(text, kind):
    assert failure(text) == kind


def test_each_step_is_named():
    assert rules("f(a, x) = f(x, a)") == ["Decompose", "Orient", "Eliminate", "Delete"]


def test_named_variables_make_the_other_names_constants():
    assert explain_unification("f(a, x) = f(x, a)", ["a"]).substitution == {"a": "x"}


@pytest.mark.parametrize(
    ("text", "solution"),
    [
        ("X <: Nat, Y <: X", {"X": "Nat", "Y": "Nat"}),
        ("X <: Nat, X <: Y", {"X": "Nat", "Y": "Top"}),
        ("Nat <: Int, X <: Int, X <: Nat", {"X": "Nat"}),
        ("Nat <: Int, Int <: Real, Nat <: X, X <: Real", {"X": "Real"}),
        ("Nat <: Int, Int -> Y <: X -> Nat", {"X": "Int", "Y": "Nat"}),
        ("Nat <: Int, X <: Nat -> Int, X <: Int -> Nat", {"X": "Int -> Nat"}),
        ("X = Y -> Y, Y <: Nat", {"X": "Nat -> Nat", "Y": "Nat"}),
    ],
)
def test_subtype_solution(text, solution):
    assert explain_unification(text).substitution == solution


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("Nat <: Int, Nat -> Nat <: Int -> Nat", "not-a-subtype"),
        ("Nat <: Int, Int <: X, X <: Nat", "not-a-subtype"),
        ("X <: Nat, X <: Bool", "no-common-subtype"),
        ("X <: Nat -> X", "occurs-check"),
        ("Aa <: Cc, Aa <: Dd, Bb <: Cc, Bb <: Dd, X <: Cc, X <: Dd", "no-greatest-type"),
    ],
)
def test_no_subtype_solution(text, kind):
    assert failure(text) == kind


def test_rounds_run_from_top_until_nothing_changes():
    rounds = explain_unification("X <: Nat, Y <: X").views[0].sections[-1]
    assert [plain(row.cells[1]) for row in rounds.rows] == [
        "X = Top, Y = Top",
        "X = Nat, Y = Top",
        "X = Nat, Y = Nat",
        "X = Nat, Y = Nat",
    ]


DOUBLING = ", ".join(f"x{n + 1} = f(x{n}, x{n})" for n in range(60))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (" ", "there are no equations"),
        ("f(x", "expected '\\)' at the end"),
        ("x = ", "expected a term"),
        ("x = y $", "'\\$' at character 7"),
        ("x = y z = a", "cannot read"),
        ("'a('b) = int", "is a variable"),
        ("Nat <: Int, Int <: Nat", "each below the other"),
        pytest.param(DOUBLING, "too large", id="exponential"),
        pytest.param("x = " + "f(" * 5000 + "a" + ")" * 5000, "too large", id="deep"),
        pytest.param("x = a, " * 5000, "longer than", id="long"),
    ],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(Refusal, match=cause):
        explain_unification(text)
