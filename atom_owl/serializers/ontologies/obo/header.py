"""The header of an OBO file."""

from collections.abc import Iterable, Iterator, Sequence

from atom_owl.model.errors import OutputError
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Graph, declarations, draft_of, has, settle, triples
from atom_owl.rdf.obo import Layout, syntax, tags
from atom_owl.rdf.obo import names as o
from atom_owl.rdf.obo.axioms import Axiom
from atom_owl.rdf.obo.ids import ontology_name
from atom_owl.rdf.obo.syntax import Clause, escape_text, quote
from atom_owl.rdf.terms import Term, Triple, is_iri, is_literal, language_of, parts, text_of
from atom_owl.serializers.ontologies import Content, serialize
from atom_owl.serializers.ontologies.obo.fitting import Fitting
from atom_owl.serializers.ontologies.obo.lines import HEADER_ORDER, Line, Lines
from atom_owl.serializers.ontologies.obo.spelling import Spelling

_SCOPES = {predicate: scope for scope, predicate in o.SYNONYMS.items()}


class Header:
    """Begins as the target's header, and takes in what the stanzas have no place for."""

    def __init__(self, text: str, layout: Layout, fitting: Fitting, spelling: Spelling) -> None:
        self._layout, self._fitting, self._spelling = layout, fitting, spelling
        self._subject = fitting.header or "_:ontology"
        self.lines = Lines(map(self._line, syntax.lines(text)), HEADER_ORDER)
        self.defined: set[Triple] = set()
        """What the new lines for subsets and synonym types say."""

    def revise(self) -> list[Axiom]:
        """Returns the axioms about the ontology that no line can say."""
        subject, ids = self._subject, self._spelling.meaning.ids
        wanted = self._fitting.plain(subject, ids)
        if any(predicate == n.VERSION_IRI for _, predicate, _ in wanted):
            self._drop("data-version")
        if is_iri(subject) and (subject != ids.ontology or not self._layout.text):
            self._drop("ontology")
            self._add("ontology", escape_text(ontology_name(subject)))
        for prefix in sorted(ids.idspaces.keys() - self._layout.ids.idspaces.keys()):
            self._add("idspace", f"{prefix} {ids.idspaces[prefix]}")
        left = self.lines.revise(
            wanted,
            lambda triple: triple[1:] == (n.TYPE, n.ONTOLOGY) or has(self._layout.embedded, triple),
            lambda axiom, present: self._spelling.lines(n.ONTOLOGY, axiom, present),
        )
        if not self._layout.text and not any(l.tag == "format-version" for l in self.lines.lines):  # noqa: E741
            self._add("format-version", "1.2")
        return left

    def define(self, entity: str, tag: str, name: str) -> None:
        """Add the `subsetdef` or `synonymtypedef` of a property, which goes by the IRI `name`."""
        parent, describing = tags.DEFINITIONS[tag]
        wanted = self._fitting.plain(entity, self._spelling.meaning.ids)
        texts = [t for t in wanted if t[1] == describing and is_literal(t[2]) and not language_of(t[2])]
        scopes = [t for t in wanted if t[1] == o.SCOPE and t[2] in _SCOPES and tag != "subsetdef"]
        self.defined.update([(entity, n.SUBPROPERTY_OF, parent), *texts[:1], *scopes[:1]])
        words = [self._spelling.id(name), quote(text_of(texts[0][2]) if texts else "")]
        if not any(line.text.split()[:2] == [f"{tag}:", words[0]] for line in self.lines.lines):
            self._add(tag, " ".join([*words, *(_SCOPES[scope[2]] for scope in scopes[:1])]))

    def embed(self, left: Sequence[Triple], content: Content) -> None:
        """Keep triples in `owl-axioms`, with those that the target has there."""
        graph, embedded = self._fitting.graph, list(triples(self._layout.embedded))
        kept = [triple for triple in embedded if has(graph, triple)]
        if left or kept != embedded:
            self._drop("owl-axioms")
            if text := _functional(self._declared([*kept, *left], content), content):
                self._add("owl-axioms", escape_text(text).replace('"', '\\"'))

    def _declared(self, stated: Sequence[Triple], content: Content) -> Graph:
        """Without declarations, triples do not tell which axioms they are."""
        if not stated:
            return {}
        used = {part for triple in stated for term in triple for part in parts(term)}
        target = content.target.graph if content.target else {}
        declared = [*declarations(self._fitting.graph, used), *declarations(target, used)]
        if self._subject in used:
            declared.append((self._subject, n.TYPE, n.ONTOLOGY))
        return settle(draft_of([*stated, *declared]))

    def _line(self, text: str) -> Line:
        """The target's version stays, though the graph has none: it is the maintainer's to set."""
        clause = syntax.read_clause(text)
        if clause is None or clause.tag == "data-version" or clause.tag in tags.DEFINITIONS:
            return Line(text, clause.tag if clause else "")
        return Line(text, clause.tag, *self._spelling.meaning.header(self._subject, clause))

    def _add(self, tag: str, value: str) -> None:
        self.lines.add([Line(syntax.write_clause(Clause(tag, value)), tag)])

    def _drop(self, tag: str) -> None:
        self.lines.lines = [line for line in self.lines.lines if line.tag != tag]


def definitions(graph: Graph, entities: Iterable[Term]) -> Iterator[tuple[str, str]]:
    """The subsets and synonym types among some entities, each with the tag that defines it."""
    for entity in filter(is_iri, entities):
        for tag, (parent, _) in tags.DEFINITIONS.items():
            if (n.SUBPROPERTY_OF, parent) in graph[entity]:
                yield entity, tag


def _functional(graph: Graph, content: Content) -> str:
    """One ontology, as the OWL API expects it in `owl-axioms`."""
    if not graph:
        return ""
    try:
        chunks = serialize(Content(graph, n.PREFIXES, content.warn), "functional")
        return "".join(map(str, chunks)).strip()
    except OutputError as error:
        raise OutputError(f"what OBO has no tags for goes into owl-axioms, but {error}") from None
