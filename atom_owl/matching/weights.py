"""What each kind of evidence adds to the log-odds of a pair.

`tests/benchmarks/matching_fit.py` fits these on public pairs, and says which are set by hand.
"""

from typing import Literal, get_args

from atom_owl.matching.evidence import LexicalFeatures, StructuralFeatures

Setting = Literal["no model", "model", "across languages"]
FEATURES = (*LexicalFeatures._fields, *StructuralFeatures._fields)
WEIGHTS = {
    "base": (-3.59, -5.67, -4.63),
    "overlap": (4.72, 5.36, 7.52),
    "names": (3.27, 5.12, 5.43),
    "labels": (1.77, -0.73, -1.00),
    "one_word": (-0.55, -0.38, -0.52),
    "rest_size": (-1.07, -0.67, -0.65),
    "rest_among_many": (-0.26, -0.58, 0.57),
    "narrows": (-1.50, -1.50, -1.50),
    "rest_in_context": (1.44, 2.03, 3.07),
    "rest_is_marker": (-3.00, -3.00, -3.00),
    "substitution": (-0.34, -0.22, 0.19),
    "shared_in_context": (-0.38, -0.69, -0.41),
    "exclusive": (2.42, 2.23, 2.38),
    "exclusive_head": (1.28, 1.01, 2.26),
    "branches": (0.87, 0.86, 0.95),
    "properties": (-2.00, -1.86, -1.97),
    "data_properties": (-2.46, -1.50, -1.18),
    "same_spelling": (1.50, 1.50, 1.50),
    "definitions": (2.00, 2.00, 2.00),
    "same_definition": (6.00, 6.00, 6.00),
    "reference": (9.50, 9.50, 9.50),
    "shared_reference": (6.50, 6.50, 6.50),
    "meaning": (0.00, 2.37, 3.22),
    "translation": (0.00, 1.56, 2.44),
    "closest": (0.00, 1.17, 1.26),
    "above": (1.60, 1.48, 0.57),
    "below": (1.29, 1.57, 2.59),
    "namesakes_apart": (-4.50, -4.50, -4.50),
    "apart": (-0.85, -0.89, -1.06),
    "moves": (-0.20, -0.20, -0.20),
    "unlike_moves": (-0.71, -0.89, -0.53),
    "leaf_and_branch": (-0.29, -0.62, -1.17),
    "ends_agree": (5.16, 4.15, 4.46),
    "ends_differ": (-3.39, -1.91, -2.48),
    "conflicts": (-6.00, -6.00, -6.00),
    "precedent": (2.20, 1.64, 1.48),
}
"""Each has a weight for each setting, in their order."""


def of(setting: Setting) -> list[float]:
    column = get_args(Setting).index(setting)
    return [WEIGHTS[feature][column] for feature in FEATURES]
