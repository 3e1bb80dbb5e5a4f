"""Fit the matcher's weights, and print them as `matching/weights.py` has them.

    python -m tests.benchmarks.matching_fit [MODEL]

The weights for use with a model come from paraphrase-multilingual-MiniLM-L12-v2.

It also prints the F1 of each track under weights that were fitted on the other tracks alone.
"""

import sys

import numpy as np

from atom_owl.matching.equivalences import Search
from atom_owl.matching.evidence import StructuralFeatures, Wording
from atom_owl.matching.meaning import Meanings
from atom_owl.matching.model import Model
from atom_owl.matching.proposal import LEAST_CONFIDENCE
from atom_owl.matching.selection import choose
from atom_owl.matching.side import index_sides
from tests.benchmarks.matching_pairs import branches, terse, thinned, tracks, translations, without

FIELDS = (*Wording._fields, *StructuralFeatures._fields)
SET_BY_HAND = {
    "definitions": 2.0,
    "same_definition": 6.0,
    "reference": 9.5,
    "shared_reference": 6.5,
    "namesakes_apart": -4.5,
    "opposite_parents": -5.0,
    "rest_is_marker": -5.0,
    "rest_narrows": -1.5,
    "data_properties": -1.5,
    "equal_properties": -1.5,
    "similar_properties": -0.5,
}
"""The pairs have too few of these cases, or only from one field."""
SHARES = {"Anatomy": 1, "Conference": 3, "Thesauri": 4, "Google": 0.1, "IAB": 0.3}
SHARES["Translations"] = 0.5
"""What a pair of each track counts for, so that the large tracks do not drown the small."""
THINNED = {"Anatomy": 0.4, "Google": 0.15}
SHRINKAGE = 0.3


def without_individuals(lexicon):
    """No reference says anything of them."""
    return without(lexicon, {iri for iri, e in lexicon.entities.items() if e.kind == "individual"})


class Sample:
    """The candidates of one pair, as a matrix."""

    def __init__(self, track, share, case, embed):
        self.track, self.share, self.reference = track, share, case.reference
        sides = index_sides(*map(without_individuals, case[:2]))
        self.search = Search(*sides, meanings=embed and Meanings(*sides, embed))
        self.read()

    def read(self):
        search = self.search
        self.pairs = list(search.wordings)
        self.evidence = np.array([search.wordings[p] + search.settings[p] for p in self.pairs])
        self.truth = np.array([pair in self.reference for pair in self.pairs])
        self.ends = [
            np.unique(end, return_inverse=True)[1] for end in zip(*self.pairs, strict=True)
        ]

    def of_rivals(self, values):
        return sum(np.bincount(end, values)[end] - values for end in self.ends)

    def predict(self, weights):
        """Each pair's probability, and the gradient of its log-odds."""
        odds = np.exp(np.clip(self.evidence @ weights, -25, 25))
        against = 1 + self.of_rivals(odds)
        pull = np.stack([self.of_rivals(odds * column) for column in self.evidence.T], axis=1)
        return odds / (odds + against), self.evidence - pull / against[:, None]

    def confidences(self, weights):
        return dict(zip(self.pairs, self.predict(weights)[0], strict=True))


def fit(samples):
    """The weights of greatest likelihood, by damped Fisher scoring."""
    weights = np.array([SET_BY_HAND.get(field, 0.0) for field in FIELDS])
    free = np.array([field not in SET_BY_HAND for field in FIELDS])
    for _ in range(40):
        gradient, curvature = -SHRINKAGE * weights, SHRINKAGE * np.eye(len(FIELDS))
        for sample in samples:
            chance, slopes = sample.predict(weights)
            gradient += sample.share * slopes.T @ (sample.truth - chance)
            curvature += sample.share * (slopes.T * chance * (1 - chance)) @ slopes
        step = np.linalg.solve(curvature[free][:, free], gradient[free])
        weights[free] += step * min(0.7, 2 / abs(step).max())
        if abs(step).max() < 0.01:
            break
    return weights


def f1(samples, weights):
    right = total = 0
    for sample in samples:
        likely = {p: c for p, c in sample.confidences(weights).items() if c >= LEAST_CONFIDENCE}
        found = choose(sample.search.source, sample.search.target, [], likely)
        right += len(sample.reference.intersection(found))
        total += len(found) + len(sample.reference)
    return 2 * right / total


def main(embed=None):
    cases = tracks() | ({"Translations": translations()} if embed else {})
    whole = [Sample(t, SHARES[t], case, embed) for t in cases for case in cases[t]]
    samples = list(whole)
    for track, share in THINNED.items():
        thin = thinned(cases[track][0])
        samples.append(Sample(track, share, thin, embed))
        samples += [Sample(track, 1, branch, embed) for branch in branches(thin)]
    samples.append(Sample("Google", THINNED["Google"], terse(thinned(cases["Google"][0])), embed))
    weights = fit(samples)
    for sample in samples:
        sample.search.widen(sample.confidences(weights))
        sample.read()
    weights = fit(samples)
    for field, weight in zip(FIELDS, weights, strict=True):
        print(f"{field}={weight:.2f},")
    for track in cases:
        own = [sample for sample in whole if sample.track == track]
        unseen = fit([sample for sample in samples if sample.track != track])
        print(f"{track}: F1 {f1(own, weights):.3f}, and {f1(own, unseen):.3f} when left out")
    return weights


if __name__ == "__main__":
    main(Model(sys.argv[1]).embed if sys.argv[1:] else None)
