"""The OBO flat file. A target that was read from one keeps every line that still holds."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace

from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Graph, has
from atom_owl.rdf.obo import Layout, tags
from atom_owl.rdf.obo import names as o
from atom_owl.rdf.obo.axioms import as_triples, entity_of, standalone_axioms
from atom_owl.rdf.obo.ids import Ids, bare_name
from atom_owl.rdf.obo.meaning import Meaning
from atom_owl.rdf.terms import STANDALONE, Node, Term, is_iri
from atom_owl.serializers.ontologies import Content
from atom_owl.serializers.ontologies.obo.fitting import Fitting, standalone
from atom_owl.serializers.ontologies.obo.header import Header
from atom_owl.serializers.ontologies.obo.spelling import Spelling
from atom_owl.serializers.ontologies.obo.stanzas import Stanzas


def write(content: Content) -> Iterator[str]:
    """Revise the target's file, or an empty one, for each entity that differs from what it says."""
    layout = content.target and content.target.provenance.layout
    before = content.target.graph if content.target and isinstance(layout, Layout) else {}
    layout = layout if isinstance(layout, Layout) else Layout("", Ids(), {})
    fitting = Fitting(content, before)
    graph = fitting.graph
    changed = _changed(before, graph) - {fitting.header}
    others = fitting.sort_out(_bearing_on({*changed, fitting.header}, graph, layout))

    new = sorted(entity for entity in changed if entity in graph and is_iri(entity))
    definitions = [*_definitions(new, graph, before)]
    spelling = _spelling(fitting, layout, new, [entity for entity, _ in definitions])
    header = Header(layout, spelling)
    left = header.revise()
    for entity, tag in definitions:
        header.define(entity, tag)
    stanzas = Stanzas(layout, spelling, header.defined, content.sources)
    for entity in sorted(changed):
        left += stanzas.revise(entity)

    stated = (as_triples(axiom, axiom.subject == header.subject) for axiom in left)
    unsaid = [triples for triples in stated if not all(has(before, t) for t in triples)]
    unsaid += [[(STANDALONE, STANDALONE, term)] for term in sorted(others)]
    header.embed(unsaid, content)
    fitting.report(content.warn, "OBO")
    return (text.replace("\n", layout.newline) for text in stanzas.text(header.lines.text))


def _changed(before: Graph, graph: Graph) -> set[Term]:
    changed = {entity for entity in {*before, *graph} if before.get(entity) != graph.get(entity)}
    if before:
        axioms = standalone_axioms(standalone(before) ^ standalone(graph))
        changed.update(entity_of(axiom) for axiom, _ in axioms if axiom)
    return changed - {STANDALONE}


def _bearing_on(entities: set[Term | None], graph: Graph, layout: Layout) -> Iterator[Term]:
    """The standalone axioms, less those that plainly annotate the triple of another entity."""
    for term in standalone(graph) - standalone(layout.embedded):
        subject = term.get(n.ANNOTATED_SOURCE) if isinstance(term, Node) else None
        if subject in entities or isinstance(subject, Node) or subject not in graph:
            yield term


def _definitions(entities: Sequence[str], graph: Graph, before: Graph) -> Iterator[tuple[str, str]]:
    """The new subsets and synonym types, each with the tag that defines it."""
    for tag, (parent, _) in tags.DEFINITIONS.items():
        for entity in entities:
            triple = (entity, n.SUBPROPERTY_OF, parent)
            if has(graph, triple) and not has(before, triple):
                yield entity, tag


def _spelling(
    fitting: Fitting, layout: Layout, entities: Sequence[str], defined: Sequence[str]
) -> Spelling:
    """The target's way to write, with the ids that new entities bring along."""
    graph, header = fitting.graph, fitting.header
    ids = layout.ids if layout.text else Ids(header if header and is_iri(header) else None)
    unnamed = [entity for entity in entities if o.ID not in dict(fitting.as_is.get(entity, ()))]
    ids = ids.with_stated(graph, unnamed).with_schemes(graph, entities)
    # Maintainers know subsets and synonym types by their bare names, whatever file they are from.
    names = {entity: name for entity in defined if (name := bare_name(entity))}
    ids = replace(
        ids, irregular={**ids.irregular, **{name: ids.iri(name) for name in names.values()}}
    )
    fitting.renamed = {entity: ids.iri(name) for entity, name in names.items()}
    has_comments = "is_a:" not in layout.text or bool(re.search(r"is_a:.*!", layout.text))
    return Spelling(Meaning.of(ids, graph), fitting, has_comments)
