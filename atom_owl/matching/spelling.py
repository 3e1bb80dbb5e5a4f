"""Words that are one word, as `colour` and `color` are, and words that only look alike."""

import re
from bisect import bisect_left
from collections.abc import Collection, Iterable, Iterator
from unicodedata import normalize

import Stemmer

from atom_owl.matching.words import SIDES, WORD, spaced, words_of

SAME_STEM, SAME_ROOT, ONE_SLIP = 0.8, 0.75, 0.7
_NEARBY = 5
"""How many words to try on either side of a word's place in the alphabet."""
_LONGEST_WORD = 40
_BRITISH = re.compile(
    r"[ao](?=e..)|(?<=...o)u(?=r)|(?<=.el)l(?=[eio].)|(?<=og)ue$|(?<=am)me$|(?<=..us)e$"
)
"""The letters that one spelling has and the other lacks. The last is left of `viruses`."""
_RESPELLED = (("ph", "f"), ("iz", "is"), ("yz", "ys"), ("sk", "sc"), ("rey", "ray"))
_IN_FEW_WORDS = (("tyr", "tir"), ("yf", "if"), ("mould", "mold"))
"""A `y` is not an `i` everywhere, or a `byte` would be a `bite`."""
_ENDINGS = (("ence", "ense"), ("tre", "ter"), ("bre", "ber"), ("ie", "y"), ("oe", "o"))


def lookalikes(own: Collection[str], theirs: Collection[str]) -> dict[tuple[str, str], float]:
    """How alike the words of two vocabularies are, from 0 to 1, for those that are alike at all.

    Such words are close in the alphabet, so the work is that of sorting.
    """
    plain = {word: _respelled(word) for word in {*own, *theirs} if _can_vary(word)}
    stems = dict(zip(plain, Stemmer.Stemmer("english", 0).stemWords(list(plain)), strict=True))
    pairs = {*_nearby(own, theirs, plain), *((a, b) for b, a in _nearby(theirs, own, plain))}
    scored = (((a, b), _likeness(plain[a], plain[b], stems[a] == stems[b])) for a, b in pairs)
    return dict(sorted(item for item in scored if item[1]))


def regional_spellings(words: Iterable[str]) -> dict[str, str]:
    """For each word that also occurs in another English spelling, the first of those."""
    first: dict[str, str] = {}
    found = {w: first.setdefault(_respelled(w), w) for w in sorted(filter(_can_vary, set(words)))}
    return {word: spelling for word, spelling in found.items() if word != spelling}


def inflections(texts: Iterable[str], language: str) -> dict[str, str]:
    """For each inflected word in some texts of one language, the shortest form that they have.

    A stemmer also joins derived words, such as `éditeur` and `édition`. Those differ by more.
    """
    try:
        stemmer = Stemmer.Stemmer({"nb": "no", "nn": "no"}.get(language, language), 0)
    except KeyError:
        return {}
    by_stem: dict[str, set[str]] = {}
    for written in set(WORD.findall(normalize("NFC", spaced(" ".join(texts))))):
        if len(words := words_of(written)) == 1 and _can_vary(words[0]):
            by_stem.setdefault(stemmer.stemWord(written), set()).add(words[0])
    found: dict[str, str] = {}
    for _, group in sorted(by_stem.items()):
        shortest, *others = sorted(group, key=lambda word: (len(word), word))
        bases = [shortest]
        for word in others:
            if base := next((base for base in bases if _is_form_of(word, base)), None):
                found[word] = base
            else:
                bases.append(word)
    return found


def _is_form_of(word: str, base: str) -> bool:
    return word.startswith(base[:-1]) and len(word) - len(base) <= 3


def _can_vary(word: str) -> bool:
    return 3 < len(word) <= _LONGEST_WORD and word not in SIDES and not word[0].isdigit()


def _respelled(word: str) -> str:
    """One spelling for British and American habits."""
    word = _BRITISH.sub("", word)
    for old, new in _RESPELLED + _IN_FEW_WORDS:
        word = word.replace(old, new)
    for old, new in _ENDINGS:
        if word.endswith(old):
            return word.removesuffix(old) + new
    return word


def _nearby(
    words: Collection[str], others: Collection[str], plain: dict[str, str]
) -> Iterator[tuple[str, str]]:
    ordered = sorted((plain[other], other) for other in others if other in plain)
    for word in words:
        if spelling := plain.get(word):
            at, start = bisect_left(ordered, (spelling, word)), spelling[:3]
            for other_spelling, other in ordered[max(0, at - _NEARBY) : at + _NEARBY]:
                if other_spelling.startswith(start) and other != word:
                    yield word, other


def _likeness(first: str, second: str, share_a_stem: bool) -> float:
    """Of two words that begin with the same three letters."""
    if first == second:
        return SAME_STEM
    root = 3
    while first[root : root + 1] == second[root : root + 1]:
        root += 1
    one, other = sorted((first[root:], second[root:]), key=len)
    if share_a_stem and len(one) <= 3:
        return SAME_STEM
    if root >= 4 and len(one) <= 2 and len(other) <= min(4, root - 1):
        return SAME_ROOT
    return ONE_SLIP if root + len(one) >= 6 and _is_one_slip(one, other) else 0.0


def _is_one_slip(shorter: str, longer: str) -> bool:
    """Whether the first letter is missing, or is another, or has changed places with the next."""
    return longer[1:] in (shorter, shorter[1:]) or shorter == longer[1::-1] + longer[2:]
