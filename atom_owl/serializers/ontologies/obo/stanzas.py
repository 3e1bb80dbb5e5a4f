"""The stanzas of an OBO file."""

import re
from bisect import bisect
from collections.abc import Iterator, Sequence, Set

from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Graph, has, objects
from atom_owl.rdf.obo import Layout, syntax, tags
from atom_owl.rdf.obo import names as o
from atom_owl.rdf.obo.axioms import NO_NOTES, Axiom
from atom_owl.rdf.obo.meaning import OPERATORS, merged_into
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Term, Triple, is_literal, literal, text_of
from atom_owl.serializers.ontologies.obo.fitting import Wanted
from atom_owl.serializers.ontologies.obo.lines import TERM_ORDER, TYPEDEF_ORDER, Line, Lines
from atom_owl.serializers.ontologies.obo.spelling import Spelling

_STANZAS = {n.ANNOTATION_PROPERTY: "Typedef"} | {kind: name for name, kind in tags.KINDS.items()}
_RANKS = {name: rank for rank, name in enumerate(tags.KINDS)}
_ID_LINE = re.compile(r"^\s*id\s*:.*", re.MULTILINE)
_HEADING = re.compile(r"(?<=\n\n)(?:[ \t]*!.*\n+)+\Z")
"""Comments that stand apart from one stanza, and so belong to the next."""


class Stanzas:
    """Begin as the target's. Entities with no stanza so far get one where its id belongs."""

    def __init__(
        self, layout: Layout, spelling: Spelling, defined: Set[Triple], sources: Sequence[Ontology]
    ) -> None:
        """`defined` has what the header says about entities."""
        self._layout, self._spelling, self._defined = layout, spelling, defined
        self._fitting, self._ids = spelling.fitting, spelling.meaning.ids
        self._obo_sources = [s.graph for s in sources if isinstance(s.provenance.layout, Layout)]
        _, *self._old = syntax.stanzas(layout.text)
        self._places: dict[Term, list[int]] = {}
        self._keys: dict[tuple[int, str], int] = {}
        for at, (name, text) in enumerate(self._old):
            if name in _RANKS:
                id_ = _id_of(text)
                self._places.setdefault(layout.ids.iri(id_), []).append(at)
                self._keys[_RANKS[name], id_] = at
        self._has_instances = any(stanza.kind == "Instance" for stanza in self._old)
        self._new: dict[tuple[int, str], str] = {}
        header = self._fitting.header or ""
        self._default_namespace = objects(self._fitting.graph, header, o.DEFAULT_NAMESPACE)[:1]

    def revise(self, entity: Term) -> list[Axiom]:
        """Write what the result says about an entity. Returns the axioms that no line can say."""
        if entity in self._places:
            return self._revise_old(entity)
        kind = self._fitting.kind(entity)
        unsaid = {t: v for t, v in self._fitting.exact(entity).items() if t not in self._defined}
        has_shorthand = self._ids.id(entity) != self._ids.regular_id(entity)
        is_own = tags.is_of_the_format(entity, kind) and not has_shorthand
        if kind == n.ANNOTATION_PROPERTY and self._would_vanish(entity, is_own):
            return _axioms(unsaid)
        if is_own:
            return [axiom for axiom in _axioms(unsaid) if axiom.predicate not in (n.TYPE, n.LABEL)]
        if kind and not self._needs_stanza(entity, kind, unsaid):
            return []
        if kind and self._can_have_stanza(entity, kind):
            return self._add(entity, kind)
        return _axioms(unsaid)

    def text(self, header: str) -> Iterator[str]:
        """The whole file. A new stanza follows the one of its kind whose id comes before its own.

        Failing that it follows all the earlier kinds: the OWL API reads nothing after an Instance.
        """
        keys = sorted(self._keys)
        following: dict[int, list[str]] = {}
        starts = [
            max((at for key, at in self._keys.items() if key[0] < rank), default=-1)
            for rank in _RANKS.values()
        ]
        for key, text in sorted(self._new.items()):
            at = bisect(keys, key)
            place = self._keys[keys[at - 1]] if at and keys[at - 1][0] == key[0] else starts[key[0]]
            following.setdefault(place, []).append(text)
        for at, text in enumerate([header, *(stanza.text for stanza in self._old)], -1):
            is_last = at == len(self._old) - 1
            is_new_header = at < 0 and text and self._layout.text.startswith("[")
            is_followed = at in following or is_new_header
            yield _followed(text, following.get(at, ()), is_last) if is_followed else text

    def _would_vanish(self, entity: str, is_own: bool) -> bool:
        """An annotation property that has no stanza is declared only by its use."""
        if is_own:
            is_kept = self._fitting.is_of_target(entity) and entity not in self._fitting.as_is
        else:
            is_kept = {predicate for predicate, _ in self._fitting.graph.get(entity, ())} == {
                n.TYPE
            }
        return is_kept and not self._fitting.is_used(entity)

    def _can_have_stanza(self, entity: str, kind: str) -> bool:
        """The OWL API reads no Instance, so individuals get one only if they had one before."""
        if self._ids.iri(self._ids.id(entity)) != entity:
            return False
        if kind == n.NAMED_INDIVIDUAL:
            return self._has_instances or bool(objects(self._fitting.graph, entity, o.ID))
        return kind in _STANZAS

    def _needs_stanza(self, entity: str, kind: str, unsaid: Wanted) -> bool:
        """Reading declares whatever is mentioned, and makes an obsolete term of an `alt_id`."""
        if (merged := self._as_alt_id(entity)) and unsaid.keys() <= merged:
            return any(map(any, unsaid.values()))
        if any(
            predicate != n.TYPE or value not in n.ENTITY_TYPES for _, predicate, value in unsaid
        ):
            return True
        if kind == n.ANNOTATION_PROPERTY or entity in self._fitting.as_is:
            return False
        return kind == n.OBJECT_PROPERTY or not any(entity in g for g in self._obo_sources)

    def _as_alt_id(self, entity: str) -> set[Triple]:
        """What the `alt_id` lines of other terms say about an entity."""
        graph = self._fitting.graph
        return {
            (entity, *statement)
            for term in objects(graph, entity, o.REPLACED_BY)
            if has(graph, (term, o.ALT_ID, literal(self._ids.id(entity))))
            for statement in merged_into(term)
        }

    def _revise_old(self, entity: str) -> list[Axiom]:
        """Of several stanzas for one entity, the first takes the new lines."""
        wanted, left = self._fitting.plain(entity, self._ids), []
        for at in reversed(places := self._places[entity]):
            name, text = self._old[at]
            kind = self._spelling.meaning.kind(name, entity)
            lines = self._read(entity, kind, text)
            own = {line.axiom.triple for line in lines.lines if line.axiom}
            share = {t: wanted.pop(t) for t in [*wanted] if t in own or at == places[0]}
            left += self._fill(entity, kind, lines, share, self._fitting.as_is)
            self._old[at] = syntax.Stanza(name, lines.text if entity in self._fitting.graph else "")
        return left

    def _read(self, entity: str, kind: str, text: str) -> Lines:
        texts = syntax.lines(text)
        clauses = list(map(syntax.read_clause, texts))
        axioms = iter(self._spelling.meaning.stanza(kind, entity, list(filter(None, clauses))))
        lines = (
            Line(text, clause.tag, next(axioms)) if clause else Line(text)
            for text, clause in zip(texts, clauses, strict=True)
        )
        return Lines(lines, _order(kind))

    def _add(self, entity: str, kind: str) -> list[Axiom]:
        name, iri = _STANZAS[kind], self._fitting.name(entity)
        id_ = self._ids.id(iri)
        start = [Line(f"[{name}]"), Line(f"id: {syntax.escape_id(id_)}", "id")]
        wanted: Wanted = {}
        xrefs = map(text_of, filter(is_literal, objects(self._fitting.graph, entity, o.XREF)))
        if name == "Typedef" and all(self._ids.relation_iri(id_, x) != iri for x in ((), xrefs)):
            wanted[entity, o.XREF, literal(self._ids.regular_id(iri))] = {NO_NOTES}
        if kind == n.ANNOTATION_PROPERTY:
            wanted[entity, o.IS_METADATA_TAG, o.TRUE] = {NO_NOTES}
        wanted |= self._fitting.plain(entity, self._ids)
        lines = Lines(start, _order(kind))
        left = self._fill(entity, kind, lines, wanted, self._layout.embedded)
        self._new[_RANKS[name], id_] = lines.text
        return left

    def _fill(
        self, entity: str, kind: str, lines: Lines, wanted: Wanted, said: Graph
    ) -> list[Axiom]:
        """`said` has the triples that the file states without a line in this stanza."""
        id_ = _id_of(lines.having("id")[0].text)
        implied = {(n.TYPE, kind), (n.TYPE, n.ANNOTATION_PROPERTY), (o.SHORTHAND, literal(id_))}
        implied.update((o.NAMESPACE, namespace) for namespace in self._default_namespace)
        if self._as_alt_id(entity):
            implied.add((o.OBSOLESCENCE_REASON, o.TERMS_MERGED))

        def is_implied(triple: Triple) -> bool:
            if triple[1] == o.ID and triple[2] != literal(id_):
                self._fitting.altered["ids that stand for another IRI here"] += 1
            return (
                triple[1] == o.ID
                or triple[1:] in implied
                or triple in self._defined
                or has(said, triple)
            )

        def spell(axiom: Axiom, barred: Set[str]) -> list[Line]:
            if _STANZAS[kind] == "Typedef":
                barred = barred - OPERATORS.keys()  # Here each of their lines is an axiom.
            if _STANZAS[kind] == "Typedef" and axiom.predicate == o.XREF:
                # An xref must not change what a shorthand stands for.
                xrefs = [axiom, *filter(None, (line.axiom for line in lines.having("xref")))]
                texts = [text_of(xref.value) for xref in xrefs if is_literal(xref.value)]
                barred = barred if self._ids.relation_iri(id_, texts) == entity else {"xref"}
            return self._spelling.lines(kind, axiom, {*barred, "id"})

        return lines.revise(wanted, is_implied, spell)


def _id_of(text: str) -> str:
    line = _ID_LINE.search(text)
    clause = line and syntax.read_clause(line[0])
    return syntax.unescape(clause.value) if clause else ""


def _order(kind: str) -> Sequence[str]:
    return TYPEDEF_ORDER if _STANZAS[kind] == "Typedef" else TERM_ORDER


def _axioms(wanted: Wanted) -> list[Axiom]:
    return [Axiom(*triple, notes) for triple in wanted for notes in wanted[triple]]


def _followed(text: str, stanzas: Sequence[str], is_last: bool) -> str:
    """Some text with new stanzas after it, each set off by an empty line."""
    heading = _HEADING.search(text)
    own, rest = (text[: heading.start()], heading[0]) if heading else (text, "")
    ending = "\n" if is_last and not own.endswith("\n\n") else "\n\n"
    return "\n\n".join(filter(None, [own.rstrip("\n"), *stanzas])) + ending + rest
