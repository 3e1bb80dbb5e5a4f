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
    size: float
    """The logarithm of the inputs' size. Large ones have more specific names."""
    names: float
    """How alike their most alike names are, to the fourth power, since near misses abound."""
    labels: float
    by_synonym: float
    """Whether other names are more alike than their labels."""
    shared: float
    """How rare the words are that both names have. A common word may have several senses."""
    rest_size: float
    rest_among_many: float
    """If there is a rest, `size` again, since near misses grow with it."""
    rest_in_context: float
    """The share of the rest that is in the names above the other entity."""
    rest_is_marker: float
    """Whether all that tells them apart is a number or a side that nothing accounts for."""
    exclusive: float
    """How far the words that they share occur in them and their descendants alone."""
    exclusive_head: float
    """In place of that, if one name only adds a modifier to the other."""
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
    parents_meaning: float
    children_meaning: float
    letters: float
    """With a model, the share of their labels' trigrams that both have, as cognates do."""
    closest: float
    """Whether the model finds them very close, and neither has a closer one."""


class StructuralFeatures(NamedTuple):
    """What the matches around two entities say."""

    above: float
    """1 if their parents match, and less for farther ancestors."""
    below: float
    """How far the matched entities directly below the two are each other's partners."""
    unlike_below: float
    """Its square, if their labels differ."""
    beside: float
    """The same as `below` for their siblings, which shows where the inputs keep such things."""
    namesakes_apart: float
    """If their parents match other things: how far their labels need the path to mean anything."""
    unsupported: float
    """Whether there is a rest, and they have something above them, but no match there or below."""
    moves: float
    """The logarithm of how many target concepts the match would put under a new ancestor."""
    unlike_moves: float
    """The same, if their labels differ."""
    unlike_properties: float
    """Whether they are properties with no name in common."""
    ends_agree: float
    """If so, how far their domains and their ranges match."""
    ends_unclear: float
    """Whether their names do not suffice, and their domains and ranges are not known to agree."""
    conflicts: float
    """Of two individuals: whether their types are at odds, plus whether their facts are."""


class Candidate(NamedTuple):
    likeness: Likeness
    lexical: LexicalFeatures
    structural: StructuralFeatures
