"""Checks a derivation against the declarative typing rules. It infers nothing.

It shares no code with the checker or the solver, and takes from the checker only the declarations
that names refer to.
"""

from camlens.explain.terms import Var
from camlens.syntax import tree
from camlens.types.builtins import PREDEFINED
from camlens.types.entries import TYPE, Unknown
from tests.explain.plain_types import (
    ARRAY,
    BOOL,
    BYTES,
    CHAR,
    EXN,
    INT,
    LAZY,
    LIST,
    OPTION,
    STRING,
    UNIT,
    dangerous,
    filled,
    free,
    is_arrow,
    key,
    label_of,
    matches,
    written,
)


class Validator:
    """A method named after a node is its rule. `checked` counts the rules that were applied."""

    def __init__(self, derivation, analysis):
        self.derivation = derivation
        self.analysis = analysis
        self.checked = []
        self.goals = {}

    def validate(self):
        pending = list(self.derivation.roots)
        while pending:
            goal = pending.pop()
            self.goals[goal.node] = goal
            pending += self.derivation.premises(goal)
        for node, goal in self.goals.items():
            if isinstance(node, tree.Expr):
                getattr(self, type(node).__name__)(node, self.environment(goal), self.type(node))
                self.checked.append(type(node))

    # Reading the derivation

    def term(self, term):
        term = self.derivation.value(term)
        if isinstance(term, Var):
            return term
        if term.expansion:
            return self.term(term.expansion)
        head = term.head + term.identity if isinstance(term.identity, str) else term.identity
        return (key(head), *map(self.term, term.arguments))

    def type(self, node):
        return self.term(self.goals[node].type)

    def environment(self, goal):
        return {
            each.name: ({self.term(v) for v in each.quantified}, self.term(each.type))
            for each in goal.environment or ()
        }

    def premise(self, node, environment, needed=None):
        """The premise about `node` has this environment, and this type if one is given."""
        assert self.environment(self.goals[node]) == environment
        found = self.type(node)
        while needed is not None and found != needed and label_of(found).startswith("?"):
            found = found[2]  # optional parameters may be left out
        assert needed is None or found == needed
        return found

    def extended(self, environment, bound, body):
        """What `body` may assume: these names, generalised only where they are not free."""
        inner = self.environment(self.goals[body])
        assert inner.keys() == environment.keys() | bound.keys()
        outside = {v for general, t in environment.values() for v in free(t) - general}
        for name, (general, found) in inner.items():
            if name in bound:
                assert not general & outside
                assert found == bound[name] or (name in self.aliases and found[0] == bound[name][0])
            else:
                assert (general, found) == environment[name]
        return inner

    @property
    def aliases(self):
        """`None as x` may give `x` another type of option."""
        return {node.name.text for node in self.analysis.types if type(node) is tree.AliasPattern}

    def declaration(self, name):
        return self.analysis.uses[name]

    # Expressions

    def Constant(self, node, environment, found):
        is_format = node.kind == "string" and found[0].is_format
        assert is_format or found == (PREDEFINED[TYPE + node.kind],)

    def Variable(self, node, environment, found):
        entry, name = self.declaration(node.name), node.name
        if name.text in environment and not name.qualifier:
            general, scheme = environment[name.text]
            if matches(scheme, found, {v: v for v in free(scheme) - general}):
                return
            assert any(type(each) is tree.LetItem for each in self.goals)  # an open hides it
        assert type(entry) is Unknown or matches(written(entry.type), found, {})

    def Apply(self, node, environment, found):
        function, arguments = node.function, list(node.arguments)
        if self.goals[node].piped:
            function = arguments.pop(self.declaration(function.name).primitive == "%revapply")
        callee = self.premise(function, environment)
        assert any(
            self.calls(callee, arguments, environment, found, positional)
            for positional in (False, True)
        )

    def calls(self, function, arguments, environment, result, positional):
        if not arguments:
            return function == result
        if not is_arrow(function):
            return False
        label, (_, parameter, rest) = label_of(function), function
        wanted = "" if positional and label.startswith("~") else label[1:]
        for argument in arguments:
            labelled = type(argument) is tree.Labelled
            if (argument.name.text if labelled else "") == wanted:
                wrapped = label.startswith("?") and not argument.optional
                try:
                    value = argument.value if labelled else argument
                    self.premise(value, environment, parameter[1] if wrapped else parameter)
                except AssertionError:
                    return False
                others = [each for each in arguments if each is not argument]
                return self.calls(rest, others, environment, result, positional)
        if label.startswith("?") and self.calls(rest, arguments, environment, result, positional):
            return True
        waits = is_arrow(result) and result[:2] == function[:2]
        return waits and self.calls(rest, arguments, environment, result[2], positional)

    def Fun(self, node, environment, found):
        bound = {}
        for parameter in node.parameters:
            assert found[0] == "->" + parameter.label
            _, given, found = found
            if parameter.default:
                assert given == (OPTION, self.type(parameter.default))
            bound |= self.pattern(parameter.pattern, given[1] if parameter.default else given)
        inner = self.extended(environment, bound, node.body)
        assert not any(inner[name][0] & free(self.type(node)) for name in bound)
        self.premise(node.body, inner, found)
        if node.annotation:
            self.annotation(node.annotation, found)

    def Function(self, node, environment, found):
        assert found[0] == "->"
        self.arms(node.cases, environment, found[1], found[2])

    def Match(self, node, environment, found):
        self.arms(node.cases, environment, self.premise(node.subject, environment), found)

    def Try(self, node, environment, found):
        self.premise(node.body, environment, found)
        self.arms(node.cases, environment, EXN, found)

    def arms(self, cases, environment, subject, result):
        for case in cases:
            inner = self.extended(environment, self.pattern(case.pattern, subject), case.body)
            self.premise(case.body, inner, result)
            if case.guard:
                self.premise(case.guard, inner, BOOL)

    def Let(self, node, environment, found):
        bound = {}
        after = self.environment(self.goals[node.body])
        for binding in node.bindings:
            if type(binding.annotation) is tree.PolyType:
                name = binding.pattern.name.text
                bound[name] = after[name][1]
                assert matches(bound[name], self.type(binding.body), {})
                continue
            names = self.pattern(binding.pattern, self.type(binding.body))
            bound |= names
            if binding.annotation:
                self.annotation(binding.annotation, self.type(binding.body))
            if type(binding.body) is tree.Apply and not may_be_value(binding.body):
                weak = dangerous(self.type(binding.body))
                assert not any(after[name][0] & weak for name in names)
        for binding in node.bindings:
            inner = self.extended(environment, bound, binding.body) if node.rec else environment
            self.premise(binding.body, inner)
        self.premise(node.body, self.extended(environment, bound, node.body), found)

    def LetOperator(self, node, environment, found):
        operators = [written(self.declaration(each.operator).type) for each in node.bindings]
        if len(operators) == 1:
            source = self.premise(node.bindings[0].binding.body, environment)
            values = {}
            assert matches(operators[0][1], source, values)
            assert matches(operators[0][2][1][2], self.type(node.body), values)
            assert matches(operators[0][2][2], found, values)

    def LetItem(self, node, environment, found):
        assert self.type(node.body) == found

    def If(self, node, environment, found):
        self.premise(node.condition, environment, BOOL)
        self.premise(node.then, environment, found)
        assert found == (self.premise(node.otherwise, environment) if node.otherwise else UNIT)

    def Tuple(self, node, environment, found):
        assert found == ("*", *[self.premise(item, environment) for item in node.items])

    def ListLiteral(self, node, environment, found):
        assert found[0] is (LIST if type(node) is tree.ListLiteral else ARRAY)
        for item in node.items:
            self.premise(item, environment, found[1])

    ArrayLiteral = ListLiteral

    def Cons(self, node, environment, found):
        assert found[0] is LIST
        self.premise(node.head, environment, found[1])
        self.premise(node.tail, environment, found)

    def Construct(self, node, environment, found):
        for argument, needed in self.arguments(node, found):
            self.premise(argument, environment, needed)

    def arguments(self, node, found):
        constructor, values = self.declaration(node.name), {}
        assert matches(written(constructor.result), found, values)
        needed = [filled(written(each), values) for each in constructor.arguments]
        if type(node.argument) is tree.Wildcard or node.argument is None:
            assert node.argument or not needed
            return []
        return zip(node.argument.items if len(needed) > 1 else [node.argument], needed, strict=True)

    def field(self, name, record):
        """Its type in this record, in which a polymorphic field's own variables are left."""
        field, values = self.declaration(name), {}
        assert matches(written(field.record), record, values)
        return filled(written(field.type), values), bool(field.quantified)

    def field_value(self, name, record, value, environment):
        needed, polymorphic = self.field(name, record)
        found = self.premise(value, environment, None if polymorphic else needed)
        assert matches(needed, found, {})

    def Record(self, node, environment, found):
        for each in node.fields:
            self.field_value(each.name, found, each.value, environment)
        if node.base:
            assert self.premise(node.base, environment)[0] == found[0]

    def GetField(self, node, environment, found):
        needed, polymorphic = self.field(node.name, self.premise(node.record, environment))
        assert matches(needed, found, {}) if polymorphic else needed == found

    def SetField(self, node, environment, found):
        self.field_value(node.name, self.premise(node.record, environment), node.value, environment)
        assert found == UNIT and self.declaration(node.name).mutable

    def Index(self, node, environment, found):
        container = self.premise(node.target, environment)
        assert container[0] is ARRAY if node.container == "array" else container in (STRING, BYTES)
        element = container[1] if node.container == "array" else CHAR
        self.premise(node.index, environment, INT)
        if node.value:
            self.premise(node.value, environment, element)
        assert found == (UNIT if node.value else element)

    def Sequence(self, node, environment, found):
        assert [self.premise(item, environment) for item in node.items][-1] == found

    def While(self, node, environment, found):
        self.premise(node.condition, environment, BOOL)
        self.premise(node.body, environment)
        assert found == UNIT

    def For(self, node, environment, found):
        self.premise(node.first, environment, INT)
        self.premise(node.last, environment, INT)
        self.extended(environment, self.pattern(node.pattern, INT), node.body)
        assert found == UNIT

    def Assert(self, node, environment, found):
        self.premise(node.condition, environment, BOOL)
        assert found == UNIT or node.condition.value == "false"

    def Lazy(self, node, environment, found):
        assert found == (LAZY, self.premise(node.body, environment))

    def Annotated(self, node, environment, found):
        self.premise(node.body, environment, found)
        self.annotation(node.annotation, found)

    def Hole(self, node, environment, found):
        """Any type will do."""

    def annotation(self, node, found):
        assert matches(written(self.analysis.types[node]), found, {})

    def pattern(self, node, found):
        """The names that it binds, given that it has this type."""
        assert (
            node not in self.goals or type(node) is tree.ExceptionPattern or self.fits(node, found)
        )
        parts = []
        match node:
            case tree.VariablePattern():
                return {node.name.text: found}
            case tree.ConstantPattern():
                assert found == (PREDEFINED[TYPE + node.kind],)
            case tree.RangePattern():
                assert found == CHAR
            case tree.TuplePattern():
                assert found[0] == "*"
                parts = zip(node.items, found[1:], strict=True)
            case tree.ListPattern() | tree.ArrayPattern():
                assert found[0] is (LIST if type(node) is tree.ListPattern else ARRAY)
                parts = [(item, found[1]) for item in node.items]
            case tree.ConsPattern():
                assert found[0] is LIST
                parts = [(node.head, found[1]), (node.tail, found)]
            case tree.ConstructorPattern():
                parts = self.arguments(node, found)
            case tree.RecordPattern():
                parts = [(each.pattern, self.field(each.name, found)[0]) for each in node.fields]
            case tree.OrPattern():
                first, *others = [self.pattern(each, found) for each in node.alternatives]
                assert all(first == other for other in others)
                return first
            case tree.AliasPattern():
                return {**self.pattern(node.pattern, found), node.name.text: found}
            case tree.AnnotatedPattern():
                self.annotation(node.annotation, found)
                parts = [(node.pattern, found)]
            case tree.LazyPattern():
                assert found[0] is LAZY
                parts = [(node.pattern, found[1])]
            case tree.ExceptionPattern():
                parts = [(node.pattern, EXN)]
            case tree.OpenPattern():
                parts = [(node.pattern, found)]
        return {name: t for part in parts for name, t in self.pattern(*part).items()}

    def fits(self, node, found):
        return self.type(node) == found


def may_be_value(call):
    """A `raise`, or a call that skips a labelled parameter."""
    raises = type(call.function) is tree.Variable and call.function.name.text.startswith("raise")
    return raises or any(type(each) is tree.Labelled for each in call.arguments)
