"""Evidence that may raise a question, but is never enough to fuse two entities unreviewed."""

from atom_owl.matching.entities import Pair
from atom_owl.matching.equivalences import Search
from atom_owl.matching.words import SIDES, is_index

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
    around = search.around
    if own.kind == "individual" and not around.agreement(own.parents, theirs.parents):
        return "their types are not known to agree"
    is_translated = lexical.closest or search.setting == "across languages"
    if not is_translated and (doubt := _about_names(pair, search)):
        return doubt
    if structural.ends_unclear:
        return "their domains or ranges are not known to agree"
    is_renamed = lexical.overlap > _VERSIONS and structural.above == 1
    is_substitution = likeness.own_rest and likeness.their_rest and not lexical.rest_in_context
    if is_substitution and not (structural.below or is_translated or is_renamed):
        return "each name has a word that the other lacks"
    if not (structural.below or lexical.closest) and search.comparer.rests_on_spelling(likeness):
        return "the words only look alike"
    needs_path = source.is_catalog or target.is_catalog
    if around.parallel_branches(*pair) >= (1 if needs_path else 2):
        return "they stand in neighbouring branches"
    return ""


def _about_names(pair: Pair, search: Search) -> str:
    """The differences between names that only the places of the two can excuse."""
    likeness, lexical, structural = search.found[pair]
    own, theirs = likeness.own, likeness.theirs
    if lexical.rest_size:
        has_same_head = own.head[-1] == theirs.head[-1]
        are_swapped = own.head[-1] in theirs.head and theirs.head[-1] in own.head
        if not has_same_head and (are_swapped or search.around.kinds_differ(*pair)):
            return "they seem to be different kinds of thing"
        if structural.above < 1 and not (structural.above and lexical.rest_in_context == 1):
            if min(len(own.bag), len(theirs.bag)) == 1:
                return "one name is a single word, and the other says more"
            if not structural.below and not (structural.above and has_same_head):
                return "the names differ, and their places do not account for it"

    first, second = search.source.phrases[pair[0]][0], search.target.phrases[pair[1]][0]
    if first.bag == second.bag or "local" in (own.name.kind, theirs.name.kind):
        return ""
    if structural.above == 1 and not search.around.kinds_differ(*pair):
        return ""
    shown, matched = first.name.language, own.name.language
    if second.name.language == shown != matched == theirs.name.language and matched:
        return "their labels differ in another language"
    shorter, longer = sorted((first.bag, second.bag), key=len)
    added = longer - shorter if shorter < longer else set()
    if SIDES & added or (len(shorter) == 1 and any(map(is_index, added))):
        return "only one label has that number or side"
    is_loose = len(own.bag) == 1 and "related" in (own.name.kind, theirs.name.kind)
    if is_loose and not (structural.above or structural.below):
        return "all that they share is a related synonym of one word"
    return ""
