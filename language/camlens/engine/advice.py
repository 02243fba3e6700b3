"""What to tell the user about a conflict: its words, and the mistake behind it if that is known."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import cache
from itertools import islice

from camlens.engine.definition import Definition
from camlens.engine.inquiry import Inquiry
from camlens.engine.lookalikes import look_elsewhere
from camlens.engine.trial import cures
from camlens.errors.conflicts import Conflict
from camlens.errors.findings import Finding, Place, Proposal, place_of
from camlens.errors.mistakes import guesses, names
from camlens.errors.mistakes.guess import Guess
from camlens.errors.problems import Unbound
from camlens.errors.scene import NO_SCENE, Scene
from camlens.errors.wording import draft_for
from camlens.errors.wording.draft import Draft
from camlens.errors.wording.phrases import sentence
from camlens.types.entries import MODULE

# While the user types: rechecks for one error, and characters rechecked for one definition.
_MOST_RECHECKS = 6
_MOST_RECHECKED = 16_000
# When the editor asks for fixes.
_MOST_GUESSES = 40
_MOST_REPLACEMENTS = 8


def finding_for(inquiry: Inquiry, conflict: Conflict) -> Finding:
    scenes = _scenes(inquiry, conflict)
    draft = draft_for(conflict, inquiry.printer(), scenes)
    if type(conflict.problem) is Unbound:
        _advise_on_name(inquiry, draft, conflict.problem)
    elif guess := _recognise(inquiry, conflict, scenes):
        _lead_with(draft, guess)
    finding = draft.finding()
    related = [each for each in finding.related if _is_here(inquiry, each[0].owner)]
    proposals = [each for each in finding.proposals if _is_here(inquiry, each.owner)]
    return replace(finding, related=tuple(related), proposals=tuple(proposals))


def proposals_for(inquiry: Inquiry, conflict: Conflict) -> Iterator[Proposal]:
    """Those that put the definition itself right, likeliest first."""
    found = guesses(conflict, _scenes(inquiry, conflict), inquiry.definition)
    for guess in islice(found, _MOST_GUESSES):
        if guess.title and cures(inquiry, guess.proposal, conflict.reported):
            yield guess.proposal


def _scenes(inquiry: Inquiry, conflict: Conflict) -> Callable[[object], Scene]:
    @cache
    def scene(owner: object) -> Scene:
        if not isinstance(owner, Definition) or not _is_here(inquiry, owner):
            return NO_SCENE
        known = conflict if owner is conflict.owner else owner.analysis
        return Scene(owner, owner.text, owner.item, known.types, known.uses)

    return scene


def _is_here(inquiry: Inquiry, owner: object) -> bool:
    """Whether a place is in this file. If so, the finding now depends on its definition."""
    if owner is None:
        return True
    if not isinstance(owner, Definition) or not owner.block:
        return False
    return owner.block.layout.program is inquiry.program and bool(inquiry.consult(owner))


def _rechecks(inquiry: Inquiry) -> int:
    definition = inquiry.definition
    cost = len(definition.text) * max(1, len(definition.analysis.problems))
    return min(_MOST_RECHECKS, _MOST_RECHECKED // cost)


def _recognise(
    inquiry: Inquiry, conflict: Conflict, scenes: Callable[[object], Scene]
) -> Guess | None:
    classic = (guess for guess in guesses(conflict, scenes, inquiry.definition) if guess.advice)
    for guess in islice(classic, _rechecks(inquiry)):
        affordable = len(guess.scene.text) <= _MOST_RECHECKED
        if affordable and cures(inquiry, guess.proposal, conflict.reported):
            return guess
    return None


def _lead_with(draft: Draft, guess: Guess) -> None:
    """Advice on the underlined code opens the message. Advice on other code closes it."""
    advice, blamed = sentence(guess.advice), draft.conflict.node
    draft.group = guess.change  # errors that one change cures are one error
    draft.hint = ""
    if guess.link:
        draft.related[guess.link[0]] = guess.link[1]
    if guess.node is blamed or guess.node in guess.scene.ancestors(blamed):
        draft.lines = [advice, *(line for line in draft.lines if line != advice)]
    else:
        draft.hint = advice
        place: Place = place_of(guess.node, guess.scene.owner)
        draft.related[place] = guess.advice


def _advise_on_name(inquiry: Inquiry, draft: Draft, problem: Unbound) -> None:
    if problem.why is not None or draft.scene is NO_SCENE:
        return
    elsewhere = look_elsewhere(inquiry, problem)
    rechecks = _rechecks(inquiry)
    explained = names.explanation(draft.scene, problem, elsewhere) if rechecks else None
    options = list(islice(names.replacements(draft.scene, problem, elsewhere), _MOST_REPLACEMENTS))
    if explained is not None and explained.edits:
        options = []
    guess = explained or _likeliest(inquiry, draft.conflict, options, rechecks)
    offered = [guess, *(each for each, _ in options if each is not guess)]
    draft.proposals += [each.proposal for each in offered if each and each.edits]
    if guess is None:
        return
    if guess.link:
        draft.related[guess.link[0]] = guess.link[1]
    draft.group = guess.change if guess.edits else None
    draft.lines[0] += " " + guess.advice
    if problem.space != MODULE:
        draft.hint = ""


def _likeliest(
    inquiry: Inquiry, conflict: Conflict, options: list[tuple[Guess, bool]], rechecks: int
) -> Guess | None:
    if len(options) == 1 and options[0][1]:
        return options[0][0]
    for guess, _ in options[:rechecks]:
        if cures(inquiry, guess.proposal, conflict.reported):
            return guess
    return next((guess for guess, likely in options if likely), None)
