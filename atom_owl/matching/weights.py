"""What each kind of evidence adds to the log-odds of a pair.

`tests/benchmarks/matching_fit.py` fits these on public pairs, and says which are set by hand.
"""

from typing import Literal, get_args

from atom_owl.matching.evidence import LexicalFeatures, StructuralFeatures

Setting = Literal["no model", "model", "across languages"]
FEATURES = (*LexicalFeatures._fields, *StructuralFeatures._fields)
WEIGHTS = {
    "base": (-4.51, -6.27, -5.74),
    "overlap": (4.64, 5.72, 7.26),
    "size": (0.32, 0.19, 0.00),
    "names": (3.74, 5.59, 5.25),
    "labels": (1.71, -2.65, -3.88),
    "by_synonym": (-0.32, -0.15, 0.02),
    "shared": (0.45, 0.44, 0.00),
    "rest_size": (-1.10, -0.76, -0.71),
    "rest_among_many": (-0.81, -1.16, 0.00),
    "rest_in_context": (2.92, 3.01, 3.09),
    "rest_is_marker": (-4.00, -4.00, -4.00),
    "exclusive": (2.48, 2.26, 3.39),
    "exclusive_head": (1.24, 0.92, 1.43),
    "same_spelling": (1.50, 1.50, 1.50),
    "definitions": (2.00, 2.00, 2.00),
    "same_definition": (6.00, 6.00, 6.00),
    "reference": (10.50, 10.50, 10.50),
    "shared_reference": (7.50, 7.50, 7.50),
    "meaning": (0.00, 3.54, 3.86),
    "parents_meaning": (0.00, 0.81, 2.90),
    "children_meaning": (0.00, 3.06, 4.88),
    "letters": (0.00, 0.32, 2.92),
    "closest": (0.00, 1.10, 1.61),
    "above": (0.57, 0.31, 0.00),
    "below": (1.27, -2.45, -1.23),
    "unlike_below": (4.28, 4.78, 0.00),
    "beside": (1.98, 1.19, 0.00),
    "namesakes_apart": (-4.50, -4.50, -4.50),
    "unsupported": (-1.29, -1.18, 0.00),
    "moves": (-0.10, -0.10, -0.10),
    "unlike_moves": (-0.54, -0.68, 0.00),
    "unlike_properties": (-0.10, 0.15, 0.82),
    "ends_agree": (6.48, 3.49, 3.40),
    "ends_unclear": (-2.60, -2.34, -1.65),
    "conflicts": (-6.00, -6.00, -6.00),
}
"""Each has a weight for each setting, in their order."""


def of(setting: Setting) -> list[float]:
    column = get_args(Setting).index(setting)
    return [WEIGHTS[feature][column] for feature in FEATURES]
