"""Whole-process time and memory, against the floor, the OWL API and rdflib.

python -m tests.benchmarks.speed [WORKLOAD...]
"""

import os
import re
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from pathlib import Path
from statistics import median

from tests import owl_api
from tests.benchmarks import workloads
from tests.sketch import BASE, DATA, EXAMPLE, EXTENDED

HERE = Path(__file__).parent
OURS = [Path(sys.executable).with_name("atom-owl")]
EVERYONE = ("ours", "floor", "OWL API", "rdflib")
ANATOMY = [DATA / "anatomy" / name for name in ("mouse.owl", "human.owl", "reference.rdf")]
# For each workload: how to get its files, how many rounds, and who runs.
WORKLOADS = {
    "anatomy": (lambda folder: ANATOMY, 9, EVERYONE),
    "catalog": (lambda folder: workloads.catalogs(folder, 24_480, 22_513, 22_000), 7, EVERYONE),
    "catalog-x10": (
        lambda folder: workloads.catalogs(folder, 244_800, 225_130, 220_000),
        3,
        EVERYONE,
    ),
    "tangle": (lambda folder: workloads.tangle(folder, 24_000), 5, EVERYONE),
    "tangle-x10": (lambda folder: workloads.tangle(folder, 240_000), 3, EVERYONE[:2]),
    "million": (lambda folder: workloads.catalogs(folder, 10**6, 10**6, 900_000), 3, EVERYONE[:2]),
}


def seconds(command):
    start = time.perf_counter()
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - start


def mebibytes(command):
    """The peak of a process and its children together, with shared pages counted once.

    Sampling disturbs the timing, so this is a run of its own.
    """
    process, peak = subprocess.Popen(command, stdout=subprocess.DEVNULL), 0
    while process.poll() is None:
        start = time.perf_counter()
        with suppress(OSError, TypeError):
            children = Path(f"/proc/{process.pid}/task/{process.pid}/children").read_text().split()
            pages = (
                Path(f"/proc/{pid}/smaps_rollup").read_text() for pid in (process.pid, *children)
            )
            peak = max(peak, sum(int(re.search(r"Pss:\s+(\d+)", text)[1]) for text in pages))
        time.sleep(0.005 + 3 * (time.perf_counter() - start))  # Reading stalls the process.
    return peak / 1024


def compare(name, commands, rounds):
    """Print one row for each command. The rounds are interleaved, so drift hits all alike."""
    memory = {who: mebibytes(command) for who, command in commands.items()}
    times = [{who: seconds(command) for who, command in commands.items()} for _ in range(rounds)]
    medians = {who: median(found[who] for found in times) for who in commands}
    first = next(iter(commands))
    for who in commands:
        ratio = medians[who] / medians[first]
        against = (
            ""
            if who == first
            else f"{first} takes {1 / ratio:.2f}x"
            if ratio < 1
            else f"{ratio:.1f}x {first}"
        )
        print(
            f"| {name} | {who} | {medians[who]:.2f} | {memory[who]:,.0f} | {against} |", flush=True
        )


def merges(name, folder):
    make, rounds, runners = WORKLOADS[name]
    source, target, alignment = make(folder)
    output = folder / "out" / "merged.owl"
    class_path = f"{owl_api.class_path()}{os.pathsep}{folder}"
    commands = {
        "ours": [*OURS, "merge", source, target, "-a", alignment, "-o", output],
        "floor": [sys.executable, HERE / "floor.py", source, target, output],
        "OWL API": ["java", "-cp", class_path, "PlainMerge", source, target, alignment, output],
        "rdflib": [sys.executable, HERE / "rdflib_union.py", source, target, output],
    }
    if not source.exists():
        print(f"| {name} | left out: set ATOM_OWL_DATA to the public data | | | |")
        return
    if owl_api.is_installed():
        subprocess.run(
            ["javac", "-cp", class_path, "-d", folder, HERE / "PlainMerge.java"], check=True
        )
    else:
        print(f"| {name} | OWL API left out: install libowlapi-java | | | |")
        del commands["OWL API"]
    compare(name, {who: command for who, command in commands.items() if who in runners}, rounds)


def migration(folder):
    seconds([*OURS, "merge", *EXAMPLE, "-a", BASE, "-a", EXTENDED, "-o", folder / "m.owl"])
    commands = {}
    for count in (100_000, 1_000_000):
        workloads.mice(data := folder / f"{count}.nt", count)
        commands[f"{2 * count:,} triples"] = [
            *OURS,
            "migrate",
            data,
            "--mapping",
            folder / "m.source.rdf",
            "-o",
            folder / "out.nt",
        ]
    compare("migrate", commands, 1)


def main(names):
    print("| Workload | Who | Seconds | MiB | Ratio |\n| --- | --- | ---: | ---: | --- |")
    for name in names or [*WORKLOADS, "migrate", "help"]:
        with tempfile.TemporaryDirectory() as folder:
            if name == "migrate":
                migration(Path(folder))
            elif name == "help":
                compare(
                    name,
                    {
                        "ours": [*OURS, "--help"],
                        "import typer": [sys.executable, "-c", "import typer"],
                    },
                    21,
                )
            else:
                merges(name, Path(folder))


if __name__ == "__main__":
    main(sys.argv[1:])
