"""The header of an OBO file."""

from collections.abc import Sequence

from atom_owl.rdf import names as n
from atom_owl.rdf.graph import has, objects, triples
from atom_owl.rdf.obo import Layout, syntax, tags
from atom_owl.rdf.obo import names as o
from atom_owl.rdf.obo.axioms import NO_NOTES, Axiom
from atom_owl.rdf.obo.ids import ontology_name
from atom_owl.rdf.obo.syntax import Clause, Qualifiers, escape_text, quote
from atom_owl.rdf.terms import Triple, is_iri, is_literal, language_of, text_of
from atom_owl.serializers.ontologies import Content
from atom_owl.serializers.ontologies.obo import owl_axioms
from atom_owl.serializers.ontologies.obo.lines import HEADER_ORDER, Line, Lines
from atom_owl.serializers.ontologies.obo.spelling import Spelling

_SCOPES = {predicate: scope for scope, predicate in o.SYNONYMS.items()}


class Header:
    """Begins as the target's header, and takes in what the stanzas have no place for."""

    def __init__(self, layout: Layout, spelling: Spelling) -> None:
        self._layout, self._fitting, self._spelling = layout, spelling.fitting, spelling
        self.subject = self._fitting.header or "_:ontology"
        text = next(syntax.stanzas(layout.text)).text
        self.lines = Lines(map(self._line, syntax.lines(text)), HEADER_ORDER)
        self.defined: set[Triple] = set()
        """What the new lines for subsets and synonym types say."""

    def revise(self) -> list[Axiom]:
        """Returns the axioms about the ontology that no line can say."""
        subject, ids = self.subject, self._spelling.meaning.ids
        wanted = self._fitting.plain(subject, ids)
        if is_iri(subject) and (subject != ids.ontology or not self._layout.text):
            self.lines.drop("ontology")
            self._add("ontology", escape_text(ontology_name(subject)))
            if subject != ids.ontology and any(":" not in id_ for id_ in ids.irregular):
                self._fitting.altered["the former ontology of the ids with no prefix"] += 1
        for prefix in sorted(ids.idspaces.keys() - self._layout.ids.idspaces.keys()):
            self._add("idspace", f"{prefix} {ids.idspaces[prefix]}")
        left = self.lines.revise(
            wanted,
            lambda triple: triple[1:] == (n.TYPE, n.ONTOLOGY) or has(self._layout.embedded, triple),
            lambda axiom, barred: self._spelling.lines(n.ONTOLOGY, axiom, barred),
        )
        if not self._layout.text and not self.lines.having("format-version"):
            self._add("format-version", "1.2")
        return left

    def define(self, entity: str, tag: str) -> None:
        """Add the `subsetdef` or `synonymtypedef` of a property."""
        parent, describing = tags.DEFINITIONS[tag]
        wanted = self._fitting.plain(entity, self._spelling.meaning.ids)
        texts = [
            t for t in wanted if t[1] == describing and is_literal(t[2]) and not language_of(t[2])
        ]
        scopes = [t for t in wanted if t[1] == o.SCOPE and t[2] in _SCOPES and tag != "subsetdef"]
        edge = entity, n.SUBPROPERTY_OF, parent
        self.defined.update([edge, *texts, *scopes[:1]])
        id_ = self._spelling.id(self._fitting.name(entity))
        descriptions = [quote(text_of(text)) for _, _, text in texts]
        same = [line for line in self.lines.having(tag) if id_ in line.text.split()[1:2]]
        if same:
            if any(description not in same[0].text for description in descriptions):
                self._fitting.altered["second descriptions of subsets and synonym types"] += 1
            return
        qualifiers = self._spelling.qualifiers(NO_NOTES.union(*wanted[edge]))
        for description in descriptions or ['""']:
            words = [id_, description, *(_SCOPES[scope[2]] for scope in scopes[:1])]
            self._add(tag, " ".join(words), qualifiers)

    def embed(self, unsaid: Sequence[Sequence[Triple]], content: Content) -> None:
        """Keep axioms, each given as its triples, in `owl-axioms` with the target's own."""
        graph, embedded = self._fitting.graph, list(triples(self._layout.embedded))
        kept = [triple for triple in embedded if has(graph, triple)]
        if unsaid or kept != embedded:
            self.lines.drop("owl-axioms")
            if text := owl_axioms.write([kept, *unsaid], graph, content):
                self._add("owl-axioms", escape_text(text).replace('"', '\\"'))

    def _line(self, text: str) -> Line:
        clause = syntax.read_clause(text)
        if clause is None or clause.tag in tags.DEFINITIONS:
            return Line(text, clause.tag if clause else "")
        axioms = self._spelling.meaning.header(self.subject, clause)
        # A result has no version IRI, but this line is for its maintainer to change.
        if not objects(self._fitting.graph, self.subject, n.VERSION_IRI):
            axioms = [axiom for axiom in axioms if axiom.predicate != n.VERSION_IRI]
        return Line(text, clause.tag, *axioms)

    def _add(self, tag: str, value: str, qualifiers: Qualifiers = ()) -> None:
        self.lines.add([Line(syntax.write_clause(Clause(tag, value, qualifiers)), tag)])
