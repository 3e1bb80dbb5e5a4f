"""The kinds of id that catalogs use, each able to make more like the target's."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import count
from os.path import commonprefix
from unicodedata import normalize

from atom_owl.model.codes import Coding, Numbering
from atom_owl.model.taxonomy import Taxonomy

_NUMBERED = re.compile(r"(.*?)([0-9]{1,18})(?:\.0)?")
_HASH = re.compile(r"(?i)(?=.*[a-f].*\d|.*\d.*[a-f])[0-9a-f][0-9a-f-]{11,63}")


class IdStyle:
    """Ids that are words, such as `garden-tools`. The other styles override what differs."""

    def __init__(self, ids: Collection[str]) -> None:
        self._namespace = _namespace(ids)
        self._text = "".join(id_.removeprefix(self._namespace) for id_ in ids)

    def fits(self, id_: str, parent: str) -> bool:
        """Whether an id could be the target's, below a category with the id `parent`."""
        name = id_.removeprefix(self._namespace)
        return id_ == self._namespace + self._spelled(name) and not name.isdigit()

    def note(self, ids: Iterable[str]) -> None:
        """Learn of all the ids that are given, before any is made."""

    def candidates(self, name: str, parent: str) -> Iterator[str]:
        """Ids for a new category, without end. The caller takes the first that is free."""
        yield self._namespace + self._spelled(name)
        if parent:
            name = f"{parent.removeprefix(self._namespace)} {name}"
            yield self._namespace + self._spelled(name)
        yield from (self._namespace + self._spelled(f"{name} {number}") for number in count(2))

    def _spelled(self, name: str) -> str:
        text = self._text
        plain = re.sub("[\u0300-\u036f']", "", normalize("NFKD", name)) if text.isascii() else name
        words = re.findall(r"[^\W_]+", plain) or ["category"]
        if text.islower() or text.isupper():
            joined = max("-_.", key=text.count).join(words)
            return joined.lower() if text.islower() else joined.upper()
        joint = max(["", *filter(text.count, "-_.")], key=lambda j: bool(j) * text.count(j))
        return joint.join(word[0].upper() + word[1:] for word in words)


class _Serial(IdStyle):
    """`17` or `CAT-017`. Where each branch has a prefix of its own, the parent's is taken."""

    def __init__(self, ids: Collection[str]) -> None:
        self._highest: dict[str, int] = {}
        self._widths: dict[str, int] = {}
        found = [match.groups() for id_ in ids if (match := _NUMBERED.fullmatch(id_))]
        for prefix, digits in found:
            self._highest[prefix] = max(self._highest.get(prefix, 0), int(digits))
            self._widths[prefix] = min(self._widths.get(prefix, 99), len(digits))
        [(self._usual, times)] = Counter(prefix for prefix, _ in found).most_common(1)
        self._is_uniform = 5 * times > 4 * len(found)

    def fits(self, id_: str, parent: str) -> bool:
        found = _NUMBERED.fullmatch(id_)
        return bool(found and found[1] in self._widths and id_ == self._id(found[1], int(found[2])))

    def candidates(self, name: str, parent: str) -> Iterator[str]:
        own = not self._is_uniform and _NUMBERED.fullmatch(parent)
        prefix = own[1] if own and own[1] in self._widths else self._usual
        while True:
            self._highest[prefix] += 1
            yield self._id(prefix, self._highest[prefix])

    def _id(self, prefix: str, number: int) -> str:
        return f"{prefix}{number:0{self._widths[prefix]}}"


class _Nested(IdStyle):
    """Each id continues its parent's, as `fr-2-1` does `fr-2`."""

    def __init__(self, ids: Collection[str]) -> None:
        self._namespace = _namespace(ids)
        self.coding = Coding([id_.removeprefix(self._namespace) for id_ in ids])
        self._forms = {_form(code) for code, above in self.coding.parents.items() if not above}

    def explains(self, edges: Collection[tuple[str, str]]) -> bool:
        start, said = len(self._namespace), self.coding.parents
        agreeing = sum(said[child[start:]] == parent[start:] for child, parent in edges)
        return 2 * agreeing > len(edges) and self.coding.is_evident()

    def fits(self, id_: str, parent: str) -> bool:
        if not self.coding.has_steps or not id_.startswith(self._namespace):
            return False
        if parent:
            return id_.startswith(parent) and bool(re.fullmatch(r"[-._]\d+", id_[len(parent) :]))
        return _form(id_.removeprefix(self._namespace)) in self._forms

    def note(self, ids: Iterable[str]) -> None:
        codes = [id_.removeprefix(self._namespace) for id_ in ids]
        self._numbering = Numbering(Coding(codes))

    def candidates(self, name: str, parent: str) -> Iterator[str]:
        above = parent.removeprefix(self._namespace) or None
        tried: set[str] = set()
        while True:
            tried.add(code := self._numbering.below(above, tried))
            yield self._namespace + code


class _Hashed(IdStyle):
    """UUIDs and other long hexadecimal ids. A new one comes from the name, so that runs agree."""

    def __init__(self, ids: Collection[str]) -> None:
        self._namespace = _namespace(ids)
        self._sample = next(iter(ids)).removeprefix(self._namespace)

    def fits(self, id_: str, parent: str) -> bool:
        name = id_.removeprefix(self._namespace)
        is_alike = len(name) == len(self._sample) and _HASH.fullmatch(name)
        return bool(is_alike) and id_.startswith(self._namespace)

    def candidates(self, name: str, parent: str) -> Iterator[str]:
        from uuid import NAMESPACE_URL, uuid5

        for number in count():
            digits = 2 * uuid5(NAMESPACE_URL, f"{parent}/{name!a}/{number}").hex
            pairs = iter(digits.upper() if self._sample.isupper() else digits)
            yield self._namespace + "".join(c if c == "-" else next(pairs) for c in self._sample)


def style_of(ids: Mapping[str, str], parents: Taxonomy) -> IdStyle:
    """The style of most of a catalog's ids, which are given by concept."""
    given = list(ids.values())
    start = len(_namespace(given))
    if all(_HASH.fullmatch(id_[start:]) for id_ in given):
        return _Hashed(given)
    edges = [(id_, ids[p]) for concept, id_ in ids.items() for p in parents[concept] if p in ids]
    # Most children of a nested id start as it does, which is quicker to see than the coding.
    if 2 * sum(a.startswith(b.rstrip("0.-")) and a[-1].isdigit() for a, b in edges) > len(edges):
        if (nested := _Nested(given)).explains(edges):
            return nested
    is_serial = 2 * sum(bool(_NUMBERED.fullmatch(id_)) for id_ in given) > len(given)
    return _Serial(given) if is_serial else IdStyle(given)


def _namespace(ids: Collection[str]) -> str:
    """What all ids start with, such as `gid://shop/Category/`."""
    return re.sub(r"[^/:]*$", "", commonprefix([id_[:-1] for id_ in ids]))  # noqa: RUF071


def _form(code: str) -> str:
    return re.sub("[a-z]+", "a", re.sub("[A-Z]+", "A", re.sub(r"\d+", "0", code)))
