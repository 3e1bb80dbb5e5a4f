"""The wall time and the memory of whole processes."""

import compileall
import os
import re
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from functools import cache
from pathlib import Path
from statistics import median

from tests.sketch import ROOT

OURS = Path(sys.executable).with_name("atom-owl")
_SCRATCH = tempfile.TemporaryDirectory()
_QUIETLY = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL, "cwd": _SCRATCH.name}


@cache
def earlier_command():
    """What runs the commit that the variable AGAINST names, if it is set."""
    if not (commit := os.environ.get("AGAINST")):
        return None
    archive = subprocess.check_output(["git", "archive", commit, "atom_owl"], cwd=ROOT)
    (folder := Path(_SCRATCH.name, "earlier")).mkdir()
    subprocess.run(["tar", "-xC", folder], input=archive, check=True)
    compileall.compile_dir(folder, quiet=1)
    return ["env", f"PYTHONPATH={folder}", OURS]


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
    first = next(iter(commands.values()))
    if earlier_command() and first[0] == OURS:
        commands = commands | {os.environ["AGAINST"]: [*earlier_command(), *first[1:]]}
    rounds = int(os.environ.get("ROUNDS", rounds))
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
