import gc
import sys
import weakref

import pytest

from camlens_server.lsp.collector import Collector


class Cycle:
    def __init__(self):
        self.itself = self


@pytest.fixture
def collector():
    yield Collector()
    gc.unfreeze()
    gc.enable()


def frozen_garbage(collector, open_files):
    """A cycle that outlives a piece of work, and then dies."""
    cycle = Cycle()
    collector.after_work(open_files)
    return weakref.ref(cycle)


def test_what_one_piece_of_work_leaves_goes_at_once(collector):
    garbage = weakref.ref(Cycle())
    collector.after_work(0)
    assert garbage() is None


def test_a_closed_file_is_swept_up_at_rest(collector):
    garbage = frozen_garbage(collector, open_files=1)
    collector.after_work(0)
    assert garbage() is not None
    collector.at_rest()
    assert garbage() is None


def test_a_heap_that_has_grown_is_swept_without_waiting_for_a_rest(collector):
    garbage = frozen_garbage(collector, open_files=1)

    def work():
        for _ in range(100):
            collector.after_work(1)

    work()
    assert garbage() is not None
    growth = [object() for _ in range(sys.getallocatedblocks() // 4)]
    work()
    assert garbage() is None
    del growth
