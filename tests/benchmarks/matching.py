"""The figures of docs/matching.md.

python -m tests.benchmarks.matching [quality] [changes] [speed] [--model NAME_OR_FOLDER]
"""

import argparse
import os
import random
import shutil
import sys
import tempfile
from pathlib import Path
from statistics import mean
from unittest.mock import patch

from atom_owl.matching.model import Model
from atom_owl.matching.proposal import LEAST_CONFIDENCE, propose_cells
from atom_owl.matching.weights import WEIGHTS
from atom_owl.matching.words import spaced
from atom_owl.pipeline.alignment.proposals import SAFE_CONFIDENCE
from tests.benchmarks import logmap
from tests.benchmarks.matching_fit import fitted, samples_of
from tests.benchmarks.matching_pairs import (
    TRACKS,
    Case,
    flattened,
    for_model,
    misspelt,
    thinned,
    tracks,
)
from tests.sketch import ROOT

FOR_LOGMAP = ("Anatomy", "Conference", "Materials", "Circular economy")
"""The tracks that are OWL in English."""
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


def judged(cases, model=None):
    """The confidence of each proposed equivalence, and whether the reference has it."""
    options = {
        "model": model,
        "is_a": False,
        "least": LEAST_CONFIDENCE,
        "progress": lambda *_: None,
    }
    return [
        (cell.confidence, (cell.source, cell.target) in case.reference)
        for case in cases
        for cell in propose_cells(case[:2], (), (), **options)
    ]


def score(verdicts, cases, least=0):
    """Precision, recall and F1 over the correspondences of all the pairs."""
    found = [is_right for confidence, is_right in verdicts if confidence >= least]
    right, expected = sum(found), sum(len(case.reference) for case in cases)
    return right / (len(found) or 1), right / expected, 2 * right / (len(found) + expected)


def equal_labels(case):
    """The pairs of one kind with the same label, but for case, underscores and camel case."""

    def keys(entity):
        labels = (name.text for name in entity.names if name.kind == "label")
        return {(entity.family, *spaced(label).split()) for label in labels}

    holders = {}
    for iri, entity in case.target.entities.items():
        for key in keys(entity):
            holders.setdefault(key, []).append(iri)
    own = case.source.entities.items()
    return {(iri, other) for iri, e in own for key in keys(e) for other in holders.get(key, ())}


def f1_of(matcher, cases):
    return score([(1, pair in case.reference) for case in cases for pair in matcher(case)], cases)[
        2
    ]


def quality(model):
    cases = for_model(model)
    samples = samples_of(cases, model and model.embed)
    left_out = {field: fitted(samples, field) for field in {TRACKS[track].field for track in cases}}
    print("Each figure of ours is with the field left out of the fit, then as released.")
    row("Track", "Equal labels", "LogMap", "F1", "Applied: precision", "Applied: recall")
    pooled = []
    for track, pairs in cases.items():
        with patch.dict(WEIGHTS, left_out[TRACKS[track].field]):
            unseen = judged(pairs, model)
        both = [
            (score(verdicts, pairs)[2], *score(verdicts, pairs, SAFE_CONFIDENCE)[:2])
            for verdicts in (unseen, judged(pairs, model))
        ]
        runs = track in FOR_LOGMAP and shutil.which("java")
        theirs = f1_of(lambda case: logmap.equivalences(*case.files), pairs) if runs else ""
        ours = (f"{first:.3f} ({second:.3f})" for first, second in zip(*both, strict=True))
        row(track, f1_of(equal_labels, pairs), theirs, *ours)
        # The catalogs' thousands of equal paths would hide the rest.
        is_plain = TRACKS[track].field in ("products", "media") or not TRACKS[track].is_complete
        pooled += [] if is_plain else unseen

    row("Confidence, left out", "Correspondences", "Mean confidence", "Right")
    for low, high in BANDS:
        band = [verdict for verdict in pooled if low <= verdict[0] < high]
        row(f"{low} to {high}", len(band), *(float(mean(part)) for part in zip(*band, strict=True)))


def changes(model):
    row("F1, as released", *CHANGES)
    for track in ("Anatomy", "Conference", "Thesauri", "IAB"):
        changed = ([change(pair) for pair in tracks()[track]] for change in CHANGES.values())
        row(track, *(score(judged(some, model), some)[2] for some in changed))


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


def cost(*arguments):
    """The processor seconds and megabytes of a command."""
    command = [sys.executable, "-m", "atom_owl", *map(str, arguments), "--quiet"]
    environment = os.environ | {"PYTHONPATH": str(ROOT)}
    _, status, usage = os.wait4(os.posix_spawn(command[0], command, environment), 0)
    assert status == 0
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def speed(_):
    with tempfile.TemporaryDirectory() as name:
        out = Path(name)
        small, large = (
            cost("match", *write_invented(out, size), "-o", out / "cells.tsv")
            for size in (5_000, 50_000)
        )
        row("Concepts a side", "5,000", "50,000", "Ratio")
        row("Processor seconds", small[0], large[0], large[0] / small[0])
        row("Megabytes", round(small[1]), round(large[1]), large[1] / small[1])


if __name__ == "__main__":
    parts = {part.__name__: part for part in (quality, changes, speed)}
    parser = argparse.ArgumentParser()
    parser.add_argument("parts", nargs="*", help=", ".join(parts))
    parser.add_argument("--model")
    chosen = parser.parse_args()
    for part in chosen.parts or parts:
        parts[part](chosen.model and Model(chosen.model))
