"""Prefixes, and the short names that they give to IRIs."""

import re
from collections.abc import Iterable, Mapping
from functools import lru_cache

from atom_owl.rdf import names as n
from atom_owl.rdf.terms import (
    NOT_IRI,
    STANDALONE,
    List,
    Node,
    Term,
    Triple,
    is_literal,
    local_name,
    respell_datatype,
)

_PREFIX = re.compile(r"(?!(?i:xml))([A-Za-z]([A-Za-z0-9_.-]*[A-Za-z0-9_-])?)?")
"""What both XML and Turtle allow."""
_LOCAL = re.compile(r"[A-Za-z0-9_]([A-Za-z0-9_.-]*[A-Za-z0-9_-])?")


def combine(tables: Iterable[Mapping[str, str]]) -> dict[str, str]:
    """One table of all the namespaces. The earlier one keeps a prefix that two of them claim."""
    combined = dict(n.PREFIXES)
    for table in tables:
        # A named prefix is more use than the empty one, so that comes last.
        for prefix, namespace in sorted(table.items(), key=lambda item: (not item[0], item)):
            if _PREFIX.fullmatch(prefix) and ":" in namespace:
                bind(combined, prefix, namespace)
    return dict(sorted(combined.items()))


def bind(prefixes: dict[str, str], wanted: str, namespace: str) -> str:
    """The prefix of a namespace. If it has none, it gets the wanted one or one like it."""
    for prefix, bound in prefixes.items():
        if bound == namespace:
            return prefix
    stem = wanted or suggest(namespace)
    prefix, number = wanted if wanted not in prefixes else stem, 1
    while prefix in prefixes:
        number += 1
        prefix = f"{stem}{number}"
    prefixes[prefix] = namespace
    return prefix


def suggest(namespace: str) -> str:
    """A prefix that hints at its namespace."""
    word = re.search("[A-Za-z][A-Za-z0-9]*", local_name(namespace))
    return word[0] if word and _PREFIX.fullmatch(word[0]) else "ns"


class Abbreviator:
    """Spells terms as Turtle does."""

    def __init__(self, prefixes: Mapping[str, str]) -> None:
        self._prefix_of = {namespace: prefix for prefix, namespace in prefixes.items()}
        self.iri = lru_cache(1 << 16)(self._iri)

    def _iri(self, iri: str) -> str:
        end = iri.rfind("#") + 1 or iri.rfind("/") + 1 or iri.rfind(":") + 1
        prefix = self._prefix_of.get(iri[:end])
        if prefix is None:  # OBO's namespaces end in an underscore.
            end = iri.rfind("_") + 1
            prefix = self._prefix_of.get(iri[:end])
        if prefix is not None and _LOCAL.fullmatch(iri, end):
            return f"{prefix}:{iri[end:]}"
        return f"<{iri}>"

    def predicate(self, iri: str) -> str:
        return "a" if iri == n.TYPE else self.iri(iri)

    def term(self, term: Term) -> str:
        if term[0] not in NOT_IRI:
            return self.iri(term)
        if is_literal(term):
            return respell_datatype(term, self.iri)
        if isinstance(term, Node):
            said = (f"{self.predicate(p)} {self.term(o)}" for p, o in term.statements)
            return f"[ {' ; '.join(said)} ]"
        if isinstance(term, List) and term.cell_type:
            cell = f"[ a {self.iri(term.cell_type)} ; rdf:first "
            cells = "".join(f"{cell}{self.term(item)} ; rdf:rest " for item in term.items)
            return f"{cells}rdf:nil{' ]' * len(term.items)}"
        if isinstance(term, List):
            return f"( {' '.join(map(self.term, term.items))} )"
        return term

    def triple(self, triple: Triple) -> str:
        subject, predicate, value = triple
        if subject == STANDALONE:
            return self.term(value)
        return f"{self.term(subject)} {self.predicate(predicate)} {self.term(value)}"
