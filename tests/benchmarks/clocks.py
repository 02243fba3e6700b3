"""Timing by the wall, or, where other work disturbs that, by a process's use of the processor."""

import os
import re
import subprocess
import time
from pathlib import Path


class Wall:
    def of(self, process):
        return time.perf_counter()

    def of_children(self):
        return time.perf_counter()


class Processor:
    """For Linux."""

    def of(self, process):
        return time.clock_gettime(~process.pid << 3 | 2)  # as clock_getcpuclockid makes it

    def of_children(self):
        times = os.times()
        return times.children_user + times.children_system


def time_command(clock, command):
    began = clock.of_children()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return clock.of_children() - began


def peak_memory(process):
    """In MiB, or None where the system does not tell."""
    status = Path(f"/proc/{process.pid}/status")
    if not status.exists():
        return None
    return int(re.search(r"VmHWM:\s+(\d+)", status.read_text())[1]) / 1024
