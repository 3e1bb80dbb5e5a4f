"""What each kind of evidence adds to the log-odds of a pair.

`tests/benchmarks/matching_fit.py` fits these on public pairs, and says which are set by hand.
"""

from typing import Literal, get_args

from atom_owl.matching.evidence import LexicalFeatures, StructuralFeatures

Setting = Literal["no model", "model", "across languages"]
FEATURES = (*LexicalFeatures._fields, *StructuralFeatures._fields)
WEIGHTS = {
    "base": (-3.85, -5.98, -6.80),
    "overlap": (4.91, 5.77, 7.36),
    "names": (3.45, 5.37, 3.03),
    "labels": (1.85, -1.45, 0.00),
    "one_word": (-0.57, -0.47, 0.00),
    "rest_size": (-1.06, -0.66, -0.55),
    "rest_among_many": (-0.26, -0.58, 0.00),
    "narrows": (-1.50, -1.50, -1.50),
    "rest_in_context": (1.41, 1.89, 3.19),
    "rest_is_marker": (-3.00, -3.00, -3.00),
    "substitution": (-0.31, -0.23, 0.00),
    "shared_in_context": (-0.40, -0.70, 0.00),
    "exclusive": (2.43, 2.30, 1.85),
    "exclusive_head": (1.32, 0.99, 1.48),
    "branches": (0.83, 1.07, 1.68),
    "properties": (-1.78, -1.83, -1.19),
    "data_properties": (-2.86, -1.59, -0.65),
    "same_spelling": (1.50, 1.50, 1.50),
    "definitions": (2.00, 2.00, 2.00),
    "same_definition": (6.00, 6.00, 6.00),
    "reference": (9.50, 9.50, 9.50),
    "shared_reference": (6.50, 6.50, 6.50),
    "meaning": (0.00, 1.96, 2.59),
    "translation": (0.00, 1.48, 1.66),
    "parents_meaning": (0.00, 0.81, 2.06),
    "letters": (0.00, 1.03, 3.53),
    "closest": (0.00, 1.17, 1.24),
    "above": (1.33, 0.27, 0.94),
    "unlike_above": (0.33, 0.82, 0.00),
    "below": (0.94, 0.75, 2.72),
    "unlike_below": (1.90, 2.39, 0.00),
    "namesakes_apart": (-4.50, -4.50, -4.50),
    "apart": (-0.82, -1.01, 0.00),
    "moves": (-0.20, -0.20, -0.20),
    "unlike_moves": (-0.70, -0.94, 0.00),
    "ends_agree": (4.33, 4.26, 4.91),
    "ends_differ": (-2.11, -1.95, -2.60),
    "conflicts": (-6.00, -6.00, -6.00),
    "precedent": (2.08, 1.52, 1.42),
}
"""Each has a weight for each setting, in their order."""


def of(setting: Setting) -> list[float]:
    column = get_args(Setting).index(setting)
    return [WEIGHTS[feature][column] for feature in FEATURES]
