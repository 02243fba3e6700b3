"""Explains the code in brackets at the end of an error or a warning, such as type-clash.

Without a code, lists them all.
"""

import argparse
import difflib
import re
import textwrap
from pathlib import Path

from camlens_server.commands import COMMANDS, UsageError

_PACKAGED = Path(__file__).with_name("errors.md")  # a wheel's copy of docs/errors.md
_SECTION = re.compile(r"^### (\S+)\n(.*?)(?=^##|\Z)", re.MULTILINE | re.DOTALL)
_EXAMPLE = re.compile(r"^```\w*\n(.*?)^```\n", re.MULTILINE | re.DOTALL)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("code", metavar="CODE", nargs="?")


def run(options: argparse.Namespace) -> int:
    known = sections()
    if options.code is None:
        print("`camlens help CODE` explains one of these. `camlens --help` lists the commands.\n")
        width = max(map(len, known))
        for code, text in known.items():
            print(f"  {code:{width}}  {text.splitlines()[0]}")
        return 0
    code = options.code.strip("[]").lower()
    if code not in known:
        raise UsageError(_unknown(code, list(known)))
    text = _EXAMPLE.sub(lambda example: textwrap.indent(example[1], "    "), known[code] + "\n")
    print(f"{code}\n\n{text}", end="")
    return 0


def sections() -> dict[str, str]:
    """The Markdown for each code. Its first line is a summary."""
    page = _PACKAGED if _PACKAGED.exists() else _PACKAGED.parents[3] / "docs" / "errors.md"
    return {code: text.strip() for code, text in _SECTION.findall(page.read_text("utf-8"))}


def _unknown(code: str, codes: list[str]) -> str:
    if code in COMMANDS:
        return f"{code} is a command, not an error code; try `camlens {code} --help`"
    near = difflib.get_close_matches(code, codes, n=1)
    advice = f"did you mean {near[0]}?" if near else "`camlens help` lists them"
    return f"there is no error code {code!r}; {advice}"
