"""The wall time and the memory of whole processes."""

import re
import subprocess
import time
from contextlib import suppress
from pathlib import Path
from statistics import median

from tests.sketch import ROOT

_QUIETLY = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, "cwd": ROOT}


def seconds(command):
    start = time.perf_counter()
    subprocess.run(command, check=True, **_QUIETLY)
    return time.perf_counter() - start


def mebibytes(command):
    """The peak of a process and its children together, with shared pages counted once.

    Sampling disturbs the timing, so this is a run of its own.
    """
    process, peak = subprocess.Popen(command, **_QUIETLY), 0
    while process.poll() is None:
        start = time.perf_counter()
        with suppress(OSError, TypeError):
            pages = (Path(f"/proc/{pid}/smaps_rollup").read_text() for pid in _family(process.pid))
            peak = max(peak, sum(int(re.search(r"Pss:\s+(\d+)", text)[1]) for text in pages))
        time.sleep(0.005 + 3 * (time.perf_counter() - start))  # Reading stalls the process.
    return peak / 1024


def _family(pid):
    children = Path(f"/proc/{pid}/task/{pid}/children").read_text().split()
    return [pid, *(member for child in children for member in _family(child))]


def compare(name, commands, rounds):
    """Print one row for each command. The rounds are interleaved, so drift hits all alike."""
    memory = {who: mebibytes(command) for who, command in commands.items()}
    times = [{who: seconds(command) for who, command in commands.items()} for _ in range(rounds)]
    medians = {who: median(found[who] for found in times) for who in commands}
    for who in commands:
        row(name, who, medians, f"{memory[who]:,.0f}")


def row(name, who, medians, memory=""):
    """A ratio is against the first of the medians, and always says which of the two is slower."""
    first = next(iter(medians))
    slower, quicker = sorted((first, who), key=medians.get, reverse=True)
    ratio = f"{slower}: {medians[slower] / medians[quicker]:.2f} times {quicker}" * (who != first)
    print(f"| {name} | {who} | {medians[who]:.2f} | {memory} | {ratio} |", flush=True)
