"""The tables of docs/reasoning.md: what the default reasoner costs, and what the repair omits."""

import json
import os
import subprocess
import sys
import tempfile
from itertools import permutations
from pathlib import Path
from statistics import median

import atom_owl
from tests.sketch import COMMAND, DATA, ROOT

ROUNDS = 3


def row(*cells):
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)


def merged(arguments, path):
    """The CPU seconds of the whole command, with those of its children, and its report."""
    start = sum(os.times()[2:4])
    command = [*COMMAND, "merge", *arguments, "-o", path, "-q"]
    subprocess.run(command, check=True, cwd=ROOT, stderr=subprocess.DEVNULL)
    seconds = sum(os.times()[2:4]) - start
    return seconds, json.loads(path.with_suffix(".report.json").read_text())


def cost(name, arguments, path):
    runs = [
        [merged([*arguments, "--reasoner", reasoner], path) for reasoner in ("none", "auto")]
        for _ in range(ROUNDS)
    ]
    without, default = (median(seconds for seconds, _ in side) for side in zip(*runs, strict=True))
    status, detail = runs[0][1][1]["coherence"].values()
    verdict = status if status == "coherent" else f"{status}: {detail}"
    row(name, f"{without:.2f}", f"{default:.2f}", f"{default / without:.1f}", verdict)


def costs(path):
    row("Merge", "No reasoner, s", "Default, s", "Ratio", "Verdict")
    for names in permutations(("bfo", "gro", "ido", "vivo"), 2):
        files = [DATA / f"rich-owl/{name}.owl" for name in names]
        cost(" into ".join(names).upper().replace("INTO", "into"), [*files, "--match"], path)
    files = DATA / "rich-owl/vivo.owl", DATA / "slow-repair/ico.owl"
    cost("VIVO into ICO", [*files, "-a", DATA / "slow-repair/vivo-ico.csv"], path)


def unsatisfiable(inputs, alignment, result, path):
    """How many classes HermiT finds that the merge has made unsatisfiable."""
    result.write(path)
    found = atom_owl.check(*inputs, path, alignment, reasoner="hermit").verdicts[-1].violations
    return "inconsistent" if found == ("the result is inconsistent",) else len(found)


def repairs(path):
    row("Alignment", "Unsatisfiable before", "Axioms omitted", "Unsatisfiable after")
    for alignment in sorted(DATA.glob("conference/*/*.rdf")):
        inputs = [DATA / f"conference/{name}.owl" for name in alignment.stem.split("-")[-2:]]
        plain, repaired = (atom_owl.merge(*inputs, alignment, reasoner=r) for r in (None, "auto"))
        before = unsatisfiable(inputs, alignment, plain, path)
        omitted = repaired.report.counts.omitted_axioms - plain.report.counts.omitted_axioms
        after = unsatisfiable(inputs, alignment, repaired, path) if before or omitted else 0
        row(alignment.stem, before, omitted, after)


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        for table in (costs, repairs):
            if table.__name__ in (sys.argv[1:] or [table.__name__]):
                table(Path(folder) / "merged.owl")
                print()
