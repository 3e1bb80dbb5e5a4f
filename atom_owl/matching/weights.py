"""What each kind of evidence adds to the log-odds of a pair.

`tests/benchmarks/matching_fit.py` fits these on public pairs, and says which are set by hand.
"""

from typing import Literal, get_args

from atom_owl.matching.evidence import LexicalFeatures, StructuralFeatures

Setting = Literal["no model", "model", "across languages"]
FEATURES = (*LexicalFeatures._fields, *StructuralFeatures._fields)
WEIGHTS = {
    "base": (-3.50, -5.96, -4.90),
    "overlap": (4.52, 5.75, 7.38),
    "names": (3.26, 5.01, 4.71),
    "labels": (1.87, -0.46, 0.08),
    "one_word": (-0.71, -0.39, -1.36),
    "rest_size": (-1.03, -0.58, -0.31),
    "rest_among_many": (-0.22, -0.59, 0.95),
    "narrows": (-1.50, -1.50, -1.50),
    "rest_in_context": (1.51, 1.91, 2.05),
    "rest_is_marker": (-3.00, -3.00, -3.00),
    "substitution": (-0.47, -0.43, -0.33),
    "shared_in_context": (-0.34, -0.59, -0.02),
    "contrasts": (-0.22, -0.13, -0.74),
    "exclusive": (2.47, 2.17, 2.53),
    "exclusive_head": (1.36, 1.03, 1.61),
    "parents": (0.69, 0.80, 1.05),
    "branches": (0.92, 0.87, 1.31),
    "properties": (-1.93, -2.72, -2.62),
    "data_properties": (-2.28, -0.71, -0.42),
    "same_spelling": (1.50, 1.50, 1.50),
    "definitions": (2.00, 2.00, 2.00),
    "same_definition": (6.00, 6.00, 6.00),
    "reference": (9.50, 9.50, 9.50),
    "shared_reference": (6.50, 6.50, 6.50),
    "meaning": (0.00, 2.22, 2.50),
    "translation": (0.00, 1.29, 2.46),
    "closest": (0.00, 1.14, 1.74),
    "above": (1.15, 1.23, 1.79),
    "below": (1.27, 1.26, 3.19),
    "namesakes_apart": (-4.50, -4.50, -4.50),
    "apart": (-0.86, -0.80, -0.79),
    "moves": (-0.20, -0.20, -0.20),
    "unlike_moves": (-0.77, -0.81, -0.18),
    "leaf_and_branch": (-0.24, -0.40, -0.64),
    "ends_agree": (4.55, 4.01, 4.13),
    "ends_differ": (-2.20, -1.51, -1.65),
    "conflicts": (-6.00, -6.00, -6.00),
    "precedent": (2.16, 1.69, 1.32),
    "recurrence": (1.96, 2.83, 2.83),
}
"""Each has a weight for each setting, in their order."""


def of(setting: Setting) -> list[float]:
    column = get_args(Setting).index(setting)
    return [WEIGHTS[feature][column] for feature in FEATURES]
