"""What the commands `explain` and `unify` share."""

import argparse
import io
import sys

from camlens.explain.document import Explanation
from camlens.explain.formats import FORMATS


def add_format_option(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--format",
        choices=FORMATS,
        default="text",
        help="html is a page to step through, latex a whole document (default: text)",
    )


def print_explanation(explanation: Explanation, format_name: str) -> int:
    """Returns the exit status."""
    if format_name != "text" and isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8")  # bound for a file, whatever the locale
    sys.stdout.write(FORMATS[format_name](explanation))
    return 1 if explanation.views[0].verdict.failure else 0
