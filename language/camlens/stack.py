"""Room to recurse: a chain of 50,000 `else if` is a tree 50,000 deep, and passes just recurse."""

import sys
import threading
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

_P = ParamSpec("_P")
_R = TypeVar("_R")

_FRAMES = 450_000
_STACK_BYTES = 255 * 1024 * 1024  # the most that Windows allows
# From 3.11, a call from Python to Python uses no C stack.
_NEEDS_THREAD = sys.version_info < (3, 11)

_state = threading.local()


def deep(function: Callable[_P, _R]) -> Callable[_P, _R]:
    """Make `function` run with a large recursion limit, and a stack to match."""

    @wraps(function)
    def wrapper(*args: _P.args, **kwargs: _P.kwargs) -> _R:
        if getattr(_state, "inside", False):
            return function(*args, **kwargs)
        limit = sys.getrecursionlimit()
        sys.setrecursionlimit(max(limit, _FRAMES))
        try:
            run = _on_large_stack if _NEEDS_THREAD else _inside
            return run(lambda: function(*args, **kwargs))
        finally:
            sys.setrecursionlimit(limit)

    return wrapper


def _inside(call: Callable[[], _R]) -> _R:
    _state.inside = True
    try:
        return call()
    finally:
        _state.inside = False


def _on_large_stack(call: Callable[[], _R]) -> _R:
    results: list[_R] = []
    errors: list[BaseException] = []

    def run() -> None:
        try:
            results.append(_inside(call))
        except BaseException as error:
            errors.append(error)

    usual = threading.stack_size(_STACK_BYTES)
    try:
        thread = threading.Thread(target=run, daemon=True)
        thread.start()
    finally:
        threading.stack_size(usual)
    thread.join()
    if errors:
        raise errors[0]
    return results[0]
