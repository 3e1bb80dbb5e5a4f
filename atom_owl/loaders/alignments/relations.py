"""The many spellings of a correspondence's relation and confidence."""

import re

from atom_owl.model.correspondence import CLOSE, EQUIVALENT, INVERSE_IS_A, INVERSE_OF, IS_A

_SPELLINGS = {
    EQUIVALENT: (
        "= == ≡ equivalence equivalent equivalentto equal equals equivrelation exact exactmatch "
        "equivalentclass equivalentproperty sameas"
    ),
    IS_A: "< <= ⊑ subsumedby subsumedrelation isa broadmatch subclassof subpropertyof",
    INVERSE_IS_A: "> >= ⊒ subsumes subsumerelation inverseisa narrowmatch superclassof",
    CLOSE: "closematch close",
    INVERSE_OF: "inverseof",
}
_RELATIONS = {word: relation for relation, words in _SPELLINGS.items() for word in words.split()}
_WITHOUT_EFFECT = frozenset(
    {"%", "?", "~", "<>", "><", "relatedmatch", "related", "relatedto", "incompatrelation"}
    | {"disjointfrom", "disjointwith", "hasinstance", "instanceof"}
)


def _word(text: str) -> str:
    """`skos:exactMatch`, its IRI and a Java class name all come down to their last word."""
    return re.sub(r"[\s_-]", "", re.split("[#/:.]", text)[-1]).lower()


def relation_of(text: str) -> str:
    """The model's relation for a spelling, or the text itself if it means nothing to a merge."""
    return _RELATIONS.get(text) or _RELATIONS.get(_word(text), text.strip())


def is_known(text: str) -> bool:
    return _word(text) in _RELATIONS or _word(text) in _WITHOUT_EFFECT


def confidence_of(text: str | None) -> float:
    """A confidence, which is 1 where none is given. Raises ValueError with the cause."""
    try:
        value = float(text or 1)
    except ValueError:
        number = (text or "").strip().replace(",", ".")
        try:
            value = float(number[:-1]) / 100 if number.endswith("%") else float(number or 1)
        except ValueError:
            value = -1
    if not 0 <= value < float("inf"):
        raise ValueError(f"the confidence {text!r} is no number from 0 to 1")
    return value
