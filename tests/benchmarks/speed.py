"""Whole-process time and memory, against floors, the OWL API and rdflib.

python -m tests.benchmarks.speed [WORKLOAD...]
"""

import os
import shutil
import subprocess
import sys
import tempfile
from functools import partial
from pathlib import Path

from tests import owl_api
from tests.benchmarks import hpo, logmap, review, workloads
from tests.benchmarks.timing import OURS, compare, row, seconds
from tests.sketch import BASE, DATA, EXAMPLE, EXTENDED

HERE = Path(__file__).parent
ANATOMY = [DATA / "anatomy" / name for name in ("mouse.owl", "human.owl", "reference.rdf")]


def merges(make, rounds, name, folder, rivals=("OWL API", "rdflib")):
    source, target, alignment = make(folder)
    output = folder / "out" / "merged.owl"
    commands = {
        "ours": [OURS, "merge", source, target, "-a", alignment, "-o", output],
        "floor": [sys.executable, HERE / "floor.py", source, target, output],
    }
    commands["ours --protect-target"] = [*commands["ours"], "--protect-target"]
    if "OWL API" in rivals and owl_api.is_installed():
        path = f"{owl_api.class_path()}{os.pathsep}{folder}"
        subprocess.run(["javac", "-cp", path, "-d", folder, HERE / "PlainMerge.java"], check=True)
        commands["OWL API"] = ["java", "-cp", path, "PlainMerge", source, target, alignment, output]
    elif "OWL API" in rivals:
        print(f"| {name} | OWL API left out: install libowlapi-java | | | |")
    if "rdflib" in rivals:
        commands["rdflib"] = [sys.executable, HERE / "rdflib_union.py", source, target, output]
    compare(name, commands, rounds)


def matched_merges(make, rounds, name, folder):
    source, target = make(folder)
    merge = [OURS, "merge", source, target, "--match", "-o", folder / "out" / "merged.owl"]
    commands = {"ours": merge, "ours --no-protect-target": [*merge, "--no-protect-target"]}
    if shutil.which("java"):
        commands["LogMap"] = logmap.command(source, target, folder)
    else:
        print(f"| {name} | LogMap left out: install Java | | | |")
    compare(name, commands, rounds)


def commands_on_anatomy(name, folder):
    *pair, reference = ANATOMY
    merge = [OURS, "merge", *pair, "-a", reference, "-o", folder / "merged.owl"]
    commands = {
        "merge": merge,
        "merge --reasoner none": [*merge, "--reasoner", "none"],
        "check": [OURS, "check", *pair, folder / "merged.owl", "-a", reference],
        "match": [OURS, "match", *pair, "-o", folder / "cells.tsv"],
        "merge --match": [OURS, "merge", *pair, "--match", "-o", folder / "matched.owl"],
    }
    compare(name, commands, 9)


def decision(name, folder):
    arguments = [*ANATOMY[:2], "-a", ANATOMY[2]]
    medians = {
        "merge": review.merge_seconds(arguments, folder),
        "one decision": review.decision_seconds(arguments, folder),
    }
    for who in medians:
        row(name, who, medians)


def phenotypes(name, folder):
    releases, output = hpo.releases(), folder / "merged.obo"
    commands = {
        "merge": [OURS, "merge", *releases, "-o", output],
        "floor": [sys.executable, HERE / "hpo.py", *releases, folder / "floor.obo"],
        "check": [OURS, "check", *releases, output],
        "merge --branch": [
            OURS,
            "merge",
            *releases,
            "--branch",
            "HP:0000598",
            "-o",
            folder / "b.obo",
        ],
    }
    compare(name, commands, 5)


def repair(name, folder):
    pair = [DATA / "conference" / f"{side}.owl" for side in ("conference", "ekaw")]
    alignment = DATA / "conference/matchers/KEPLER-conference-ekaw.rdf"
    merge = [OURS, "merge", *pair, "-a", alignment, "-o", folder / "merged.owl", "--reasoner"]
    reasoners = ["auto", "none", *["hermit"] * owl_api.is_installed()]
    compare(name, {reasoner: [*merge, reasoner] for reasoner in reasoners}, 5)


def migration(count, name, folder):
    seconds([OURS, "merge", *EXAMPLE, "-a", BASE, "-a", EXTENDED, "-o", folder / "m.owl"])
    workloads.mice(data := folder / "mice.nt", count)
    output = folder / "out.nt"
    commands = {
        "ours": [OURS, "migrate", data, "--mapping", folder / "m.source.rdf", "-o", output],
        "floor": [sys.executable, HERE / "floor.py", data, output],
    }
    compare(name, commands, 3)


def start_up(name, folder):
    commands = {"ours": [OURS, "--help"], "import typer": [sys.executable, "-c", "import typer"]}
    compare(name, commands, 21)


def catalogs(*sizes):
    return lambda folder: workloads.catalogs(folder, *sizes)


ON_PUBLIC_DATA = {
    "anatomy": partial(merges, lambda folder: ANATOMY, 9),
    "match": partial(matched_merges, lambda folder: ANATOMY[:2], 5),
    "match-x10": partial(matched_merges, partial(workloads.tenfold, ANATOMY[:2]), 1),
    "commands": commands_on_anatomy,
    "review": decision,
    "repair": repair,
}
WORKLOADS = ON_PUBLIC_DATA | {
    "hpo": phenotypes,
    "catalog": partial(merges, catalogs(24_480, 22_513, 22_000), 7, rivals=["OWL API"]),
    "catalog-x10": partial(merges, catalogs(244_800, 225_130, 220_000), 3, rivals=["OWL API"]),
    "tangle": partial(merges, partial(workloads.tangle, size=24_000), 5, rivals=()),
    "tangle-x10": partial(merges, partial(workloads.tangle, size=240_000), 3, rivals=()),
    "million": partial(merges, catalogs(10**6, 10**6, 900_000), 1, rivals=()),
    "migrate": partial(migration, 100_000),
    "migrate-x10": partial(migration, 1_000_000),
    "help": start_up,
}


def main(names):
    print("| Workload | Who | Seconds | MiB | Ratio |\n| --- | --- | ---: | ---: | --- |")
    for name in names or WORKLOADS:
        if name in ON_PUBLIC_DATA and not ANATOMY[0].exists():
            print(f"| {name} | left out: set ATOM_OWL_DATA to the public data | | | |")
            continue
        with tempfile.TemporaryDirectory() as folder:
            WORKLOADS[name](name, Path(folder))


if __name__ == "__main__":
    main(sys.argv[1:])
