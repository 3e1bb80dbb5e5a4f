"""A name as words, without the differences of case, accent, number and punctuation."""

import re
from collections.abc import Sequence, Set
from functools import lru_cache
from itertools import pairwise, product
from unicodedata import category, name, normalize

Words = tuple[str, ...]
Bag = frozenset[str]

MOST_WORDS = 40
"""A longer name is compared only as a whole."""


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


PREPOSITIONS = _set("of for in on to by with from at without")
"""In English, the head of a name stands before the first of these."""
HEAD_FIRST = _set("fr es it pt ro ca gl")
"""In the Romance languages, it is the first word."""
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
        "front back",
        "inner outer",
        "internal external",
        "north south east west",
        "northern southern eastern western",
        "early middle late",
        "male female",
        "men women",
        "boy girl",
        "positive negative",
        "minimum maximum",
        "alpha beta gamma delta",
    )
]
SIDES = frozenset[str]().union(*OPPOSITES)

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
_KEPT_AS = {"news": "news", "rear": "back"}
"""`news` is no plural. Each side has one word, so that `rear` too is the opposite of `front`."""
_CAMEL_HUMP = re.compile(r"(?<=[a-z]{2})(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z]{2})")
_AFFIX = re.compile(
    r"(?<=\d)(?:st|nd|rd|th)\b|(?<=[a-z])['\u2019]s\b|\b[dl]['\u2019]| [(\[][01]\.\.[1n*][)\]]$"
)
"""Of an ordinal, of a possessive, an elided article, and a multiplicity such as `(0..1)`."""
# A sign at the end of a word tells C++ from C, and CD4+ from CD4-.
WORD = re.compile(r"[a-z\x80-\U0010ffff]+|\d+(?:\.\d+)*|(?<=[\w+])[+#]+(?!\w)|(?<=\d)-$|[<>]")


def spaced(text: str) -> str:
    """A name as running text: `has first name` for `hasFirstName`."""
    return _CAMEL_HUMP.sub(" ", text).replace("_s_", "'s ").replace("_", " ").casefold()


def squeezed(text: str) -> str:
    """A name's letters and digits alone: `givenname` for `Given name`."""
    return "".join(filter(str.isalnum, text.casefold()))


def words_of(text: str) -> Words:
    """All the words of a name, in order. One that is too long is a single word."""
    text = _AFFIX.sub("", spaced(text))
    if not text.isascii():
        text = "".join(map(_plain, normalize("NFKD", text)))
    words = tuple(map(_base_form, WORD.findall(text)))
    return (" ".join(words),) if len(words) > MOST_WORDS else words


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
    """Whether it is a number or a side: a small word that changes much."""
    return is_index(word) or word in SIDES


def contradict(words: Sequence[str], others: Sequence[str]) -> bool:
    """Whether two names differ in a number, a side or a negation."""
    if _is_negated(words) != _is_negated(others):
        return True
    if not any(map(is_marker, words)) or not any(map(is_marker, others)):
        return False
    numbers, other_numbers = ([w for w in said if w[0].isdigit()] for said in (words, others))
    if numbers and other_numbers and numbers != other_numbers:
        return True
    own, theirs = set(words).difference(others), set(others).difference(words)
    if any(map(is_index, own)) and any(map(is_index, theirs)):
        return True
    return are_opposite(own, theirs)


def _is_negated(words: Sequence[str]) -> bool:
    """A negation stands before a word. In `invoice no` and `symphony no 5` there is none."""
    if NEGATIONS.isdisjoint(words):
        return False
    return any(word in NEGATIONS and not after[0].isdigit() for word, after in pairwise(words))


def differ_in_prefix(words: Set[str], others: Set[str]) -> bool:
    """Whether two words are mostly one ending, as `indoor` and `outdoor` are."""
    for word, other in product(words, others):
        ending = max(4, max(len(word), len(other)) // 2 + 1)
        if len(word) >= ending and word[-ending:] == other[-ending:]:
            return True
    return False


def are_opposite(words: Set[str], others: Set[str]) -> bool:
    """Whether each has a side that the other lacks, as `left` and `right`."""
    if SIDES.isdisjoint(words) or SIDES.isdisjoint(others):
        return False
    return any((words - others) & group and (others - words) & group for group in OPPOSITES)


@lru_cache(maxsize=4096)
def _plain(character: str) -> str:
    if character.isascii():
        return character
    if "\u0300" <= character <= "\u036f":  # Other scripts' marks are vowels, and stay.
        return ""
    return character if category(character)[0] in "LMN" else " "


@lru_cache(maxsize=65536)
def _base_form(word: str) -> str:
    if known := _NUMBERS.get(word) or _KEPT_AS.get(word):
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
