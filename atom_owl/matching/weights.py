"""What each kind of evidence adds to the log-odds of a pair.

`tests/benchmarks/matching_fit.py` fits these on public pairs, and says which are set by hand.
"""

from typing import Literal, get_args

from atom_owl.matching.evidence import LexicalFeatures, StructuralFeatures

Setting = Literal["no model", "model", "across languages"]
FEATURES = (*LexicalFeatures._fields, *StructuralFeatures._fields)
WEIGHTS = {
    "base": (-3.63, -5.66, -4.70),
    "overlap": (4.62, 5.31, 7.33),
    "names": (3.28, 5.09, 5.32),
    "labels": (1.81, -0.61, -0.82),
    "one_word": (-0.55, -0.41, -0.54),
    "rest_size": (-1.06, -0.66, -0.67),
    "rest_among_many": (-0.25, -0.58, 0.56),
    "narrows": (-1.50, -1.50, -1.50),
    "rest_in_context": (1.44, 1.99, 2.28),
    "rest_is_marker": (-3.00, -3.00, -3.00),
    "substitution": (-0.35, -0.20, 0.28),
    "shared_in_context": (-0.40, -0.67, -0.44),
    "exclusive": (2.44, 2.21, 1.91),
    "exclusive_head": (1.28, 1.01, 2.32),
    "branches": (0.84, 0.85, 0.84),
    "properties": (-2.07, -2.39, -2.12),
    "data_properties": (-2.40, -1.17, -0.19),
    "same_spelling": (1.50, 1.50, 1.50),
    "definitions": (2.00, 2.00, 2.00),
    "same_definition": (6.00, 6.00, 6.00),
    "reference": (9.50, 9.50, 9.50),
    "shared_reference": (6.50, 6.50, 6.50),
    "meaning": (0.00, 2.30, 3.24),
    "translation": (0.00, 1.55, 2.48),
    "closest": (0.00, 1.21, 1.22),
    "above": (1.70, 1.46, 1.20),
    "below": (1.47, 1.81, 4.01),
    "namesakes_apart": (-4.50, -4.50, -4.50),
    "apart": (-0.81, -0.99, -1.11),
    "moves": (-0.20, -0.20, -0.20),
    "unlike_moves": (-0.70, -0.87, -0.56),
    "leaf_and_branch": (-0.29, -0.60, -1.15),
    "ends_agree": (5.17, 4.58, 5.00),
    "ends_differ": (-3.37, -1.99, -2.88),
    "conflicts": (-6.00, -6.00, -6.00),
    "precedent": (2.20, 1.36, 1.36),
}
"""Each has a weight for each setting, in their order."""


def of(setting: Setting) -> list[float]:
    column = get_args(Setting).index(setting)
    return [WEIGHTS[feature][column] for feature in FEATURES]
