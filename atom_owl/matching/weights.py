"""What each kind of evidence adds to the log-odds of a pair.

`tests/benchmarks/matching_fit.py` fits these on public pairs, and says which are set by hand.
"""

from typing import Literal, get_args

from atom_owl.matching.evidence import LexicalFeatures, StructuralFeatures

Setting = Literal["no model", "model", "across languages"]
FEATURES = (*LexicalFeatures._fields, *StructuralFeatures._fields)
WEIGHTS = {
    "base": (-4.61, -6.24, -5.72),
    "overlap": (4.71, 5.61, 7.18),
    "size": (0.32, 0.24, 0.00),
    "names": (3.76, 5.63, 5.27),
    "labels": (1.76, -2.67, -3.89),
    "by_synonym": (-0.30, -0.14, 0.02),
    "shared": (0.44, 0.34, 0.00),
    "rest_size": (-1.10, -0.80, -0.71),
    "rest_among_many": (-0.82, -1.18, 0.00),
    "rest_in_context": (2.92, 3.06, 3.13),
    "rest_is_marker": (-4.00, -4.00, -4.00),
    "exclusive": (2.49, 2.32, 3.42),
    "exclusive_head": (1.23, 0.96, 1.42),
    "same_spelling": (1.50, 1.50, 1.50),
    "definitions": (2.00, 2.00, 2.00),
    "same_definition": (6.00, 6.00, 6.00),
    "reference": (10.50, 10.50, 10.50),
    "shared_reference": (7.50, 7.50, 7.50),
    "meaning": (0.00, 3.63, 3.87),
    "parents_meaning": (0.00, 0.42, 2.86),
    "children_meaning": (0.00, 3.16, 4.97),
    "letters": (0.00, 0.38, 2.92),
    "closest": (0.00, 1.14, 1.61),
    "above": (0.66, 0.90, 0.00),
    "below": (1.30, -2.74, -1.60),
    "unlike_below": (4.25, 4.74, 0.00),
    "beside": (1.90, 1.07, 0.00),
    "namesakes_apart": (-4.50, -4.50, -4.50),
    "unsupported": (-1.25, -1.22, 0.00),
    "moves": (-0.10, -0.10, -0.10),
    "unlike_moves": (-0.35, -0.73, 0.00),
    "unlike_properties": (-0.04, 0.50, 1.22),
    "ends_agree": (6.50, 3.06, 2.99),
    "ends_unclear": (-2.60, -2.80, -2.07),
    "conflicts": (-6.00, -6.00, -6.00),
}
"""Each has a weight for each setting, in their order."""


def of(setting: Setting) -> list[float]:
    column = get_args(Setting).index(setting)
    return [WEIGHTS[feature][column] for feature in FEATURES]
