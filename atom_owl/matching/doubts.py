"""Evidence that may raise a question, but is never enough to fuse two entities unreviewed."""

from atom_owl.matching.entities import Pair
from atom_owl.matching.equivalences import Search

QUESTION = 0.6
"""The most confidence that a doubtful pair gets."""
_VERSIONS = 0.8
"""Inputs that overlap more are versions of each other, in which a leftover was mostly renamed."""


def doubt_about(pair: Pair, search: Search) -> str:
    """Why a person should look at a pair, or nothing. A reference or a definition settles it."""
    likeness, lexical, structural = search.found[pair]
    if lexical.reference or lexical.shared_reference:
        return ""
    if lexical.rest_is_marker:
        return "only one name has that number or side"
    if lexical.definitions > 0.5:
        return ""
    source, target = search.source, search.target
    own, theirs = source.entities[pair[0]], target.entities[pair[1]]
    is_translated = lexical.closest or search.setting == "across languages"
    if own.kind == "individual" and not search.around.agreement(own.parents, theirs.parents):
        return "their types are not known to agree"
    is_implied = structural.above == 1 or (structural.above and lexical.rest_in_context == 1)
    if lexical.rest_size and not (is_implied or is_translated):
        if min(len(likeness.own.bag), len(likeness.theirs.bag)) == 1:
            return "one name is a single word, and the other says more"
    if own.is_property and lexical.one_word and not search.around.domains_fit(*pair):
        return "their domains are not known to agree"
    is_renamed = lexical.overlap > _VERSIONS and structural.above == 1
    if lexical.substitution and not (structural.below or is_translated or is_renamed):
        return "each name has a word that the other lacks"
    if not structural.below and search.comparer.rests_on_spelling(likeness):
        return "the words only look alike"
    needs_path = source.is_catalog or target.is_catalog
    if search.around.parallel_branches(*pair) >= (1 if needs_path else 2):
        return "they stand in neighbouring branches"
    return ""
