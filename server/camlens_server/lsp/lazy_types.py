"""A quick start, by going below the public interface of lsprotocol.

Its version is pinned, and tests/server/test_lazy_types.py fails when an assumption here does.
"""

import sys
from typing import Any

import attrs


def load_types_lazily() -> None:
    """Imports lsprotocol so that each class gets its methods when it is first used.

    attrs compiles code for nearly 600 classes, which is most of the start-up time, and a
    session uses a few dozen. This has an effect only before anything else imports lsprotocol.
    """
    if "lsprotocol.types" in sys.modules:
        return
    define, attrs.define = attrs.define, _define_later  # type: ignore[assignment]
    try:
        import lsprotocol.types
    finally:
        attrs.define = define
    import lsprotocol._hooks

    lsprotocol._hooks._resolved_forward_references = True  # `finish` does it, class by class


def _define_later(cls: Any) -> Any:
    def finish() -> None:
        from lsprotocol.types import ALL_TYPES_MAP

        del cls.__init__, cls.__attrs_attrs__
        attrs.define(cls, slots=False)  # with slots it would make another class
        attrs.resolve_types(cls, ALL_TYPES_MAP, {})

    def first_init(self: object, *args: object, **kwargs: object) -> None:
        finish()
        cls.__init__(self, *args, **kwargs)

    cls.__init__, cls.__attrs_attrs__ = first_init, _FirstLook(finish)
    return cls


class _FirstLook:
    """Stands for a class's fields until somebody asks for them."""

    def __init__(self, finish: Any) -> None:
        self.finish = finish

    def __get__(self, instance: object, owner: Any) -> Any:
        self.finish()
        return owner.__attrs_attrs__
