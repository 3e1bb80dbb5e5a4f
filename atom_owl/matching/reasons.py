"""Say in plain words why two entities are taken to be the same."""

from collections.abc import Iterator

from atom_owl.matching.entities import Pair
from atom_owl.matching.equivalences import Search
from atom_owl.matching.names import Likeness
from atom_owl.matching.side import Phrase
from atom_owl.matching.words import Bag, spaced, words_of

_LONGEST_QUOTE = 200


def reason_for(pair: Pair, search: Search, doubt: str) -> str:
    reason = "; ".join(_reasons(pair, search)) or "neither has a better partner"
    return f"{reason}; but {doubt}" if doubt else reason


def _reasons(pair: Pair, search: Search) -> Iterator[str]:
    likeness, lexical, structural = search.found[pair]
    if reference := search.references.get(pair):
        who = "one refers to the other as" if reference.is_direct else "both refer to"
        yield f"{who} {reference.id}"
    if likeness.is_some:
        yield _about_names(likeness)
    if lexical.meaning > 0.3 and lexical.labels < 0.9:
        yield "the model finds their labels close in meaning"
    if lexical.exclusive + lexical.exclusive_head > 0.5:
        yield "little else has the words that they share"
    if lexical.rest_in_context > 0.5:
        yield "the words that one name lacks are in the names above it"
    if lexical.definitions > 0.3:
        yield "their definitions are " + ("the same" if lexical.definitions == 1 else "alike")
    if structural.above:
        yield (
            "the entities directly above them match"
            if structural.above == 1
            else "they stand below a match"
        )
    if structural.below:
        yield "entities below them match"
    if structural.beside > 0.5:
        yield "their siblings match"
    if structural.ends_agree:
        yield "their domains and ranges agree" + ("" if structural.ends_agree == 1 else " in part")
    if structural.moves > 1:
        yield "but it would give target concepts a new ancestor"


def _about_names(likeness: Likeness) -> str:
    own, theirs = likeness.own, likeness.theirs
    if own.name.text == theirs.name.text:
        kind = "label" if own.name.kind == theirs.name.kind == "label" else "name"
        return f"both have the {kind} '{_shortened(own)}'"
    both = f"{_quoted(own)} and {_quoted(theirs)}"
    if own.bag == theirs.bag:
        return f"{both} have the same words"
    left = own.bag - theirs.bag - likeness.own_rest
    right = theirs.bag - own.bag - likeness.their_rest
    if left and right:
        return f"{both} are alike, with '{_spelled(left, own)}' for '{_spelled(right, theirs)}'"
    return f"{both} are alike"


def _quoted(phrase: Phrase) -> str:
    return {"label": "", "local": "the local name "}.get(
        phrase.name.kind, "the synonym "
    ) + f"'{_shortened(phrase)}'"


def _shortened(phrase: Phrase) -> str:
    text = phrase.name.text
    return text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "..."


def _spelled(words: Bag, phrase: Phrase) -> str:
    """The words as the name has them, where that can be told."""
    written = [
        word
        for word in spaced(phrase.name.text).split()
        if words.issuperset(words_of(word) or [""])
    ]
    return " ".join(written or [word for word in phrase.words if word in words])
