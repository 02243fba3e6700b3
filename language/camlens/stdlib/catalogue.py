"""The names in the library, for suggestions. Finding them loads no module."""

import re
from functools import cache

from camlens.stdlib import library
from camlens.types.entries import split_key

# Those that beginners forget to name, likeliest first.
_EVERYDAY = ("list", "string", "array", "printf", "char", "option", "hashtbl")
_VALUE = re.compile(r"^(?:val|external) (\w+)", re.MULTILINE)


def homes(name: str) -> list[str]:
    """The everyday modules that have a value of this name."""
    return values().get(name, [])


@cache
def values() -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for stem in _EVERYDAY:
        for name in _VALUE.findall((library.SIGNATURES / f"{stem}.mli").read_text("utf-8")):
            found.setdefault(name, []).append(stem.capitalize())
    return found


@cache
def names(spaces: tuple[str, ...]) -> list[str]:
    """Those of these kinds that are in scope in every file."""
    return sorted(name for space, name in map(split_key, library.keys()) if space in spaces)
