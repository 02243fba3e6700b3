"""Whether the editor's process still runs."""

import os
import sys


class Editor:
    def __init__(self, pid: int | None) -> None:
        self._pid = pid
        self._seen = False

    def is_gone(self, announced_pid: int | None) -> bool:
        """A process that was never seen does not count: it may be outside our container."""
        pid = self._pid or announced_pid
        running = pid is not None and pid > 0 and _is_running(pid)
        self._seen |= running
        return self._seen and not running


def _is_running(pid: int) -> bool:
    if sys.platform == "win32":  # where os.kill would end the process
        import ctypes

        synchronize, timed_out = 0x100000, 0x102
        kernel = ctypes.windll.kernel32
        handle = kernel.OpenProcess(synchronize, False, pid)
        if not handle:
            return False
        running: bool = kernel.WaitForSingleObject(handle, 0) == timed_out
        kernel.CloseHandle(handle)
        return running
    try:
        os.kill(pid, 0)
    except (OSError, OverflowError) as error:
        return isinstance(error, PermissionError)
    return True
