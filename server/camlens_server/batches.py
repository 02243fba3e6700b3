"""Running one job over many files, on every core."""

import os
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

from camlens_server.commands import UsageError

_R = TypeVar("_R")

_LARGEST_BATCH = 16
_WORTH_A_PROCESS = 20_000  # bytes of source, which take about as long as starting one
_MOST_PROCESSES = 61  # that Windows can wait for


@contextmanager
def in_batches(
    job: Callable[[Sequence[str]], list[_R]], paths: Sequence[str]
) -> Iterator[Iterator[_R]]:
    """Gives the results in the order of `paths`. `job` gives one for each path of a batch."""
    workers = _workers(paths)
    size = max(1, min(_LARGEST_BATCH, len(paths) // (4 * workers)))
    batches = [paths[start : start + size] for start in range(0, len(paths), size)]
    if workers == 1:
        yield (result for batch in batches for result in job(batch))
        return
    from concurrent.futures.process import BrokenProcessPool, ProcessPoolExecutor

    pool = ProcessPoolExecutor(workers, initializer=_start_worker)
    try:
        results = pool.map(job, batches)
        yield (result for batch in results for result in batch)
    except BrokenProcessPool:
        raise UsageError("a worker process was killed, perhaps for lack of memory") from None
    finally:
        pool.shutdown(cancel_futures=True)


def _workers(paths: Sequence[str]) -> int:
    # Standard input and pipes can be read by this process only.
    if "-" in paths or any(os.path.exists(path) and not os.path.isfile(path) for path in paths):
        return 1
    size = sum(os.path.getsize(path) for path in paths if os.path.isfile(path))
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    return max(1, min(cores, len(paths), size // _WORTH_A_PROCESS, _MOST_PROCESSES))


def _start_worker() -> None:
    """A worker ends quietly on Ctrl-C, and does not outlive a parent that is killed."""
    import multiprocessing
    import threading

    def follow_parent() -> None:
        parent = multiprocessing.parent_process()
        assert parent is not None
        parent.join()
        os._exit(1)

    signal.signal(signal.SIGINT, signal.SIG_DFL)
    threading.Thread(target=follow_parent, daemon=True).start()
