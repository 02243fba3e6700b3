"""How large abbreviations are when written out.

Forty lines like `type t2 = t1 * t1` name a type of 2^40 nodes. That is refused where
it is declared, so everything else may unfold the ones that it meets.
"""

from collections import Counter
from collections.abc import Iterable

from camlens.limits import MAX_TYPE_SIZE
from camlens.types.terms import Type, TypeCon, Var, resolve

_Counts = Counter[Var | None]  # the occurrences of each variable, and under None, of terms


class TypeTooLargeError(Exception):
    pass


def require_small(declared: Iterable[object]) -> None:
    for head in declared:
        if type(head) is TypeCon:
            weights(head)


def weights(head: TypeCon) -> tuple[int, ...]:
    """The terms met in unfolding `head`, then how many times each of its arguments is."""
    if head.manifest is None:
        return (1,) * (1 + len(head.parameters))
    if head.weights is None:
        counts = _count(head.manifest, {})
        if counts.total() > MAX_TYPE_SIZE:
            raise TypeTooLargeError
        head.weights = (1 + counts[None], *[counts[each] for each in head.parameters])
    return head.weights


def _count(node: Type, known: dict[Type, _Counts]) -> _Counts:
    node = resolve(node)
    if type(node) is Var:
        return Counter({node: 1})
    if node not in known:
        own, *repeats = weights(node.head) if node.head.manifest else [1] * (1 + len(node.args))
        counts: _Counts = Counter({None: own})
        for argument, times in zip(node.args, repeats, strict=True):
            for key, number in _count(argument, known).items():
                counts[key] += times * number
        known[node] = counts
    return known[node]
