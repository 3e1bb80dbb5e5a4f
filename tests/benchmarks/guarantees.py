"""The tables of docs/guarantees.md: the three strategies side by side, and what repair omits."""

import os
import tempfile
from functools import partial
from pathlib import Path

import atom_owl
from tests.sketch import DATA

STRATEGIES = ("atom", "paper", "full")
ANATOMY = DATA / "anatomy/mouse.owl", DATA / "anatomy/human.owl"


def unsatisfiable(inputs, alignment, result):
    with tempfile.TemporaryDirectory() as folder:
        result.write(path := Path(folder) / "merged.owl")
        found = atom_owl.check(*inputs, path, alignment, reasoner="hermit").verdicts[-1].violations
    return "inconsistent" if found == ("the result is inconsistent",) else len(found)


def row(*cells):
    print(
        "| " + " | ".join(f"{c:,}" if isinstance(c, int) else str(c) for c in cells) + " |",
        flush=True,
    )


def strategies():
    reports = [
        atom_owl.merge(*ANATOMY, DATA / "anatomy/reference.rdf", strategy=s).report
        for s in STRATEGIES
    ]
    row("Mouse into human", *STRATEGIES)
    for field in ("concepts", "dropped", "refined_edges", "omitted_axioms"):
        row(field, *(getattr(report.counts, field) for report in reports))
    for field in (
        "source_coverage",
        "merged_leaf_paths",
        "changed_target_leaves",
        "added_subsumptions",
    ):
        row(field, *(getattr(report.metrics, field) for report in reports))
    for alignment in sorted(DATA.glob("anatomy/matchers/*")):
        results = (
            atom_owl.merge(*ANATOMY, alignment, strategy=s, reasoner=None) for s in STRATEGIES
        )
        row(
            f"unsatisfiable with {alignment.stem}",
            *(unsatisfiable(ANATOMY, alignment, r) for r in results),
        )


def cpu_seconds(work):
    """With those of the reasoner's process."""
    start = sum(os.times()[:4])
    return work(), sum(os.times()[:4]) - start


def repairs():
    row("Alignment", "Unsatisfiable before", "Axioms omitted", "After", "rustdl, s", "HermiT, s")
    for alignment in sorted(DATA.glob("conference/*/*.rdf")):
        inputs = [DATA / f"conference/{name}.owl" for name in alignment.stem.split("-")[-2:]]
        merge = partial(atom_owl.merge, *inputs, alignment)
        plain = merge(reasoner=None)
        repaired, seconds = cpu_seconds(merge)
        if repaired.report.clashes:
            _, by_hermit = cpu_seconds(partial(merge, reasoner="hermit"))
            omitted = repaired.report.counts.omitted_axioms - plain.report.counts.omitted_axioms
            before, after = (unsatisfiable(inputs, alignment, r) for r in (plain, repaired))
            row(alignment.stem, before, omitted, after, f"{seconds:.2f}", f"{by_hermit:.1f}")


if __name__ == "__main__":
    strategies()
    print()
    repairs()
