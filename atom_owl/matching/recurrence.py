"""What a pair gains from other pairs whose names differ in the same way.

`Energy unit` and `Power unit` differ from `Energy observation` and `Power observation` in the same
way, and match neither. So pairs that are not likely by themselves can only raise questions.
"""

from collections import Counter
from collections.abc import Iterator, Mapping
from math import log

from atom_owl.matching.entities import Pair
from atom_owl.matching.evidence import Candidate
from atom_owl.matching.synonyms import Synonyms

_LIKELY = 0.5
_POSSIBLE = 0.02


def recurrences(
    found: Mapping[Pair, Candidate], confidences: Mapping[Pair, float], synonyms: Synonyms
) -> Iterator[tuple[Pair, tuple[float, float]]]:
    """Each pair's `precedent` and `recurrence`. Only surer pairs are precedents."""
    differences = {
        pair: difference
        for pair in sorted(confidences, key=confidences.__getitem__, reverse=True)
        if any(difference := found[pair].likeness.difference)
    }
    possible = Counter(
        difference
        for pair, difference in differences.items()
        if all(difference) and found[pair].structural.above and confidences[pair] > _POSSIBLE
    )
    likely = dict.fromkeys(differences.values(), 0)
    for pair, difference in differences.items():
        is_likely = confidences[pair] > _LIKELY
        if likely[difference]:
            yield pair, (log(1 + likely[difference]) / (1 + synonyms.contrasts(*difference)), 0.0)
        elif possible.get(difference, 0) > 1 and found[pair].structural.above and not is_likely:
            yield pair, (0.0, log(possible[difference]) / (1 + synonyms.contrasts(*difference)))
        likely[difference] += is_likely
