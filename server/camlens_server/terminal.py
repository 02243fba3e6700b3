"""Writing to a terminal: colour, and users' text made safe to show."""

import os
import re
import sys
import unicodedata
from typing import TextIO

BOLD, RED, YELLOW, BLUE = "1", "1;31", "1;33", "1;34"

# Control characters, line separators, the marks that reorder text, and lone surrogates.
_UNSAFE = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff]")


def wants_colour(choice: str, stream: TextIO) -> bool:
    """`choice` is the value of `--color`."""
    if choice != "auto":
        return choice == "always"
    if os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb" or not stream.isatty():
        return False
    # The old Windows console prints escape sequences as they are.
    return os.name != "nt" or any(name in os.environ for name in ("WT_SESSION", "TERM_PROGRAM"))


def paint(text: str, style: str, colour: bool) -> str:
    return f"\x1b[{style}m{text}\x1b[0m" if colour else text


def printable(line: str) -> str:
    """`line` with tabs as spaces, and with what a terminal would obey written as escapes."""
    return _UNSAFE.sub(lambda found: ascii(found[0])[1:-1], line.replace("\t", "    "))


def printable_lines(text: str) -> str:
    return "\n".join(printable(line) for line in text.split("\n"))


def cells(text: str) -> int:
    """How many columns of a terminal a printable text fills."""
    visible = (c for c in text if unicodedata.category(c) not in ("Mn", "Me", "Cf"))
    return sum(2 if unicodedata.east_asian_width(c) in "WF" else 1 for c in visible)


def complain(message: str) -> None:
    print(f"camlens: {printable_lines(message)}", file=sys.stderr)
