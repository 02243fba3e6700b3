"""The validator's own types: a tuple (head, *arguments), or else a variable."""

from camlens.engine.definition import Definition
from camlens.types import terms as declared
from camlens.types.builtins import PREDEFINED
from camlens.types.entries import TYPE

INT, BOOL, UNIT, CHAR, EXN, STRING, BYTES = [
    (PREDEFINED[TYPE + name],) for name in ("int", "bool", "unit", "char", "exn", "string", "bytes")
]
LIST, ARRAY, OPTION, LAZY = [PREDEFINED[TYPE + n] for n in ("list", "array", "option", "lazy_t")]


def key(head):
    """Each run of the checker declares a program's types anew, so they are compared by name."""
    site = getattr(head, "site", None)
    return head.name if site and (head.within or type(site.owner) is Definition) else head


def written(node):
    """A declared type. Its variables, weak ones included, stay the checker's own objects."""
    node = declared.expand(node)
    if type(node) is declared.Var:
        return node
    head = node.head
    if head.weak_key:
        return head
    structural = head.label is not None or head is declared.TUPLE
    return (head.name + (head.label or "") if structural else key(head), *map(written, node.args))


def matches(pattern, found, values):
    """Whether giving values to the variables of `pattern` can make it `found`."""
    if not isinstance(pattern, tuple):
        return values.setdefault(pattern, found) == found
    same_shape = isinstance(found, tuple) and (pattern[0], len(pattern)) == (found[0], len(found))
    return same_shape and all(map(matches, pattern[1:], found[1:], [values] * len(found)))


def filled(pattern, values):
    if not isinstance(pattern, tuple):
        return values.get(pattern, pattern)
    return (pattern[0], *[filled(part, values) for part in pattern[1:]])


def free(found):
    return set().union(*map(free, found[1:])) if isinstance(found, tuple) else {found}


def dangerous(found):
    """Variables that the value restriction must keep."""
    if not isinstance(found, tuple):
        return set()
    if is_arrow(found):
        return free(found[1]) | dangerous(found[2])
    if getattr(found[0], "name", "") in ("ref", "array"):
        return free(found)
    return set().union(*map(dangerous, found[1:])) if found[0] in ("*", LIST, OPTION) else set()


def is_arrow(found):
    return isinstance(found, tuple) and str(found[0]).startswith("->")


def label_of(found):
    return found[0][2:] if is_arrow(found) else ""
