"""What each kind of evidence adds to the log-odds of a pair.

`tests/benchmarks/matching_fit.py` fits these on public pairs, and says which are set by hand.
"""

from typing import Literal, get_args

from atom_owl.matching.evidence import LexicalFeatures, StructuralFeatures

Setting = Literal["no model", "model", "across languages"]
FEATURES = (*LexicalFeatures._fields, *StructuralFeatures._fields)
WEIGHTS = {
    "base": (-3.84, -5.88, -5.50),
    "overlap": (4.83, 5.67, 7.13),
    "names": (3.40, 5.23, 4.69),
    "labels": (1.85, -1.44, -3.79),
    "one_word": (-0.56, -0.40, 0.00),
    "rest_size": (-1.10, -0.70, -0.90),
    "rest_among_many": (-0.25, -0.57, 0.00),
    "narrows": (-1.50, -1.50, -1.50),
    "rest_in_context": (1.45, 1.92, 2.34),
    "rest_is_marker": (-3.00, -3.00, -3.00),
    "substitution": (-0.29, -0.17, 0.00),
    "shared_in_context": (-0.41, -0.73, 0.00),
    "exclusive": (2.48, 2.31, 2.83),
    "exclusive_head": (1.37, 1.05, 2.50),
    "branches": (0.78, 1.03, 0.00),
    "properties": (-1.81, -1.80, -0.74),
    "data_properties": (-2.77, -1.58, -1.32),
    "same_spelling": (1.50, 1.50, 1.50),
    "definitions": (2.00, 2.00, 2.00),
    "same_definition": (6.00, 6.00, 6.00),
    "reference": (9.50, 9.50, 9.50),
    "shared_reference": (6.50, 6.50, 6.50),
    "meaning": (0.00, 2.03, 3.17),
    "translation": (0.00, 1.54, 1.30),
    "parents_meaning": (0.00, 0.81, 2.15),
    "letters": (0.00, 0.92, 4.05),
    "closest": (0.00, 1.13, 1.16),
    "above": (1.39, 0.41, 0.55),
    "unlike_above": (0.40, 0.69, 0.00),
    "below": (1.10, 0.76, 3.88),
    "unlike_below": (2.14, 2.39, 0.00),
    "namesakes_apart": (-4.50, -4.50, -4.50),
    "apart": (-0.77, -1.01, 0.00),
    "moves": (-0.10, -0.10, -0.10),
    "unlike_moves": (-0.82, -1.03, 0.00),
    "ends_agree": (4.28, 4.14, 4.78),
    "ends_differ": (-2.05, -0.84, -0.26),
    "conflicts": (-6.00, -6.00, -6.00),
    "precedent": (2.03, 1.72, 1.66),
}
"""Each has a weight for each setting, in their order."""


def of(setting: Setting) -> list[float]:
    column = get_args(Setting).index(setting)
    return [WEIGHTS[feature][column] for feature in FEATURES]
