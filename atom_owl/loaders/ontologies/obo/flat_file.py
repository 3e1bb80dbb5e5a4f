"""The OBO flat file.

fastobo is not used: it refuses much of version 1.2, and takes three times as long to find clauses.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import cache
from typing import NamedTuple

from atom_owl.loaders import horned
from atom_owl.loaders.document import Document
from atom_owl.loaders.ontologies.obo.drafting import PREFIXES, UNNAMED, Drafting
from atom_owl.loaders.rdf import Parsed
from atom_owl.rdf import names as n
from atom_owl.rdf.folding import fold
from atom_owl.rdf.graph import Graph, difference, triples, union
from atom_owl.rdf.obo import Layout, syntax, tags
from atom_owl.rdf.obo import names as o
from atom_owl.rdf.obo.axioms import Axiom
from atom_owl.rdf.obo.ids import Ids, ontology_iri, valid_iri
from atom_owl.rdf.obo.meaning import Meaning, merged_into
from atom_owl.rdf.obo.syntax import Clause, MalformedError, unescape
from atom_owl.rdf.terms import Term, literal

_WHOLE = re.compile(r"\s*(Prefix|Ontology)\s*\(")
_PREDECLARED = {**PREFIXES, **n.PREFIXES, "": o.OBO}
"""The prefixes that `owl-axioms` may use (5.0.4)."""


class _Frame(NamedTuple):
    """The header, or all the stanzas of one kind with one id."""

    kind: str
    id: str
    clauses: list[Clause]
    tags: set[str]

    def values(self, tag: str) -> list[str]:
        clauses = self.clauses if tag in self.tags else ()
        return [unescape(clause.value) for clause in clauses if clause.tag == tag]

    def is_set(self, flag: str) -> bool:
        return "true" in map(str.lower, self.values(flag))


def read(document: Document) -> Parsed:
    text = document.data.decode()
    try:
        return _read(text, document)
    except MalformedError as error:
        raise document.error(str(error), _line_of(error.culprit, text)) from None


def _read(text: str, document: Document) -> Parsed:
    (header, *frames), warnings = _frames(text, document)
    meaning = _meaning(header, frames)
    drafting = Drafting(meaning.ids.ontology or UNNAMED)
    for clause in header.clauses:
        drafting.add(meaning.header(drafting.header, clause))
    namespace = [literal(name) for name in header.values("default-namespace")]
    for frame in frames:
        drafting.add(_axioms(frame, meaning, namespace))
    drafting.add(_merged_terms(frames, meaning.ids))
    drafting.declare(meaning.mentioned)
    embedded, more_warnings = _embedded(header, document)
    drafting.add(Axiom(*triple) for triple in triples(embedded))
    return Parsed(
        drafting.finish(),
        {**PREFIXES, **meaning.ids.idspaces},
        (*warnings, *more_warnings),
        layout=Layout(text, meaning.ids, embedded, document.saved.newline),
    )


def _frames(text: str, document: Document) -> tuple[list[_Frame], list[str]]:
    frames: dict[tuple[str, str], _Frame] = {}
    unknown: Counter[str] = Counter()
    read_clause, offset = cache(syntax.read_clause), 0
    for kind, stanza in syntax.stanzas(text):
        start, offset = offset, offset + len(stanza)
        if kind and kind not in tags.KINDS:
            unknown[kind] += 1
            continue
        clauses = list(filter(None, map(read_clause, syntax.lines(stanza))))
        ids = {clause.value for clause in clauses if clause.tag == "id"} if kind else {""}
        if kind and (len(ids) != 1 or "" in ids):
            cause = f"this is not valid OBO: a [{kind}] needs exactly one id"
            raise document.error(cause, text.count("\n", 0, start) + 1)
        id_ = unescape(ids.pop())
        if earlier := frames.get((kind, id_)):
            clauses = earlier.clauses + clauses
        frames[kind, id_] = _Frame(kind, id_, clauses, {clause.tag for clause in clauses})
    return [*frames.values()], [
        f"{document.name}: OBO has no [{kind}] stanza. Stanzas that stay unread: {times}"
        for kind, times in unknown.items()
    ]


def _line_of(culprit: str | Clause, text: str) -> int | None:
    number = 1
    for line in syntax.lines(text):
        with suppress(MalformedError):
            if line == culprit or syntax.read_clause(line) == culprit:
                return number
        number += 1 + line.count("\n")
    return None


def _meaning(header: _Frame, frames: Sequence[_Frame]) -> Meaning:
    """Gather what the header and the Typedefs say about the rest."""
    ids = _ids(header, frames)
    typedefs = [frame for frame in frames if frame.kind == "Typedef"]
    definitions = [clause for clause in header.clauses if clause.tag == "synonymtypedef"]
    defined = (axiom for clause in definitions for axiom in Meaning(ids).header(UNNAMED, clause))
    return Meaning(
        ids,
        metadata_tags={ids.iri(t.id) for t in typedefs if t.is_set("is_metadata_tag")},
        class_level={ids.iri(t.id) for t in typedefs if t.is_set("is_class_level")},
        scopes={axiom.subject: axiom.value for axiom in defined if axiom.predicate == o.SCOPE},
    )


def _ids(header: _Frame, frames: Sequence[_Frame]) -> Ids:
    idspaces, defined = {}, [frame.id for frame in frames]
    for clause in header.clauses:
        if clause.tag == "idspace" or clause.tag in tags.DEFINITIONS:
            id_, value, *_ = [*map(unescape, syntax.tokens(clause)), "", ""]
            if clause.tag != "idspace":
                defined.append(id_)
            elif ":" in value:
                idspaces[id_] = valid_iri(value)
            else:
                raise MalformedError(clause, "`idspace: PREFIX IRI`")
    name = next(filter(None, header.values("ontology")), None)
    ids = Ids(name and ontology_iri(name), idspaces)
    irregular = {id_: ids.iri(id_) for id_ in defined if ":" not in id_ or "_" in id_}
    for frame in frames:
        if frame.kind == "Typedef" and ":" not in frame.id:
            xrefs = [syntax.read_xref(c.value)[0] for c in frame.clauses if c.tag == "xref"]
            irregular[frame.id] = ids.relation_iri(frame.id, xrefs)
    return replace(ids, irregular=irregular)


def _axioms(frame: _Frame, meaning: Meaning, namespace: Sequence[Term]) -> list[Axiom]:
    subject = meaning.ids.iri(frame.id)
    kind = meaning.kind(frame.kind, subject)
    axioms = [Axiom(subject, n.TYPE, kind), *meaning.stanza(kind, subject, frame.clauses)]
    if namespace and "namespace" not in frame.tags:
        axioms.append(Axiom(subject, o.NAMESPACE, namespace[0]))
    if ":" not in frame.id and subject != meaning.ids.relation_iri(frame.id, ()):
        axioms.append(Axiom(subject, o.SHORTHAND, literal(frame.id)))
    return axioms


def _merged_terms(frames: Sequence[_Frame], ids: Ids) -> Iterator[Axiom]:
    """An `alt_id` names an obsolete term, as in the OWL API, unless a live one has that id."""
    terms = {frame.id: frame for frame in frames if frame.kind == "Term"}
    for term in terms.values():
        for alt_id in filter(None, term.values("alt_id")):
            if alt_id not in terms or terms[alt_id].is_set("is_obsolete"):
                merged = ids.iri(alt_id)
                yield from (Axiom(merged, *said) for said in merged_into(ids.iri(term.id)))


def _embedded(header: _Frame, document: Document) -> tuple[Graph, list[str]]:
    """The `owl-axioms`: whole ontologies as the OWL API writes them, or axioms as in 5.0.4."""
    values = header.values("owl-axioms")
    if not values:
        return {}, []
    texts = [value for value in values if _WHOLE.match(value)]
    if axioms := "\n".join(value for value in values if value not in texts):
        texts.append(f"Ontology(\n{axioms}\n)")
    name, graph, warnings = f"the owl-axioms of {document.name}", Graph(), list[str]()
    for text in texts:
        prefixes = (
            f"Prefix({p}:=<{iri}>) " for p, iri in _PREDECLARED.items() if f"({p}:=" not in text
        )
        parsed = horned.parse(Document(name, ("".join(prefixes) + text).encode()), "functional")
        graph = union(graph, fold(parsed.draft, name))
        warnings += parsed.warnings
    headers = {s: [(n.TYPE, n.ONTOLOGY)] for s in graph if (n.TYPE, n.ONTOLOGY) in graph[s]}
    return difference(graph, headers), warnings
