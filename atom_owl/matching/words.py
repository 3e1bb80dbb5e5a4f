"""A name as words, without the differences of case, accent, number and punctuation."""

import re
from collections.abc import Sequence, Set
from functools import lru_cache
from itertools import pairwise, permutations
from unicodedata import category, name, normalize

Words = tuple[str, ...]
Bag = frozenset[str]


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


PREPOSITIONS = _set("of for in on to by with from at without")
"""In English, the head of a name stands before the first of these."""
FILLERS = _set("of for the an and or")
_FOREIGN_FILLERS = _set(
    "de du des del della di da do la le les el los las et y der die das und van"
)
_PROPERTY_FILLERS = _set("the an a has have is was been")
NEGATIONS = _set("no non not without except excluding anti sans ohne nicht sin senza")
OPPOSITES = [
    _set(group)
    for group in (
        "left right",
        "upper middle lower",
        "superior middle inferior",
        "anterior middle posterior",
        "front back rear",
        "inner outer",
        "internal external",
        "north south east west",
        "northern southern eastern western",
        "early middle late",
        "male female",
        "man woman",
        "boy girl",
        "positive negative",
        "minimum maximum",
        "alpha beta gamma delta",
    )
]
SIDES = frozenset[str]().union(*OPPOSITES)
_OPPOSED = "hyper hypo, intra inter extra, endo exo, pre post, macro micro, over under, in out"
_SWAPS = [
    *((prefix, "") for prefix in sorted(_set("un in im il ir dis non anti ab a"))),
    *(swap for group in _OPPOSED.split(",") for swap in permutations(group.split(), 2)),
]
"""A prefix, and what stands in its place in the contrary word."""
_SHORTEST_STEM = 4

_NUMBERS = {
    word: str(number)
    for series in (
        "one two three four five six seven eight nine ten eleven twelve",
        "first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth "
        "thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth nineteenth twentieth",
        # Alone, X is more often a letter than a number.
        "i ii iii iv v vi vii viii ix - xi xii xiii xiv xv xvi xvii xviii xix xx",
    )
    for number, word in enumerate(series.split(), 1)
    if word != "-"
}
_IRREGULAR = {"men": "man", "women": "woman", "children": "child", "people": "person"}
_IRREGULAR |= {
    "feet": "foot",
    "teeth": "tooth",
    "mice": "mouse",
    "mens": "man",
    "womens": "woman",
    "news": "news",
}
_CAMEL_HUMP = re.compile(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})")
_AFFIX = re.compile(r"(?<=\d)(?:st|nd|rd|th)\b|(?<=[a-z])['\u2019]s\b|\b[dl]['\u2019]")
"""Of an ordinal, of a possessive, and an elided article."""
# A sign at the end of a word tells C++ from C, and CD4+ from CD4-.
_WORD = re.compile(r"[a-z\x80-\U0010ffff]+|\d+(?:\.\d+)*|(?<=[\w+])[+#]+(?!\w)|(?<=\d)-$|[<>]")


def spaced(text: str) -> str:
    """A name as running text: `has first name` for `hasFirstName`."""
    return _CAMEL_HUMP.sub(" ", text).replace("_s_", "'s ").replace("_", " ").casefold()


def words_of(text: str) -> Words:
    """All the words of a name, in order."""
    text = _AFFIX.sub("", spaced(text))
    if not text.isascii():
        text = "".join(map(_plain, normalize("NFKD", text)))
    return tuple(map(_base_form, _WORD.findall(text)))


def content_of(words: Words, language: str, of_property: bool) -> Words:
    """The words that bear meaning.

    `a` does in `vitamin a`, and not in `part of a cell`. In a property, `of` gives the direction.
    """
    fillers = _PROPERTY_FILLERS if of_property else FILLERS
    if language not in ("", "en"):
        fillers = _FOREIGN_FILLERS
    elif "a" in words[:-1]:
        pairs = pairwise(("of", *words))
        words = tuple(word for before, word in pairs if word != "a" or before not in PREPOSITIONS)
    return tuple([word for word in words if word not in fillers]) or words


def head_phrase(words: Words) -> Words:
    """The part of a name that ends in its head: `left lobe` of `left lobe of liver 2`."""
    end = next((at for at, word in enumerate(words) if at and word in PREPOSITIONS), len(words))
    while end > 1 and is_index(words[end - 1]):
        end -= 1
    return words[:end]


def is_index(word: str) -> bool:
    """Whether it is a number, a letter or a sign, which tells the members of a series apart."""
    return word.isascii() and (len(word) == 1 or not word.isalpha())


@lru_cache(maxsize=65536)
def is_marker(word: str) -> bool:
    """Whether it is a number, a side or a negation: a small word that changes much."""
    return is_index(word) or word in SIDES or word in NEGATIONS


def contradict(words: Sequence[str], others: Sequence[str]) -> bool:
    """Whether two names differ in a number, a side or a negation."""
    if _negates(words, others) or _negates(others, words):
        return True
    if not any(map(is_marker, words)) and not any(map(is_marker, others)):
        return False
    if NEGATIONS.isdisjoint(words) != NEGATIONS.isdisjoint(others):
        return True
    numbers, other_numbers = ([w for w in said if w[0].isdigit()] for said in (words, others))
    if numbers and other_numbers and numbers != other_numbers:
        return True
    own, theirs = set(words).difference(others), set(others).difference(words)
    if any(map(is_index, own)) and any(map(is_index, theirs)):
        return True
    return are_opposite(own, theirs)


def are_opposite(words: Set[str], others: Set[str]) -> bool:
    """Whether each has a side that the other lacks, as `left` and `right`."""
    if SIDES.isdisjoint(words) or SIDES.isdisjoint(others):
        return False
    return any((words - others) & group and (others - words) & group for group in OPPOSITES)


def _negates(words: Sequence[str], others: Sequence[str]) -> bool:
    """Whether one name has `unstable` where the other has `stable`."""
    for word in filter(_contraries, words):
        if word not in others and any(c in others and c not in words for c in _contraries(word)):
            return True
    return False


@lru_cache(maxsize=65536)
def _contraries(word: str) -> Words:
    """What a word would deny if it began with a prefix. Most of these are no words."""
    return tuple(
        new + stem
        for old, new in _SWAPS
        if word.startswith(old) and len(stem := word[len(old) :]) >= _SHORTEST_STEM
    )


@lru_cache(maxsize=4096)
def _plain(character: str) -> str:
    if character.isascii():
        return character
    if "\u0300" <= character <= "\u036f":  # Other scripts' marks are vowels, and stay.
        return ""
    return character if category(character)[0] in "LMN" else " "


@lru_cache(maxsize=65536)
def _base_form(word: str) -> str:
    if known := _NUMBERS.get(word) or _IRREGULAR.get(word):
        return known
    if len(word) == 1 and "\u03b1" <= word <= "\u03c9":  # A Greek letter, as it is spelled out.
        return name(word).split()[-1].lower()
    if word.isdigit():
        return word.lstrip("0") or "0"
    if len(word) < 4 or not word.endswith("s") or word.endswith(("ss", "us", "is")):
        return word
    if word.endswith("ies") and len(word) > 4:
        return word[:-3] + "y"
    return word[:-2] if word.endswith(("sses", "ches", "shes", "xes")) else word[:-1]
