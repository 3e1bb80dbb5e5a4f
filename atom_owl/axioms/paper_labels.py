"""`--labels paper`: the labels of the paper's figures, in place of the target's."""

from collections.abc import Iterable

from atom_owl.algorithm.labels import gen_label, subset_label
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Graph, draft_of, move, union
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Triple, language_of, literal
from atom_owl.vocabularies import labels
from atom_owl.vocabularies.pair import Plan


def relabel(graph: Graph, target: Ontology, plans: Iterable[Plan]) -> Graph:
    """The old labels become alternatives."""
    parts: dict[str, list[str]] = {}
    broader: dict[str, list[str]] = {}
    origin: dict[str, Ontology] = {}
    concepts: set[str] = set()
    for plan in plans:
        concepts |= plan.skos_concepts
        source = plan.pair.source
        for old, new in plan.pair.fused.items():
            if old not in source.individuals:
                parts.setdefault(new, []).append(source.label(old))
        for concept, split in plan.placement.splits.items():
            for cell in split.cells if split.replaces or not split.others else ():
                broader.setdefault(cell.target, []).append(source.label(concept))
        origin = dict.fromkeys(source.entities(), source) | origin
    demoted: dict[Triple, Triple] = {}
    new_labels = []
    for iri in sorted({*parts, *broader}):
        owner = target if target.kind(iri) else origin.get(iri, target)
        text = gen_label([*parts.get(iri, ()), owner.label(iri)])
        for concept in dict.fromkeys(broader.get(iri, ())):
            text = subset_label(text, concept)
        predicate = n.PREF_LABEL if iri in concepts else target.vocabulary.label
        old_label = owner.labels.get(iri)
        new_labels.append((iri, predicate, literal(text, old_label and language_of(old_label))))
        demoted |= labels.demote(graph, iri, predicate, old_label) if old_label else {}
    return union(move(graph, demoted), draft_of(new_labels))
