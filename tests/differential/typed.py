"""Longer programs, built from the type that each expression is meant to have."""

from dataclasses import dataclass, replace

from tests.differential import terms
from tests.differential.terms import BOOL, INT, STRING, UNIT, arrow, is_arrow, show, substitute

LITERALS = {
    "int": ["0", "1", "42", "(-1)"],
    "bool": ["true", "false"],
    "unit": ["()"],
    "string": ['""', '"text"'],
    "float": ["1.5", "2."],
    "char": ["'c'", "'\\n'"],
    "exn": ["Not_found", '(Failure "f")'],
}
FORMATS = {"%d": INT, "%s": STRING, "%.2f": ("float",), "%c": ("char",), "%b": BOOL}
LIBRARY = [(name, term, terms.variables(term)) for name, term in terms.library_values()]


@dataclass(frozen=True)
class Declared:
    name: str
    parameters: tuple
    kind: str  # variant, record, alias or abstract
    members: tuple  # (constructor or field, its types)


@dataclass(frozen=True)
class Scope:
    values: tuple = ()  # (name, type, quantified variables)
    types: tuple = ()
    rigid: tuple = ()

    def binding(self, pairs):
        return replace(self, values=self.values + tuple((name, t, ()) for name, t in pairs))

    def members(self, term, kind):
        for declared in self.types:
            if declared.name == term[0] and declared.kind == kind:
                mapping = dict(zip(declared.parameters, term[1:], strict=True))
                return [(n, [substitute(t, mapping) for t in ts]) for n, ts in declared.members]
        return []


def typed_program(rng):
    return "\n".join(Generator(rng).structure(Scope(), rng.randint(3, 7))[0]) + "\n"


class Generator:
    def __init__(self, rng):
        self.rng = rng
        self.count = 0

    def fresh(self, prefix):
        self.count += 1
        return f"{prefix}{self.count}"

    def chance(self, probability):
        return self.rng.random() < probability

    def several(self, make, least, most):
        return [make() for _ in range(self.rng.randint(least, most))]

    def type(self, scope, depth=2):
        if depth == 0 or self.chance(0.45):
            return self.rng.choice([*terms.BASE, *scope.rigid * 4])
        if scope.types and self.chance(0.5):
            declared = self.rng.choice(scope.types)
            return (declared.name, *(self.type(scope, depth - 1) for _ in declared.parameters))
        left, right = self.type(scope, depth - 1), self.type(scope, depth - 1)
        contained = (self.rng.choice(terms.CONTAINERS), left)
        pairs = [("*", left, right), arrow(left, right), ("result", left, right)]
        return self.rng.choice([contained, contained, contained, *pairs])

    # Items

    def structure(self, scope, size):
        lines = []
        for _ in range(size):
            make = self.rng.choices([self.definition, self.declaration, self.module], [9, 4, 1])[0]
            line, scope = make(scope)
            lines.append(line)
        return lines, scope

    def definition(self, scope, depth=4):
        name = self.fresh("f")
        quantified = tuple(self.several(lambda: self.fresh("'a"), 0, 2))
        inner = replace(scope, rigid=scope.rigid + quantified)
        term = self.type(inner)
        for _ in range(self.rng.randint(bool(quantified), 3)):
            labels = ["", "", "", f"{self.fresh('l')}:", f"?{self.fresh('o')}:"]
            term = arrow(self.type(inner), term, self.rng.choice(labels) if is_arrow(term) else "")
        after = replace(scope, values=(*scope.values, (name, term, quantified)))
        if not is_arrow(term) or self.chance(0.15):
            annotation = f" : {show(term)}" if self.chance(0.4) else ""
            return f"let {name}{annotation} = {self.expression(inner, term, depth)}", after
        parameters, bound, result = [], [], term
        while is_arrow(result):
            parameters.append(self.parameter(inner, result, bound))
            result = result[2]
        recursive = self.chance(0.3)
        body = self.expression(inner.binding([(name, term)] * recursive + bound), result, depth)
        annotation = f" : {show(result)}" if self.chance(0.2) else ""
        keyword = "let rec" if recursive else "let"
        return f"{keyword} {name} {' '.join(parameters)}{annotation} = {body}", after

    def declaration(self, scope):
        name, parameters = self.fresh("t"), ("'a", "'b")[: self.rng.choice([0, 0, 1, 1, 2])]
        inner = replace(scope, rigid=parameters)
        kind = self.rng.choice(["variant", "variant", "record", "alias"])
        if kind == "variant":
            members = self.several(
                lambda: (self.fresh("C"), self.several(lambda: self.type(inner), 0, 2)), 1, 3
            )
            members += [(self.fresh("C"), [(name, *parameters), INT])] * self.chance(0.5)
        else:
            most = 3 if kind == "record" else 1
            members = self.several(lambda: (self.fresh("m"), [self.type(inner)]), 1, most)
        declared = Declared(name, parameters, kind, tuple(members))
        return show_declared(declared), replace(scope, types=(*scope.types, declared))

    def module(self, scope):
        name = self.fresh("M")
        lines, inner = self.structure(scope, self.rng.randint(1, 4))
        types, values = inner.types[len(scope.types) :], inner.values[len(scope.values) :]
        header = f"module {name}"
        if self.chance(0.5):
            types = [replace(t, kind="abstract") if self.chance(0.4) else t for t in types]
            specs = [show_declared(declared) for declared in types]
            specs += [f"val {n} : {show(t)}" for n, t, _ in values if "." not in n]
            if not any("." in declared.name for declared in types):
                header += f" : sig {' '.join(specs)} end"
                values = [value for value in values if "." not in value[0]]
        text = "\n  ".join([f"{header} = struct", *lines]) + "\nend"
        if self.chance(0.4):
            text += f"\n{self.rng.choice(['open', 'include'])} {name}"
        else:
            types, values = qualified(name, types, values)
        return text, Scope((*scope.values, *values), (*scope.types, *types))

    # Patterns

    def parameter(self, scope, function, bound):
        label, term = function[0][:-2], function[1]
        if not label.startswith("?"):
            return ("~" + label if label else "") + self.pattern(scope, term, 1, bound)
        name = label[1:-1]
        if self.chance(0.3):
            bound.append((name, ("option", term)))
            return f"?{name}"
        bound.append((name, term))
        return f"?({name} = {self.expression(scope, term, 1)})"

    def pattern(self, scope, term, depth, bound):
        """With `bound` as None, the pattern binds nothing."""
        if depth == 0 or isinstance(term, str) or self.chance(0.3):
            if bound is None or self.chance(0.15):
                return "_"
            bound.append((name := self.fresh("x"), term))
            return f"({name} : {show(term)})" if self.chance(0.2) else name
        if self.chance(0.1):
            sides = self.several(lambda: self.pattern(scope, term, depth - 1, None), 2, 2)
            return f"({' | '.join(sides)})"
        if bound is not None and self.chance(0.1):
            bound.append((name := self.fresh("x"), term))
            return f"({self.pattern(scope, term, depth - 1, bound)} as {name})"
        shaped = self.shape(scope, term, lambda t: self.pattern(scope, t, depth - 1, bound))
        return shaped or self.pattern(scope, term, 0, bound)

    def shape(self, scope, term, part):
        """The forms that patterns and expressions share, with `part` for what is inside."""
        head, *parts = term
        if head in LITERALS:
            return self.rng.choice(LITERALS[head])
        if head == "*":
            return f"({', '.join(part(item) for item in parts)})"
        if head == "list" and self.chance(0.4):
            return f"({part(parts[0])} :: {part(term)})"
        if head in ("list", "array"):
            items = "; ".join(self.several(lambda: part(parts[0]), 0, 2))
            return f"[{items}]" if head == "list" else f"[| {items} |]"
        if head == "Lazy.t":
            return f"(lazy {part(parts[0])})"
        for _, (meaning,) in scope.members(term, "alias"):
            return part(meaning)
        if fields := [("contents", parts)] if head == "ref" else scope.members(term, "record"):
            return f"{{ {'; '.join(f'{name} = {part(t)}' for name, (t,) in fields)} }}"
        predefined = {
            "option": [("None", []), ("Some", parts)],
            "result": [("Ok", parts[:1]), ("Error", parts[1:])],
        }
        if constructors := predefined.get(head) or scope.members(term, "variant"):
            name, arguments = self.rng.choice(constructors)
            return f"({name} ({', '.join(part(t) for t in arguments)}))" if arguments else name
        return None

    # Expressions

    def expression(self, scope, term, depth):
        if depth < -3:
            return "(assert false)"
        makers = [self.use, self.build]
        if depth > 0:
            makers = self.rng.sample([self.use, self.use, self.call, self.build, self.control], 5)
        for make in makers:
            if text := make(scope, term, depth - 1):
                return text
        return self.rng.choice(["(assert false)", "(raise Exit)", '(failwith "")'])

    def use(self, scope, term, depth):
        return self.application(scope, term, depth, scope.values[-12:])

    def call(self, scope, term, depth):
        return self.application(scope, term, depth, self.rng.sample(LIBRARY, 25))

    def application(self, scope, term, depth, values):
        for name, result, quantified in self.rng.sample(values, len(values)):
            parameters, found = [], {}
            while not matches_afresh(result, term, quantified, found):
                if depth < 0 or not is_arrow(result):
                    break
                parameters.append(result)
                result = result[2]
            else:
                for variable in quantified:
                    found.setdefault(variable, self.type(scope, 1))
                return self.apply(scope, name, [substitute(p, found) for p in parameters], depth)
        return None

    def apply(self, scope, name, parameters, depth):
        arguments = []
        for head, term, _ in parameters:
            if not (head.startswith("?") and self.chance(0.5)):
                label = head[:-2].lstrip("?")
                at = self.rng.randint(0, len(arguments)) if label else len(arguments)
                arguments.insert(
                    at, "~" * bool(label) + label + self.expression(scope, term, depth)
                )
        if name.startswith("( ") and len(arguments) == 2 and name[2] not in "~!":
            return f"({arguments[0]} {name[2:-2]} {arguments[1]})"
        if arguments and not arguments[-1].startswith("~") and self.chance(0.2):
            function, last = " ".join([name, *arguments[:-1]]), arguments[-1]
            return self.rng.choice([f"({last} |> {function})", f"({function} @@ {last})"])
        return f"({name} {' '.join(arguments)})" if arguments else name

    def build(self, scope, term, depth):
        if isinstance(term, str):
            return None
        if not is_arrow(term):
            return self.shape(scope, term, lambda part: self.expression(scope, part, depth))
        if term[0] == "->" and self.chance(0.3):
            return f"(function {self.cases(scope, term[1], term[2], depth)})"
        parameter = self.parameter(scope, term, bound := [])
        return f"(fun {parameter} -> {self.expression(scope.binding(bound), term[2], depth)})"

    def cases(self, scope, subject, result, depth):
        def case():
            pattern = self.pattern(scope, subject, 2, bound := [])
            inner = scope.binding(bound)
            guard = f" when {self.expression(inner, BOOL, depth - 1)}" if self.chance(0.15) else ""
            return f"{pattern}{guard} -> {self.expression(inner, result, depth)}"

        return " | ".join(self.several(case, 1, 3))

    def control(self, scope, term, depth):
        def of(wanted, inner=scope):
            return self.expression(inner, wanted, depth)

        def local():
            definition, inner = self.definition(scope, depth)
            return f"{definition} in {of(term, inner)}"

        other, name = self.type(scope), self.fresh("x")
        bound = scope.binding([(name, other)])
        forms = [
            local,
            lambda: f"let {name} = {of(other)} in {of(term, bound)}",
            lambda: f"if {of(BOOL)} then {of(term)} else {of(term)}",
            lambda: f"match {of(other)} with {self.cases(scope, other, term, depth)}",
            lambda: f"try {of(term)} with {self.cases(scope, ('exn',), term, depth)}",
            lambda: f"{of(term)} : {show(term)}",
            lambda: f"{self.statement(scope, depth)}; {of(term)}",
            lambda: self.rng.choice(
                [f"!{of(('ref', term))}", f"{of(('array', term))}.({of(INT)})"]
            ),
            lambda: f"let ( let+ ) x f = f x in let+ {name} = {of(other)} in {of(term, bound)}",
        ]
        for field, (kept,) in [] if isinstance(other, str) else scope.members(other, "record"):
            forms += [lambda f=field: f"{of(other)}.{f}"] * 4 * (kept == term)
        for field, (kept,) in [] if isinstance(term, str) else scope.members(term, "record"):
            forms += [lambda f=field, k=kept: f"{{ {of(term)} with {f} = {of(k)} }}"] * 2
        return f"({self.rng.choice(forms)()})"

    def statement(self, scope, depth):
        def of(wanted):
            return self.expression(scope, wanted, depth - 1)

        other, (conversion, printed) = self.type(scope), self.rng.choice(list(FORMATS.items()))
        forms = [
            lambda: f"{of(('ref', other))} := {of(other)}",
            lambda: f"{of(('array', other))}.({of(INT)}) <- {of(other)}",
            lambda: f"while {of(BOOL)} do {of(UNIT)} done",
            lambda: f"for i = {of(INT)} to {of(INT)} do {of(UNIT)} done",
            lambda: f"if {of(BOOL)} then {of(UNIT)}",
            lambda: f"assert {of(BOOL)}",
            lambda: f'Printf.printf "{conversion}\\n" {of(printed)}',
        ]
        return self.rng.choice(forms)()


def matches_afresh(general, term, quantified, found):
    found.clear()
    return terms.matches(general, term, quantified, found)


def show_declared(declared):
    head = f"type {show((declared.name, *declared.parameters))}"
    members = [(name, " * ".join(show(t) for t in parts)) for name, parts in declared.members]
    if declared.kind == "variant":
        return f"{head} = {' | '.join(f'{n} of {t}' if t else n for n, t in members)}"
    if declared.kind == "record":
        return f"{head} = {{ {'; '.join(f'{n} : {t}' for n, t in members)} }}"
    return f"{head} = {members[0][1]}" if declared.kind == "alias" else head


def qualified(module, types, values):
    """The types and values of a structure, as they are named from outside it."""
    names = {declared.name: f"{module}.{declared.name}" for declared in types}

    def members(declared):
        return tuple(
            (f"{module}.{name}", [substitute(part, names) for part in parts])
            for name, parts in declared.members
        )

    return (
        [replace(t, name=names[t.name], members=members(t)) for t in types],
        [(f"{module}.{name}", substitute(t, names), over) for name, t, over in values],
    )
