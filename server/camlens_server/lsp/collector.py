"""Keeps the cycle collector off the path of a keystroke, and memory flat all the same.

A full collection walks every open file's analysis, which takes far longer than an edit. So
collection is never automatic: after each piece of work the new objects are collected and the
survivors frozen. Frozen cycles that die later are swept up in a pause in the typing, or, if
none comes, when the heap has grown by a fraction.
"""

import gc
import sys

_BULK = 50_000  # new objects: that many come from analysing a file, and most will live
_GROWTH_AT_REST = 1.03
_GROWTH_AT_WORK = 1.15
_STEPS_BETWEEN_LOOKS = 50  # measuring the heap takes time in proportion to it


class Collector:
    def __init__(self) -> None:
        gc.disable()
        gc.freeze()
        self._swept = sys.getallocatedblocks()  # the heap's size after the last sweep
        self._expected = self._swept  # and with the files opened since
        self._steps = 0
        self._rested = True

    def after_work(self) -> None:
        if gc.get_count()[0] < _BULK:
            gc.collect(0)
        gc.freeze()
        self._steps += 1
        self._rested = False
        if self._steps % _STEPS_BETWEEN_LOOKS == 0:
            self._sweep_above(self._expected * _GROWTH_AT_WORK)

    def after_opening(self) -> None:
        """The heap has grown for a good reason."""
        self._expected = sys.getallocatedblocks()

    def at_rest(self) -> None:
        if not self._rested:
            self._rested = True
            self._sweep_above(self._swept * _GROWTH_AT_REST)

    def sweep(self) -> None:
        gc.unfreeze()
        gc.collect()
        gc.freeze()
        self._swept = self._expected = sys.getallocatedblocks()

    def _sweep_above(self, size: float) -> None:
        if sys.getallocatedblocks() > size:
            self.sweep()
