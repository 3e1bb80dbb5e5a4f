"""Fit the matcher's weights, and print them as `matching/weights.py` has them.

    python -m tests.benchmarks.matching_fit [MODEL]

The weights for use with a model come from paraphrase-multilingual-MiniLM-L12-v2. The evidence of
the second round depends on the weights in use, so the fit is repeated, and goes half
of the way each time.
"""

import sys
from typing import get_args

import numpy as np

from atom_owl.matching.equivalences import Search
from atom_owl.matching.meaning import Meanings
from atom_owl.matching.model import Model
from atom_owl.matching.side import index_sides
from atom_owl.matching.weights import FEATURES, WEIGHTS, Setting
from tests.benchmarks import matching_pairs as pairs

SET_BY_HAND = {
    "rest_is_marker": -4.0,
    "same_spelling": 1.5,
    "definitions": 2.0,
    "same_definition": 6.0,
    "reference": 10.5,
    "shared_reference": 7.5,
    "namesakes_apart": -4.5,
    "moves": -0.1,
    "conflicts": -6.0,
}
"""The pairs have too few of these cases, or only from one field."""
NOT_ACROSS_LANGUAGES = (
    *("shared", "rest_among_many", "unsupported", "unlike_below", "unlike_moves"),
    *("size", "above", "beside"),
)
"""The first ask whether the names differ, and across languages nearly all do. The others do harm
in a field that is left out."""
SHRINKAGE, SHRINKAGE_ACROSS_LANGUAGES = 0.3, 2.0
ROUNDS = 4


class Sample:
    """The candidates of one pair, as a matrix. No reference says anything of individuals."""

    def __init__(self, track, share, case, embed):
        self.field = pairs.TRACKS[track].field
        sides = index_sides(*map(pairs.without_individuals, case[:2]))
        search = Search(*sides, meanings=embed and Meanings(*sides, embed))
        search.widen()
        self.setting, found = search.setting, search.found
        self.evidence = np.array([c.lexical + c.structural for c in found.values()], float)
        self.truth = np.array([pair in case.reference for pair in found])
        self.ends = [np.unique(end, return_inverse=True)[1] for end in zip(*found, strict=True)]
        self.shares = np.full(len(found), float(share))
        if not pairs.TRACKS[track].is_complete:
            # Equal labels that such a reference does not mention are neither right nor wrong.
            mentioned = {iri for pair in case.reference for iri in pair}
            self.shares *= [
                c.lexical.labels < 1 or bool(mentioned & {*p}) for p, c in found.items()
            ]

    def of_rivals(self, values):
        return sum(np.bincount(end, values)[end] - values for end in self.ends)

    def predict(self, weights):
        """Each pair's probability, and the gradient of its log-odds."""
        odds = np.exp(np.clip(self.evidence @ weights, -25, 25))
        against = 1 + self.of_rivals(odds)
        pull = np.stack([self.of_rivals(odds * column) for column in self.evidence.T], axis=1)
        return odds / (odds + against), self.evidence - pull / against[:, None]


def samples_of(tracks, embed=None):
    """Each pair, and harder copies of the two largest, which have few unmatched concepts."""
    found = [
        Sample(track, pairs.TRACKS[track].share, case, embed)
        for track, cases in tracks.items()
        for case in cases
    ]
    for track, share in {"Anatomy": 0.4, "Google": 0.15}.items():
        for thin in map(pairs.thinned, tracks.get(track, ())):
            found.append(Sample(track, share, thin, embed))
            found += [Sample(track, 1, branch, embed) for branch in pairs.branches(thin)]
            if thin.source.is_catalog:
                found.append(Sample(track, share, pairs.terse(thin), embed))
    return [sample for sample in found if len(sample.truth)]


def fit(samples, shrinkage=SHRINKAGE, prior=None, unused=()):
    """The weights of greatest likelihood near a prior, by damped Fisher scoring."""
    fixed = SET_BY_HAND | dict.fromkeys(unused, 0.0)
    prior = np.zeros(len(FEATURES)) if prior is None else prior
    free = np.array([feature not in fixed for feature in FEATURES])
    weights = np.where(free, prior, [fixed.get(feature, 0.0) for feature in FEATURES])
    for _ in range(40):
        gradient, curvature = shrinkage * (prior - weights), shrinkage * np.eye(len(FEATURES))
        for sample in samples:
            chance, slopes = sample.predict(weights)
            gradient += slopes.T @ (sample.shares * (sample.truth - chance))
            curvature += (slopes.T * sample.shares * chance * (1 - chance)) @ slopes
        step = np.linalg.solve(curvature[free][:, free], gradient[free])
        weights[free] += step * min(0.8, 2 / abs(step).max())
        if abs(step).max() < 0.01:
            break
    return weights


def fitted(samples, left_out=None):
    """`WEIGHTS`, with those of the samples' settings fitted on all the fields but one."""
    samples = [sample for sample in samples if sample.field != left_out]
    columns = [[WEIGHTS[f][at] for f in FEATURES] for at, _ in enumerate(get_args(Setting))]
    if samples[0].setting == "no model":
        columns[0] = fit(samples)
    else:
        columns[1] = fit(samples)
        across = [sample for sample in samples if sample.setting == "across languages"]
        columns[2] = fit(across, SHRINKAGE_ACROSS_LANGUAGES, columns[1], NOT_ACROSS_LANGUAGES)
    return dict(zip(FEATURES, map(tuple, np.round(columns, 2).T.tolist()), strict=True))


if __name__ == "__main__":
    model = Model(sys.argv[1]) if sys.argv[1:] else None
    for _ in range(ROUNDS):
        new = fitted(samples_of(pairs.for_model(model), model and model.embed))
        WEIGHTS.update({f: tuple(np.round(np.add(WEIGHTS[f], new[f]) / 2, 2)) for f in FEATURES})
    for feature, row in WEIGHTS.items():
        print(f'    "{feature}": ({", ".join(f"{weight:.2f}" for weight in row)}),')
