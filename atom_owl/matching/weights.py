"""What each kind of evidence adds to the log-odds of a pair.

`tests/benchmarks/matching_fit.py` fits these on public pairs, and says which are set by hand.
"""

from typing import Literal, get_args

from atom_owl.matching.evidence import LexicalFeatures, StructuralFeatures

Setting = Literal["no model", "model", "across languages"]
FEATURES = (*LexicalFeatures._fields, *StructuralFeatures._fields)
WEIGHTS = {
    "base": (-3.79, -5.88, -6.50),
    "overlap": (4.92, 5.67, 7.22),
    "names": (3.40, 5.21, 2.82),
    "labels": (1.80, -1.42, 0.00),
    "one_word": (-0.58, -0.41, 0.00),
    "rest_size": (-1.11, -0.70, -0.70),
    "rest_among_many": (-0.25, -0.57, 0.00),
    "narrows": (-1.50, -1.50, -1.50),
    "rest_in_context": (1.47, 1.92, 3.07),
    "rest_is_marker": (-3.00, -3.00, -3.00),
    "substitution": (-0.28, -0.16, 0.00),
    "shared_in_context": (-0.40, -0.73, 0.00),
    "exclusive": (2.48, 2.31, 2.07),
    "exclusive_head": (1.38, 1.04, 1.33),
    "branches": (0.81, 1.02, 1.57),
    "properties": (-1.79, -1.79, -0.76),
    "data_properties": (-2.83, -1.61, -1.64),
    "same_spelling": (1.50, 1.50, 1.50),
    "definitions": (2.00, 2.00, 2.00),
    "same_definition": (6.00, 6.00, 6.00),
    "reference": (9.50, 9.50, 9.50),
    "shared_reference": (6.50, 6.50, 6.50),
    "meaning": (0.00, 2.03, 2.95),
    "translation": (0.00, 1.54, 1.69),
    "parents_meaning": (0.00, 0.83, 2.16),
    "letters": (0.00, 0.91, 3.20),
    "closest": (0.00, 1.13, 1.06),
    "above": (1.35, 0.39, 0.94),
    "unlike_above": (0.34, 0.68, 0.00),
    "below": (0.98, 0.93, 2.86),
    "unlike_below": (1.95, 2.33, 0.00),
    "namesakes_apart": (-4.50, -4.50, -4.50),
    "apart": (-0.81, -1.03, 0.00),
    "moves": (-0.10, -0.10, -0.10),
    "unlike_moves": (-0.84, -1.00, 0.00),
    "ends_agree": (4.36, 4.12, 4.60),
    "ends_differ": (-2.18, -0.79, -0.19),
    "conflicts": (-6.00, -6.00, -6.00),
    "precedent": (2.11, 1.74, 1.48),
}
"""Each has a weight for each setting, in their order."""


def of(setting: Setting) -> list[float]:
    column = get_args(Setting).index(setting)
    return [WEIGHTS[feature][column] for feature in FEATURES]
