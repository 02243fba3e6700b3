"""The words for slips."""

from camlens.syntax.slips import Slip


def slip_message(slip: Slip) -> str:
    if slip.code == "outside-dialect":
        return f"This is {slip.found}, which is outside the dialect that camlens checks."
    return slip.code.replace("-", " ").capitalize() + "."


def slip_related(slip: Slip) -> list[tuple[int, int, str]]:
    return [slip.related] if slip.related else []


def repair_title(slip: Slip) -> str:
    return f"Write `{slip.wanted}`"
