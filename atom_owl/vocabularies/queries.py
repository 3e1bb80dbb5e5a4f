"""The SPARQL queries in SHACL shapes, which name entities inside a text."""

import re
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from atom_owl.model.taxonomy import reachable
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import objects
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Term, Triple, is_literal, literal, local_name, split_literal, text_of

PREFIXES, DECLARE = n.SH + "prefixes", n.SH + "declare"
PREDICATES = tuple(n.SH + form for form in ("select", "ask", "construct", "update"))

_LETTER = r"(?:[\w\-:\u00b7\u0300-\u036f\u203f\u2040]|%[0-9A-Fa-f]{2}|\\[-_~.!$&'()*+,;=/?#@%])"
_IRI = r'[^<>"{}|^`\\\x00-\x20]*'
_STRINGS = "|".join(
    rf"{q * 3}(?:[^\\{q}]|\\.|{q}(?!{q}{q}))*{q * 3}|{q}(?:[^\\{q}\n]|\\.)*{q}" for q in "\"'"
)
_TOKEN = re.compile(
    rf"""\#[^\n]* | [?$@]\w+ | (?P<string>{_STRINGS})
    | (?i:PREFIX)\s+(?P<declared>[\w.\-]*):\s*<(?P<namespace>{_IRI})>
    | <(?P<iri>{_IRI})>
    | (?P<prefix>(?:[^\W\d_](?:[\w.\-]*[\w\-])?)?):(?P<local>(?:\.*{_LETTER})*)
    | \w+""",
    re.VERBOSE | re.DOTALL,
)
"""As much of SPARQL 1.1's terminals (section 19.8) as it takes to find the IRIs."""
_ABSOLUTE = re.compile(r"[A-Za-z][\w+.\-]*:")


class Query(NamedTuple):
    stated: Triple
    holders: list[Term]
    """What has the prefix declarations that it uses."""
    prefixes: Mapping[str, str]

    def iris(self) -> list[str]:
        return [iri for _, iri in self._tokens() if iri]

    def renamed(self, name: Callable[[str, str], str]) -> Triple:
        """The statement with each IRI of the query replaced as by `dict.get(iri, iri)`."""
        node, predicate, value = self.stated
        text, empty = split_literal(value)
        for token, iri in reversed(list(self._tokens())):
            if iri and (new := name(iri, iri)) != iri:
                text = f"{text[: token.start()]}<{new}>{text[token.end() :]}"
        return node, predicate, literal(text) + empty[2:]

    def hidden(self, iris: list[str]) -> Iterator[str]:
        """Those of some IRIs that it may name in a way that `renamed` cannot follow."""
        for token, iri in self._tokens():
            if len(text := (token["string"] or "").strip("\"'")) > 1:
                is_start = bool(_ABSOLUTE.match(text))
                yield from (i for i in iris if i in text or (is_start and i.startswith(text)))
            elif not iri and (name := token["local"] or token["iri"]):
                yield from (i for i in iris if local_name(i) == local_name(name))

    def _tokens(self) -> Iterator[tuple[re.Match[str], str | None]]:
        """Each token, with the IRI that it stands for if that is certain."""
        prefixes = dict(self.prefixes)
        for token in _TOKEN.finditer(text_of(self.stated[2])):
            iri = token["iri"]
            if token["declared"] is not None:
                prefixes[token["declared"]] = token["namespace"]
            elif token["prefix"] in prefixes:
                iri = prefixes[token["prefix"]] + token["local"].replace("\\", "")
            yield token, iri if iri and _ABSOLUTE.match(iri) else None


def queries(ontology: Ontology) -> list[Query]:
    """A query with no `sh:prefixes` takes the header's. The file's prefixes are a last resort."""
    stated = [(s, p, o) for p in PREDICATES for s, o in ontology.stating(p) if is_literal(o)]
    graph, found = ontology.graph, []
    imports = {s: objects(graph, s, n.IMPORTS) for s in graph} if stated else {}
    for triple in stated:
        start = objects(graph, triple[0], PREFIXES) or ontology.headers
        holders = sorted(h for h in reachable(imports, start) if objects(graph, h, DECLARE))
        declared = {
            text_of(prefix): text_of(namespace) if is_literal(namespace) else namespace
            for holder in holders
            for declaration in objects(graph, holder, DECLARE)
            for prefix in filter(is_literal, objects(graph, declaration, n.SH + "prefix"))
            for namespace in objects(graph, declaration, n.SH + "namespace")
        }
        found.append(Query(triple, holders, {**ontology.provenance.prefixes, **declared}))
    return found
