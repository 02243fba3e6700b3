"""Two types that disagree."""

from __future__ import annotations

from camlens.errors.conflicts import Origin
from camlens.errors.findings import place_of
from camlens.errors.problems import Clash, Why
from camlens.errors.scene import NO_SCENE
from camlens.errors.wording.draft import Draft
from camlens.errors.wording.needs import PLAIN, Need, need
from camlens.errors.wording.phrases import code, counted, mention, quote
from camlens.syntax import tree
from camlens.types.builtins import FLOAT, INT, OPTION
from camlens.types.terms import TUPLE, Term, Type, TypeCon, expand, head_of, resolve, spine

CODES = {"clash": "type-clash", "occurs": "occurs-check", "escape": "type-escape"}
# Types longer than this, together, get a line each.
_INLINE_TYPES = 60


def clash(draft: Draft, problem: Clash) -> None:
    draft.code = CODES[problem.failure]
    homonyms = draft.tell_apart(problem.found, problem.expected, problem.left, problem.right)
    wanted = need(draft.scene, problem.node, problem.reason)
    _state(draft, problem, wanted)
    if problem.failure == "occurs":
        equation = code(" = ".join(map(draft.printer.show, (problem.left, problem.right))))
        draft.say(f"a type cannot contain itself: {equation} has no finite solution")
    elif problem.failure == "escape":
        draft.say(f"the type {draft.show(problem.right)} exists only inside its own local module")
    else:
        _difference(draft, problem)
    if homonyms:
        draft.say(homonyms)
    draft.hint = _hint(draft, problem) or wanted.rule
    _link_source(draft, wanted)
    for origin in draft.conflict.expected_origin, draft.conflict.found_origin:
        if origin is not None:
            _link_origin(draft, origin)


def suspects(draft: Draft) -> None:
    for suspect in draft.conflict.suspects:
        draft.suspects.append(place_of(suspect.node, suspect.owner))
        note = "or the mistake may be here"
        if suspect.found is not None and suspect.expected is not None:
            note += ": this is {}, where {} would fit".format(
                *draft.show_apart(suspect.found, suspect.expected)
            )
        draft.link(suspect.node, note, draft.scene.of(suspect.owner))


def _state(draft: Draft, problem: Clash, wanted: Need) -> None:
    node = problem.node
    subject = mention(draft.scene, node, "this" if node is draft.conflict.node else "the")
    verb = "matches" if isinstance(node, tree.Pattern | tree.Parameter) else "has"
    if isinstance(node, tree.TypeExpr):
        verb = "gives"
    found, expected = draft.show(problem.found), draft.show(problem.expected)
    if len(found) + len(expected) > _INLINE_TYPES:
        draft.say(f"{subject} {verb} one type, but {wanted.of_another()}")
        draft.lines += [f"Found:  {found}", f"Needed: {expected}"]
    elif wanted is PLAIN:
        draft.say(f"{subject} {verb} type {found}, but {expected} is needed here")
    else:
        draft.say(f"{subject} {verb} type {found}, but {wanted.of(expected)}")


def _difference(draft: Draft, problem: Clash) -> None:
    left, right = expand(problem.left), expand(problem.right)
    if resolve(problem.left) is not resolve(problem.found):
        found, expected = draft.show(problem.left), draft.show(problem.right)
        draft.say(f"the part that differs is {found}, where {expected} is needed")
    if type(left) is Term and type(right) is Term and left.head is TUPLE is right.head:
        draft.say(f"that is a tuple of {len(left.args)} parts, not {len(right.args)}")
    for written, meant in (problem.left, left), (problem.right, right):
        if resolve(written) is not meant and type(meant) is Term:
            draft.say(f"{draft.show(written)} stands for {draft.show(meant)}")


def _hint(draft: Draft, problem: Clash) -> str:
    """What holds of any clash between such types."""
    heads = {head_of(problem.left), head_of(problem.right)}
    if problem.failure != "clash":
        return ""
    if problem.reason.why is Why.NO_ELSE:
        return "The `else` is missing: there must be a result when the condition is false, too."
    if heads == {INT, FLOAT}:
        return "OCaml never converts numbers by itself: `float_of_int` and `int_of_float` do."
    if _is_function(problem.found) and not _is_function(problem.expected):
        return _still_a_function(draft, problem)
    if head_of(problem.left) is OPTION:
        is_pattern = isinstance(problem.node, tree.Pattern)
        return "" if is_pattern else "To use what an option holds, `match` it: `Some x` or `None`."
    for each in problem.left, problem.right:
        head = head_of(each)
        if head and head.site and _is_abstract(draft, head):
            draft.link_site(head.site, f"this hides what {draft.show(each)} is")
            return f"{draft.show(each)} is abstract: only its own module knows what it is."
    return ""


def _is_abstract(draft: Draft, head: TypeCon) -> bool:
    is_own = head.site is not None and draft.scene.of(head.site.owner) is not NO_SCENE
    return is_own and bool(head.home) and not (head.constructors or head.fields)


def _still_a_function(draft: Draft, problem: Clash) -> str:
    node, missing = problem.node, len(spine(problem.found)[0])
    arguments = counted(missing, "argument")
    if type(node) is tree.Variable:
        return f"It is a function that has not been called: it takes {arguments}."
    if type(node) is tree.Apply and node.form == "call":
        name = quote(draft.scene, node.function) or "The function"
        given = len(node.arguments)
        takes = counted(given + missing, "argument")
        return f"{name} takes {takes} and is given {given}, so the call is still a function."
    return ""


def _is_function(node: Type) -> bool:
    return bool(spine(node)[0])


def _link_source(draft: Draft, wanted: Need) -> None:
    source = wanted.source
    if source is None:
        return
    if wanted.note:
        draft.link(source, wanted.note)
    elif value := draft.scene.value(source):
        name = quote(draft.scene, source)
        draft.link(source, f"{name or 'this'} has type {draft.show_apart(value.type)[0]}")
    elif type(source) is tree.Name and (entry := draft.scene.uses.get(source)):
        draft.link_site(entry.site, f"{code(source.text)} is declared here")


def _link_origin(draft: Draft, origin: Origin) -> None:
    scene, blamed = draft.scene.of(origin.owner), draft.conflict.node
    if scene is draft.scene and blamed.start <= origin.node.start and origin.node.end <= blamed.end:
        return
    node, reason = origin.node, origin.reason
    (shown,) = draft.show_apart(origin.type)
    if reason is not None and reason.why is Why.ANNOTATION:
        draft.link(reason.node, f"this annotation asks for {shown}", scene)
    elif reason is not None and (wanted := need(scene, node, reason)) is not PLAIN:
        draft.link(node, wanted.of(shown), scene)
    else:
        node = node.pattern if type(node) is tree.Binding else node
        is_shape = isinstance(node, tree.Pattern) and type(node) is not tree.VariablePattern
        draft.link(
            node, f"{mention(scene, node)} {'matches' if is_shape else 'has'} type {shown}", scene
        )
