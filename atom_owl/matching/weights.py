"""What each kind of evidence adds to the log-odds of a pair.

`tests/benchmarks/matching_fit.py` fits these on public pairs from four fields together.
"""

from atom_owl.matching.evidence import Setting, Wording

WITHOUT_MODEL = Wording(
    base=-4.90,
    overlap=8.50,
    overlap_with_rest=-3.49,
    names=3.67,
    labels=1.87,
    rest_size=-0.53,
    rest_in_context=2.26,
    rest_in_synonyms=1.76,
    rest_is_marker=-2.50,
    rest_is_known=-0.49,
    contrasts=-0.24,
    recurrence=3.01,
    exclusive=1.91,
    parents=0.88,
    children=1.40,
    equal_properties=-1.50,
    similar_properties=-0.50,
    definitions=2.00,
    same_definition=6.00,
    reference=9.00,
    meaning=0.00,
) + Setting(
    above=1.34,
    apart=-0.30,
    below=1.38,
    left_over=1.72,
    leaf_and_branch=-0.45,
    ends_agree=3.08,
    ends_differ=-3.20,
)

WITH_MODEL = Wording(
    base=-5.40,
    overlap=8.35,
    overlap_with_rest=-4.88,
    names=3.10,
    labels=-0.27,
    rest_size=-0.50,
    rest_in_context=2.57,
    rest_in_synonyms=1.32,
    rest_is_marker=-2.50,
    rest_is_known=-0.49,
    contrasts=-0.11,
    recurrence=2.87,
    exclusive=1.94,
    parents=0.83,
    children=1.35,
    equal_properties=-1.50,
    similar_properties=-0.50,
    definitions=2.00,
    same_definition=6.00,
    reference=9.00,
    meaning=3.66,
) + Setting(
    above=1.46,
    apart=-0.25,
    below=1.00,
    left_over=1.34,
    leaf_and_branch=-0.38,
    ends_agree=3.17,
    ends_differ=-2.49,
)
