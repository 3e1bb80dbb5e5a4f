"""What each kind of evidence adds to the log-odds of a pair."""

from atom_owl.matching.evidence import Setting, Wording

WORDING = Wording(
    base=-4.36,
    overlap=5.66,
    names=-0.03,
    near_identity=4.05,
    labels=2.29,
    rest_size=-0.69,
    rest_in_context=1.44,
    rest_in_synonyms=1.51,
    rest_is_marker=-2.00,
    only_modifiers=0.70,
    recurrence=3.15,
    equal_properties=-6.16,
    similar_properties=-2.50,
    definitions=2.00,
    same_definition=6.00,
    reference=9.00,
)
SETTING = Setting(
    above=2.11,
    apart=-0.31,
    below=1.83,
    left_over=0.81,
    leaf_and_branch=-0.50,
    ends=3.31,
)
