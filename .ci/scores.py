"""Runs the corpus scorer whose path and options are given, and fails if a figure misses its bar."""

import re
import shlex
import subprocess
import sys

# The least share of right answers, in percent.
SHARES = {
    "cases": 100,
    "types": 99.5,
    "verdicts": 99.5,
    "recovery.on_line": 90,
    "recovery.one_error": 90,
    "recovery.types_kept": 98.5,
    "blame.top1": 72,
    "blame.top3": 91,
}
MEAN_WIDTH = 25
ERRORS_A_PROGRAM = 1.5


def main(*scorer):
    camlens = shlex.join([sys.executable, "-m", "camlens_server"])
    command = [sys.executable, *scorer, "--command", camlens, "--show", "1000000"]
    output = subprocess.check_output(command, text=True)
    print(*(line for line in output.splitlines() if not line.startswith("  miss")), sep="\n")
    faults = list(missed_bars(output))
    for fault in faults:
        print("MISSED:", fault)
    return 1 if faults else 0


def missed_bars(output):
    for name, bar in SHARES.items():
        right, total = map(int, re.search(rf"^{name}: (\d+)/(\d+)", output, re.M).groups())
        if total == 0 or 100 * right < bar * total:
            yield f"{name} is under {bar}%"
    width, errors = re.search(r"^blame.top1.* ([\d.]+) characters, ([\d.]+)", output, re.M).groups()
    if float(width) >= MEAN_WIDTH:
        yield f"the mean width of an error is not under {MEAN_WIDTH}"
    if float(errors) > ERRORS_A_PROGRAM:
        yield f"there are more than {ERRORS_A_PROGRAM} errors a program"
    for miss in re.findall(r"^  miss (.* false error:.*)", output, re.M):
        yield f"a right program is rejected: {miss}"
    for miss in re.findall(r"^  miss (.*; here: \[\])$", output, re.M):
        yield f"a wrong program is accepted: {miss}"


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
