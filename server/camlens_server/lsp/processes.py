"""Whether the editor's process still runs."""

import os
import sys


def is_running(pid: int) -> bool:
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
    except OSError as error:
        return isinstance(error, PermissionError)
    return True
