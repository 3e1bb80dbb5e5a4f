"""Words that look alike: `colour` and `color`, `thorax` and `thoracic`, a slip of the pen."""

import re
from bisect import bisect_left
from collections.abc import Collection, Iterator
from functools import cache

from atom_owl.matching.words import SIDES

SAME_SOUND, SAME_STEM, ONE_SLIP, SAME_ROOT = 0.97, 0.8, 0.75, 0.7
_NEARBY = 5
"""How many words to try on either side of a word's place in the alphabet."""
_SOUNDS = {"ae": "e", "oe": "e", "ph": "f", "th": "t", "z": "s", "k": "c", "y": "i"}
_SOUND = re.compile("|".join(_SOUNDS))
_DOUBLED = re.compile(r"(.)\1")
_ENDINGS = {"re": "er", "gue": "g", "ie": "i", "me": "m"}
_ENDING = re.compile(f"(?:{'|'.join(_ENDINGS)})$")


def lookalikes(own: Collection[str], theirs: Collection[str]) -> dict[tuple[str, str], float]:
    """How alike the words of two vocabularies are, from 0 to 1, for those that are alike at all.

    Such words are close in the alphabet, so the work is that of sorting.
    """
    sounds = {word: _sound(word) for word in {*own, *theirs} if _can_vary(word)}
    pairs = {*_nearby(own, theirs, sounds), *((a, b) for b, a in _nearby(theirs, own, sounds))}
    judge = _Judge(sounds)
    scored = ((pair, judge.likeness(*pair)) for pair in sorted(pairs))
    return {pair: likeness for pair, likeness in scored if likeness}


def _can_vary(word: str) -> bool:
    return len(word) > 3 and word.isalpha() and word not in SIDES


def _sound(word: str) -> str:
    """One spelling for British, American and Latin habits."""
    word = _SOUND.sub(lambda found: _SOUNDS[found[0]], word.replace("ey", "ay"))
    if len(word) < 5:
        return word
    word = _DOUBLED.sub(r"\1", word.replace("our", "or"))
    return _ENDING.sub(lambda found: _ENDINGS[found[0]], word)


def _nearby(
    words: Collection[str], others: Collection[str], sounds: dict[str, str]
) -> Iterator[tuple[str, str]]:
    ordered = sorted((sounds[other], other) for other in others if other in sounds)
    for word in words:
        if sound := sounds.get(word):
            at = bisect_left(ordered, (sound, word))
            for other_sound, other in ordered[max(0, at - _NEARBY) : at + _NEARBY]:
                if other_sound[:3] == sound[:3] and other != word:
                    yield word, other


class _Judge:
    def __init__(self, sounds: dict[str, str]) -> None:
        import snowballstemmer
        from rapidfuzz.distance import OSA, Prefix

        self.sounds, self.edits, self.root = sounds, OSA.distance, Prefix.similarity
        self.stem = cache(snowballstemmer.stemmer("english").stemWord)

    def likeness(self, word: str, other: str) -> float:
        first, second = self.sounds[word], self.sounds[other]
        if first == second:
            return SAME_SOUND
        shorter, longer = sorted((len(first), len(second)))
        root = self.root(first, second)
        if root >= shorter - 3 and root >= 4 and self.stem(word) == self.stem(other):
            return SAME_STEM
        if shorter >= 6 and self.edits(first, second) == 1:
            return ONE_SLIP
        if root >= 4 and shorter - root <= 2 and longer - root <= min(4, root - 1):
            return SAME_ROOT
        return 0.0
