"""The kinds of evidence for a pair. Each is a number, and `weights` says what it is worth."""

from typing import NamedTuple


class Wording(NamedTuple):
    """What two entities say of themselves.

    The rest is the words of their two most alike names for which the other name has nothing.
    """

    base: float
    """Always 1."""
    overlap: float
    """The share of the smaller input that is surely matched. Related inputs earn more trust."""
    overlap_with_rest: float
    """The same, if there is a rest."""
    names: float
    """How alike their most alike names are, to the fourth power, since near misses abound."""
    labels: float
    rest_size: float
    rest_among_many: float
    """If there is a rest, the logarithm of the inputs' size, since near misses grow with it."""
    rest_in_context: float
    """The share of the rest that is in the names above the other entity."""
    rest_in_synonyms: float
    rest_is_marker: float
    """Whether it has a number or a side that nothing accounts for."""
    rest_is_known: float
    """How many of the inputs know the other's words too, and yet chose their own."""
    rest_narrows: float
    """Whether the source is a leaf that adds a modifier to the name. An is-a is safer then."""
    shared_in_context: float
    """For how many of the two all that they share is in the names above, as among siblings."""
    contrasts: float
    """The logarithm of how often the rest tells two entities of one input apart."""
    recurrence: float
    """The logarithm of how many unmatched pairs differ in just this way."""
    exclusive: float
    """How far the words that they share occur in them and their descendants alone."""
    parents: float
    """How alike the names of their parents are."""
    children: float
    branches: float
    """If there is a rest, the logarithm of how many entities are directly below both."""
    roots: float
    """Whether both are top-level concepts with children."""
    data_properties: float
    equal_properties: float
    similar_properties: float
    definitions: float
    same_definition: float
    """The same, to the fourth power."""
    reference: float
    """Whether one has a cross-reference to the other."""
    shared_reference: float
    meaning: float
    """How close a model finds their labels."""
    translation: float
    """Its square, times the share of the rest that the other input does not know at all."""


class StructuralFeatures(NamedTuple):
    """What the matches around two entities say."""

    above: float
    """1 if their parents match, and less for farther ancestors."""
    apart: float
    """Whether they stand in unrelated places, times how rare that is for a match."""
    namesakes_apart: float
    """If their parents match other things: how far their labels need the path to mean anything."""
    opposite_parents: float
    below: float
    scattered: float
    """For how many of the two the matched entities directly below have all gone elsewhere."""
    left_over: float
    """One over the number of unmatched pairs that have the same parents, or the same ends."""
    leaf_and_branch: float
    ends_agree: float
    """The ends of a property are its domain and its range."""
    ends_differ: float
