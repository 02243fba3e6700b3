"""Printing the types of one definition, so that a variable has one name throughout it."""

from camlens.engine.definition import Definition
from camlens.engine.document import Document
from camlens.engine.surroundings import View
from camlens.syntax import tree
from camlens.types.printing import Printer
from camlens.types.terms import Term, Type, Var


def printer_for(document: Document, definition: Definition) -> Printer:
    """The definition's own types are named first, so they read as in `camlens types`."""
    printer = definition.remember(_named_variables)
    printer.home = View(document.program, definition).home()
    printer.solution = document.program.solution
    printer.weak_names.clear()
    return printer


def top_level_types(definition: Definition) -> list[Type]:
    item, types = definition.item, definition.analysis.types
    bindings = item.bindings if type(item) is tree.LetDefinition else []
    return [types[binding] for binding in bindings if binding in types]


def _named_variables(definition: Definition) -> Printer:
    printer = Printer()
    variables = _variables([*top_level_types(definition), *definition.analysis.types.values()])
    printer.reserve(variables)
    for variable in variables:
        printer.variable_name(variable)
    return printer


def _variables(roots: list[Type]) -> list[Var]:
    found = []
    seen = set()
    pending = list(dict.fromkeys(roots))[::-1]
    while pending:
        node = pending.pop()
        while node.link is not None:
            node = node.link
        if node not in seen:
            seen.add(node)
            if type(node) is Var:
                found.append(node)
            elif type(node) is Term and node.args:
                pending += node.args[::-1]
    return found
