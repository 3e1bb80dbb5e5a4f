"""The figures of docs/matching.md.

python -m tests.benchmarks.matching [quality] [placing] [speed] [--model NAME_OR_FOLDER]
"""

import argparse
import os
import random
import sys
import tempfile
from pathlib import Path
from statistics import mean

import atom_owl
from atom_owl.matching.model import Model
from atom_owl.matching.proposal import LEAST_CONFIDENCE, adviser, propose_cells
from atom_owl.model.correspondence import Cell
from atom_owl.model.taxonomy import reachable
from tests.benchmarks.matching_pairs import (
    ANATOMY,
    Case,
    flattened,
    leaves,
    misspelt,
    thinned,
    tracks,
    translations,
    without,
)
from tests.sketch import ROOT

PUBLISHED = {
    "Anatomy": (0.90, 0.881, 0.943),
    "Conference": (0.68, 0.686, 0.739),
    "Thesauri": (0.65, 0.606, 0.638),
}
"""Our target, and the OAEI results of LogMap and of the best system, on the whole of each track."""
CHANGES = {
    "Reversed": Case.reversed,
    "Thinned": thinned,
    "Misspelt": misspelt,
    "Flat source": flattened,
}
BANDS = ((0.3, 0.5), (0.5, 0.7), (0.7, 0.9), (0.9, 0.98), (0.98, 1))


def row(*cells):
    spelled = (f"{cell:.3f}" if isinstance(cell, float) else str(cell) for cell in cells)
    print("| " + " | ".join(spelled) + " |", flush=True)


def propose(case, given=(), model=None, is_a=False):
    return propose_cells(
        case[:2],
        given,
        (),
        model=model,
        is_a=is_a,
        least=LEAST_CONFIDENCE,
        progress=lambda *_: None,
    )


def judged(cases, model=None):
    """The confidence of each proposed equivalence, and whether the reference has it."""
    return [
        (cell.confidence, (cell.source, cell.target) in case.reference)
        for case in cases
        for cell in propose(case, model=model)
    ]


def score(verdicts, cases):
    """Precision, recall and F1 over the cells of all the pairs."""
    right, expected = sum(v for _, v in verdicts), sum(len(case.reference) for case in cases)
    return right / len(verdicts), right / expected, 2 * right / (len(verdicts) + expected)


def quality(model):
    cases = tracks() | {"Translations": translations()}
    verdicts = {track: judged(cases[track], model) for track in cases}
    row("Track", "Pairs", "Precision", "Recall", "F1", "Target", "LogMap", "Best published")
    for track, pairs in cases.items():
        row(track, len(pairs), *score(verdicts[track], pairs), *PUBLISHED.get(track, ("",) * 3))

    row("Confidence", "Cells", "Mean confidence", "Right")
    for low, high in BANDS:
        band = [v for track in PUBLISHED for v in verdicts[track] if low <= v[0] < high]
        row(f"{low} to {high}", len(band), *(float(mean(part)) for part in zip(*band, strict=True)))

    if not model:
        row("F1", *CHANGES)
        for track, pairs in tracks().items():
            changed = ([change(pair) for pair in pairs] for change in CHANGES.values())
            row(track, *(score(judged(some), some)[2] for some in changed))


def taken_out(case, fold, folds):
    """The pair without some matched leaves of the target, and the true ancestors of their twins."""
    partners = {theirs for _, theirs in case.reference}
    gone = set([leaf for leaf in leaves(case.target) if leaf in partners][fold::folds])
    parents = {iri: entity.parents for iri, entity in case.target.entities.items()}
    truth = {own: reachable(parents, parents[t]) for own, t in sorted(case.reference) if t in gone}
    given = [Cell(own, "=", theirs) for own, theirs in case.reference if theirs not in gone]
    return case._replace(target=without(case.target, gone)), given, truth


def placed_rightly(case, folds=4):
    """For each twin that an is-a cell places, its confidence and whether it is right."""
    for fold in range(folds):
        smaller, given, truth = taken_out(case, fold, folds)
        cells = {c.source: c for c in propose(smaller, given, is_a=True) if c.relation == "<"}
        parents = {iri: entity.parents for iri, entity in case.source.entities.items()}
        for twin, ancestors in truth.items():
            if used := [cells[iri] for iri in reachable(parents, [twin]) if iri in cells]:
                yield min(c.confidence for c in used), all(c.target in ancestors for c in used)


def suggested_rightly(case):
    """For each twin, whether its true parent is the first suggestion, and whether one of five."""
    smaller, given, truth = taken_out(case, 0, 4)
    advise, partner = adviser(smaller[:2], given, 5), dict(sorted(case.reference))
    for twin in truth:
        hits = [c.target in case.target.entities[partner[twin]].parents for c in advise(twin)]
        yield any(hits[:1]), any(hits)


def placing(_):
    row("Anatomy", "Added", "Unplaced", "Target")
    for name, alignment, match, target in (
        ("The reference", ANATOMY[2], False, ""),
        ("The reference and --match", ANATOMY[2], True, 350),
        ("--match alone", None, True, ""),
    ):
        counts = atom_owl.merge(*ANATOMY[:2], alignment, match=match).report.counts
        row(name, counts.added, counts.unplaced, target)
    cases = tracks()
    placed = list(placed_rightly(cases["Anatomy"][0]))
    row("Twins placed by is-a cells", "Mean confidence", "Under a true ancestor", "Target")
    row(len(placed), *(float(mean(part)) for part in zip(*placed, strict=True)), 0.8)
    row("Suggestions", "True parent first", "Among five")
    for track in ("Anatomy", "Google", "IAB"):
        hits = zip(*suggested_rightly(cases[track][0]), strict=True)
        row(track, *(float(mean(part)) for part in hits))


def write_invented(folder, size):
    """Two trees with four concepts in five in common, whose names share words as real ones do."""
    rng = random.Random(1)
    syllables = [first + second for first in "bdfglmnprstv" for second in "aeiou"]
    words = ["".join(rng.choices(syllables, k=rng.randint(2, 4))) for _ in range(size // 3)]

    def word():
        return words[int(len(words) ** rng.random()) - 1]  # Zipf's law.

    heads = [word() for _ in range(size)]
    names = [f"{rng.choice(words)} {word()} {heads[n // 6]}" for n in range(size)]
    paths = folder / f"source-{size}.ttl", folder / f"target-{size}.ttl"
    for path in paths:
        with path.open("w") as file:
            file.write(f"@prefix : <http://example.org/{path.stem}#> .\n")
            file.write("@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .\n")
            for n, name in enumerate(names):
                if n < size // 6 or rng.random() < 0.9:
                    label = name if rng.random() < 0.8 else f"{word()} {name}"
                    edge = f"; rdfs:subClassOf :c{n // 6}" if n > 5 else ""
                    file.write(f':c{n} a rdfs:Class ; rdfs:label "{label}" {edge} .\n')
    return paths


def cost(*arguments, runs=3):
    """The least processor seconds and megabytes of a command."""
    command = [sys.executable, "-m", "atom_owl", *map(str, arguments), "--quiet"]
    environment, usages = os.environ | {"PYTHONPATH": str(ROOT)}, []
    for _ in range(runs):
        _, status, usage = os.wait4(os.posix_spawn(command[0], command, environment), 0)
        assert status == 0
        usages.append((usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024))
    return min(usages)


def speed(_):
    with tempfile.TemporaryDirectory() as name:
        out = Path(name)
        merge = cost("merge", *ANATOMY[:2], "-a", ANATOMY[2], "-o", out / "merged.owl")[0]
        match = cost("match", *ANATOMY[:2], "-o", out / "cells.tsv")[0]
        row("Anatomy", "merge", "match", "Ratio", "Target")
        row("Processor seconds", merge, match, match / merge, 4)
        small, large = (
            cost("match", *write_invented(out, size), "-o", out / "cells.tsv", runs=1)
            for size in (5_000, 50_000)
        )
        row("Concepts a side", "5,000", "50,000", "Ratio", "Target")
        row("Processor seconds", small[0], large[0], large[0] / small[0], 15)
        row("Megabytes", round(small[1]), round(large[1]), large[1] / small[1], 12)


if __name__ == "__main__":
    parts = {part.__name__: part for part in (quality, placing, speed)}
    parser = argparse.ArgumentParser()
    parser.add_argument("parts", nargs="*", help=", ".join(parts))
    parser.add_argument("--model")
    chosen = parser.parse_args()
    for part in chosen.parts or parts:
        parts[part](chosen.model and Model(chosen.model))
