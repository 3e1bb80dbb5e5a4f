"""Codes that carry a hierarchy: `1.2.3`, `A1-2`, `311` below `31`, or `1100` below `1000`."""

import re
from collections.abc import Collection, Iterator, Sequence
from itertools import product
from string import ascii_lowercase, ascii_uppercase

_STEP = re.compile(r"\d+|[^\W\d_]+")
_SEPARATED = re.compile(r"[^\W_][-._/: ]+[^\W_]")
_ZERO_STEPS = re.compile(r"([-._/: ]0+)*\.?$")


class Coding:
    """What the codes of one file say. A code starts with the stem of its parent's."""

    def __init__(self, codes: Sequence[str]) -> None:
        self.has_steps = any(map(_SEPARATED.search, codes))
        self.stems = _stems(codes, self.has_steps)
        """Each code without the zeros that pad it."""
        self._codes = {stem: code for code, stem in self.stems.items()}
        self.has_steps = self.has_steps and not self._grows_by_digit(codes)
        self.parents = {code: self._parent(stem) for code, stem in self.stems.items()}

    def _parent(self, stem: str) -> str | None:
        return next((self._codes[s] for s in self._starts(stem) if s in self._codes), None)

    def _starts(self, stem: str) -> Iterator[str]:
        ends = [step.end() for step in _STEP.finditer(stem)] if self.has_steps else range(len(stem))
        return (stem[:end] for end in reversed(ends) if 0 < end < len(stem))

    def _grows_by_digit(self, codes: Sequence[str]) -> bool:
        """Whether `1.11` is the first below `1.1`, and not the eleventh below `1`."""
        long = [code for code in codes if re.search(r"\D[1-9]\d$", code)]
        counted = sum(code[:-2] + "10" in self._codes for code in long)
        if 2 * counted >= len(long) or any(code[:-1] not in self._codes for code in long):
            return False
        numbers = [[step.zfill(9) for step in _STEP.findall(code)] for code in codes]
        return numbers != sorted(numbers)

    def is_evident(self) -> bool:
        """Whether the codes are more than ids, some of which happen to start alike."""
        tops = [self.stems[code] for code, parent in self.parents.items() if parent is None]
        if len(tops) == len(self.stems):
            return False
        if self.has_steps:
            return 2 * len(self.without_parent()) < len(self.stems) - len(tops)
        codes = list(self.stems)
        if len({re.sub(r"\d+$", "", code) for code in codes}) == 1:  # As the C of C1 and C12.
            codes = [re.sub(r"^\D+", "", code) for code in codes]
        numbers = [int(code) for code in codes if re.fullmatch(r"\d{1,18}", code)]
        if len(numbers) == len(codes) and 2 * len(codes) > max(numbers) - min(numbers):
            return False  # Serial numbers.
        lengths = set(map(len, tops))
        return len(lengths) == 1 and (codes == sorted(codes) or min(map(len, codes)) > 1)

    def without_parent(self) -> list[str]:
        """The codes that have a step for which there is no code."""
        if not self.has_steps:
            return []
        steps = {code: len(_STEP.findall(stem)) for code, stem in self.stems.items()}
        top = min(steps.values())
        return [
            code
            for code, parent in self.parents.items()
            if steps[code] > (steps[parent] + 1 if parent else top)
        ]


def _stems(codes: Sequence[str], has_steps: bool) -> dict[str, str]:
    length = len(codes[0])
    if has_steps:
        stems = {code: _ZERO_STEPS.sub("", code) for code in codes}
    elif all(len(code) == length for code in codes):
        zeros = re.compile("(00)*$" if length > 4 and length % 2 == 0 else "0*$")
        stems = {code: zeros.sub("", code) or code for code in codes}
    else:
        stems = {code: code.removesuffix(".") for code in codes}
    return stems if len(set(stems.values())) == len(stems) else {code: code for code in codes}


class Numbering:
    """Makes new codes in the manner of those that there are."""

    def __init__(self, coding: Coding) -> None:
        self._stems, self._has_steps = dict(coding.stems), coding.has_steps
        self._depths: dict[str | None, int] = {None: 0}
        self._highest: dict[str | None, int] = {}
        self._samples: dict[int, tuple[str, int, str]] = {}
        """For each depth: what comes before a number, its least width, and the padding."""
        self._letters = [c for c, parent in coding.parents.items() if not parent and c.isalpha()]
        for code in sorted(self._stems, key=lambda code: len(self._stems[code])):
            self._note(code, coding.parents[code])

    def _note(self, code: str, parent: str | None) -> None:
        stem = self._stems[code]
        self._depths[code] = depth = self._depths[parent] + 1
        if own := re.fullmatch(r"(\D*)(\d{1,18})", stem[len(self._stems.get(parent or "", "")) :]):
            self._highest[parent] = max(self._highest.get(parent, 0), int(own[2]))
            width = len(own[2]) if own[2][0] == "0" or not self._has_steps else 1
            self._samples.setdefault(depth, (own[1], width, code[len(stem) :]))

    def below(self, parent: str | None, taken: Collection[str]) -> str:
        """The next free code below a code, or at the top."""
        stem, padding = next(new for new in self._candidates(parent) if "".join(new) not in taken)
        self._stems[stem + padding] = stem
        self._note(stem + padding, parent)
        return stem + padding

    def _candidates(self, parent: str | None) -> Iterator[tuple[str, str]]:
        if parent is None and self._letters:
            last = max(self._letters)
            alphabet = ascii_uppercase if last.isupper() else ascii_lowercase
            endings = map("".join, product(alphabet, repeat=min(len(last), 2)))
            yield from ((code, "") for end in endings if (code := last[:-2] + end) > last)
        start = self._stems.get(parent or "", "")
        joint, width, padding = self._sample(parent)
        number = self._highest.get(parent, 0)
        while number := number + 1:
            yield f"{start}{joint}{number:0{width}}", padding

    def _sample(self, parent: str | None) -> tuple[str, int, str]:
        samples, depth = self._samples, self._depths[parent] + 1
        if depth in samples or parent is None:
            return samples.get(depth, ("", 1, ""))
        joint, width, padding = samples.get(depth - 1, ("", 1, ""))
        if self._has_steps and not re.fullmatch(r"[-._/: ]+", joint):
            joint = "."
        return joint, width, padding if padding == "." else padding[len(joint) + width :]
