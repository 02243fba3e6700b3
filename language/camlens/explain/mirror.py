"""From the checker's types, which change as it solves, to terms, which do not."""

from __future__ import annotations

from camlens.explain.terms import ANYTHING, App, Term, Var, replace
from camlens.types import terms as checked
from camlens.types.printing import Printer
from camlens.types.terms import UNKNOWN, Type, TypeCon, expand_once, resolve, variables
from camlens.types.unify import same_head


class Mirror:
    """Once a variable has an image, it keeps it, whatever the checker finds it to be."""

    def __init__(self, printer: Printer) -> None:
        self.images: dict[checked.Var, Var] = {}
        self._printer = printer
        self._applied: list[TypeCon] = []

    def term(self, node: Type) -> Term:
        if type(node) is checked.Var:
            if node.link is not None and node not in self.images:
                return self.term(node.link)
            return self.variable(node)
        head = node.head
        arguments = [self.term(argument) for argument in node.args]
        if head.label is not None or head is checked.TUPLE:
            return App(head.name, arguments, head.label or "")
        expansion = self._expansion(node) if head.manifest else None
        return App(self._printer.type_name(head), arguments, self._identity(head), expansion)

    def variable(self, node: checked.Var) -> Var:
        if node not in self.images:
            self.images[node] = Var("" if node.name in (None, UNKNOWN) else f"'{node.name}")
        return self.images[node]

    def alias(self, node: Type) -> checked.Var:
        """A variable that the checker sees through, and that equations can use to name `node`."""
        variable = checked.Var(resolve(node).level)
        variable.link = node
        self.images[variable] = Var()
        return variable

    def part(self, node: Type) -> checked.Var:
        """A variable for `node` that no equation has used yet."""
        if type(node) is checked.Var and node.link is None and node not in self.images:
            return node
        return self.alias(node)

    def identify(self, node: Type, image: Var) -> None:
        """If `node` has turned out to be a variable with no image, give it this one."""
        if type(root := resolve(node)) is checked.Var:
            self.images.setdefault(root, image)

    def _expansion(self, node: checked.Term) -> Term:
        """A variable that is not among the arguments stands for broken code."""
        expansion = expand_once(node)
        new = set(variables(expansion)) - set(variables(node))
        broken = {self.variable(v): App(ANYTHING) for v in new if v.name == UNKNOWN}
        return replace(self.term(expansion), broken) if broken else self.term(expansion)

    def _identity(self, head: TypeCon) -> TypeCon:
        """Each application `F(A)` has heads of its own for what are the same types."""
        if head.within is None:
            return head
        if not (first := next((each for each in self._applied if same_head(each, head)), None)):
            self._applied.append(head)
        return first or head
