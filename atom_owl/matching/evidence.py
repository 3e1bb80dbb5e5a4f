"""The kinds of evidence for a pair. Each is a number, and `weights` says what it is worth."""

from typing import NamedTuple

from atom_owl.matching.names import Likeness


class LexicalFeatures(NamedTuple):
    """What two entities say of themselves.

    The rest is the words of their two most alike names for which the other name has nothing.
    """

    base: float
    """Always 1."""
    overlap: float
    """The share of the smaller input that is surely matched. Related inputs earn more trust."""
    names: float
    """How alike their most alike names are, to the fourth power, since near misses abound."""
    labels: float
    one_word: float
    """The same as `names` if each is a single word, which may have several senses."""
    rest_size: float
    rest_among_many: float
    """If there is a rest, the logarithm of the inputs' size, since near misses grow with it."""
    narrows: float
    """Whether the source is a leaf that adds a modifier to the name. An is-a is safer then."""
    rest_in_context: float
    """The share of the rest that is in the names above the other entity."""
    rest_is_marker: float
    """Whether all that tells them apart is a number or a side that nothing accounts for."""
    substitution: float
    """Whether each has a word that nothing accounts for."""
    shared_in_context: float
    """For how many of the two all that they share is in the names above, as among siblings."""
    exclusive: float
    """How far the words that they share occur in them and their descendants alone."""
    exclusive_head: float
    """In place of that, if one name only adds a modifier to the other."""
    branches: float
    """If there is a rest, the logarithm of how many entities are directly below both."""
    properties: float
    """Whether they are properties with no name in common, whose ends then have to agree."""
    data_properties: float
    same_spelling: float
    """Whether they are properties with a name that is the same to the letter."""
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
    parents_meaning: float
    letters: float
    """With a model, the share of their labels' trigrams that both have, as cognates do."""
    closest: float
    """Whether the model finds them very close, and neither has a closer one."""


class StructuralFeatures(NamedTuple):
    """What the matches around two entities say."""

    above: float
    """1 if their parents match, and less for farther ancestors."""
    unlike_above: float
    """The same, if their labels differ."""
    below: float
    unlike_below: float
    """Its square, if their labels differ."""
    namesakes_apart: float
    """If their parents match other things: how far their labels need the path to mean anything."""
    apart: float
    """Whether their labels differ, and they stand under matches that have nothing in common."""
    moves: float
    """The logarithm of how many target concepts the match would put under a new ancestor."""
    unlike_moves: float
    """The same, if their labels differ."""
    ends_agree: float
    """The ends of a property are its domain and its range. They count if the names differ."""
    ends_differ: float
    conflicts: float
    """Of two individuals: whether their types are at odds, plus whether their facts are."""
    precedent: float
    """The logarithm of how many likely pairs, each surer than this one, differ in just this way."""


class Candidate(NamedTuple):
    likeness: Likeness
    lexical: LexicalFeatures
    structural: StructuralFeatures
