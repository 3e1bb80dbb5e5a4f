"""Make valid RDF of what a lenient parser has read, and say what that took."""

import re
from collections.abc import Iterable
from functools import cache
from itertools import chain
from urllib.parse import urljoin

import pyoxigraph as ox

from atom_owl.loaders.document import Document
from atom_owl.rdf.graph import Draft
from atom_owl.rdf.terms import Term, blank, literal, mend_iri

_ENCODED = "percent-encoded the characters that an IRI may not hold, in {} such as <{}>"
RELATIVE = (
    "it states no base, so its relative IRIs hold the path of its folder, {} such as <{}>. "
    "Give their base with --base"
)
_HYPHENATED = "put a hyphen in language tags, {} such as {!r}"
_UNTAGGED = "kept text without its invalid language tag or its direction, {} such as {!r}"
_UNDEFINED = "left out the keys that are no IRI, {} such as {!r}. Define them in its @context"
_UNKNOWN_KEYWORD = (
    rb'"(@(?!(?:base|container|context|direction|graph|id|import|included|index|json|language|list'
    rb'|nest|none|prefix|propagate|protected|reverse|set|type|value|version|vocab)")[A-Za-z]+)"\s*:'
)


class Mender:
    def __init__(self, document: Document, is_json: bool) -> None:
        self._document = document
        self._found: dict[str, set[str]] = {}
        self.has_paths = False
        """Whether an IRI may depend on where the file is."""
        self._is_stated = cache(lambda text: text.encode() in document.data)
        for key in re.findall(_UNKNOWN_KEYWORD, document.data) if is_json else ():
            self._note(_UNDEFINED, key.decode())

    def draft(self, batches: Iterable[Iterable[ox.Quad]]) -> Draft:
        draft: Draft = {}
        term = cache(self._term)
        for quad in chain.from_iterable(batches):
            key = quad.predicate.value
            if ":" not in key or key.startswith(blank("")):
                self._note(_UNDEFINED, key)
            else:
                statement = term(quad.predicate), term(quad.object)
                draft.setdefault(term(quad.subject), []).append(statement)
        return draft

    def warnings(self) -> tuple[str, ...]:
        said = (text.format(len(found), min(found)) for text, found in sorted(self._found.items()))
        return tuple(f"{self._document.name}: {text}" for text in said)

    def _note(self, warning: str, example: str) -> None:
        self._found.setdefault(warning, set()).add(example)

    def _term(self, given: object) -> Term:
        if isinstance(given, ox.NamedNode):
            return self._iri(given.value)
        if isinstance(given, ox.BlankNode):
            return blank(given.value.encode().hex())
        if not isinstance(given, ox.Literal):
            raise self._document.error(f"RDF 1.2 triple terms are not supported: {given}")
        if given.language is None:
            return literal(given.value, None, self._iri(given.datatype.value))
        if given.direction:
            self._note(_UNTAGGED, str(given.direction))
        return literal(given.value, given.language and self._language(given.language))

    def _language(self, given: str) -> str | None:
        try:
            tag = ox.Literal("", language=given.strip().replace("_", "-")).language
        except ValueError:
            tag = None
        if tag != given.lower():
            self._note(_HYPHENATED if tag else _UNTAGGED, given)
        return tag

    def _iri(self, given: str) -> str:
        document, iri = self._document, mend_iri(given)
        if iri != given:
            self._note(_ENCODED, iri)
        try:
            iri = ox.NamedNode(iri if ":" in iri else urljoin(document.base_iri, iri)).value
        except ValueError as error:
            found = document.data.find(given[-40:].encode())
            line = document.line_at(found) if found >= 0 else None
            raise document.error(f"<{given}> is no valid IRI: {error}", line) from None
        if iri.startswith("file:") and not document.base:
            self.has_paths = True
            if not self._is_stated("/".join(iri.split("/")[:4])):
                self._note(RELATIVE, iri)
        return iri
