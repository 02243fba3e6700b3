"""The names of the typing rules, and what each asks for."""

from __future__ import annotations

from camlens.explain.recording import Goal
from camlens.syntax import tree

MEANINGS = {
    "Fun": "a function's type is an arrow from its parameter's type to its body's",
    "App": "the type of what is called is an arrow from the arguments' types to the call's",
    "Pipe": "a pipe is typed as the call that it stands for",
    "Function": "the patterns have the type of the parameter, and the arms that of the result",
    "Match": "the patterns have the type of the subject, and the arms that of the whole",
    "Try": "the patterns are of type exn; the body and the arms have the type of the whole",
    "If": "the condition is a bool, and each branch has the type of the whole (unit, with no else)",
    "Let": "a name has the type of its definition, and the body that of the whole",
    "LetRec": "a name has the type of its definition, there too; the body has that of the whole",
    "LetOp": "the operator is applied to the definition, and to the body as a function",
    "Tuple": "a tuple has the product of the types of its parts",
    "List": "all elements have one type",
    "Array": "all elements have one type",
    "Cons": "the whole and the tail are lists of the head's type",
    "Constructor": "the arguments and the whole have the types that the constructor declares",
    "Record": "the fields and the whole have the types that the record declares",
    "Field": "the record and the field have their declared types",
    "SetField": "the record and the value have their declared types, and the whole is a unit",
    "Index": "the index is an int, and the container holds elements of one type",
    "Seq": "a sequence has the type of its last expression",
    "While": "the condition is a bool, and the loop a unit",
    "For": "the bounds and the counter are of type int, and the loop is a unit",
    "Assert": "the condition is a bool, and the whole a unit",
    "Lazy": "lazy e has the type t lazy_t, where e has the type t",
    "Annotation": "the code has the type that is written",
    "Pattern": "the parts of a pattern have the types that its shape gives them",
    "Local": "the body has the type of the whole",
}

_NAMES: dict[type[tree.Node], str] = {
    tree.Variable: "Var",
    tree.Apply: "App",
    tree.LetOperator: "LetOp",
    tree.LetItem: "Local",
    tree.ListLiteral: "List",
    tree.ArrayLiteral: "Array",
    tree.Construct: "Constructor",
    tree.GetField: "Field",
    tree.Sequence: "Seq",
    tree.Annotated: "Annotation",
    tree.AnnotatedPattern: "Annotation",
}


def rule_of(goal: Goal) -> str:
    node = goal.node
    if isinstance(node, tree.Let | tree.LetDefinition):
        return "LetRec" if node.rec else "Let"
    if isinstance(node, tree.Constant):
        return node.kind.capitalize()
    if isinstance(node, tree.ListLiteral) and not node.items:
        return "Nil"
    if isinstance(node, tree.Item):
        return "Let"
    usual = "Pattern" if isinstance(node, tree.Pattern) else type(node).__name__
    return "Pipe" if goal.piped else _NAMES.get(type(node), usual)


def is_binder(node: tree.Node) -> bool:
    """A pattern that asks nothing of a type, so that only the environment shows it."""
    return isinstance(node, tree.VariablePattern | tree.Wildcard)
