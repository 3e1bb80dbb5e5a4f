"""What the report needs so that `explain` can find an entity by any name that a decision takes."""

from collections.abc import Iterable, Iterator

from atom_owl.model.report import SourceConcept
from atom_owl.pipeline.outcome import Outcome
from atom_owl.rdf import names as n
from atom_owl.rdf.obo import is_obo_file
from atom_owl.rdf.obo import names as obo
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import is_literal, text_of
from atom_owl.vocabularies import labels

_NAMING = frozenset({*labels.PREFERRED, n.NOTATION, obo.ID, obo.SHORTHAND})
_XL_LABEL = labels.AS_XL[n.PREF_LABEL]


def source_attributes(outcome: Outcome) -> list[SourceConcept]:
    """What became of the source's properties, and of its aligned or minted individuals."""
    found: dict[str, SourceConcept] = {}
    unused = {cell.source for cell in outcome.assignment.skipped}
    for step in reversed(outcome.steps):
        source, cells = step.source, step.matches.equivalent
        listed = {*cells, *unused, *outcome.minted} if source.individuals else set()
        individuals = source.individuals.keys() & listed
        for iri in {*source.properties, *individuals} - source.parents.keys():
            if cell := cells.get(iri):
                found[iri] = SourceConcept(
                    iri, source.label(iri), "fused", cell.target, cell.grounds
                )
            elif iri in outcome.graph:
                found[iri] = SourceConcept(iri, source.label(iri), "added", iri, "")
            else:
                found[iri] = SourceConcept(iri, source.label(iri), "dropped", "", "")
    return sorted(found.values())


def other_names(outcome: Outcome, attributes: list[SourceConcept]) -> dict[str, list[str]]:
    """The labels and ids that the report shows nowhere else. A label to show comes first."""
    target, names = outcome.inputs.target, dict[str, set[str]]()
    for ontology in (target, *outcome.inputs.sources):
        for iri, name in _further_names(ontology):
            names.setdefault(iri, set()).add(name)
    shown = {}
    for iri in {*target.properties, *(a.merged for a in attributes if a.fate == "fused")}:
        shown[iri] = [target.label(iri)]
    return {
        iri: list(dict.fromkeys([*shown.get(iri, ()), *sorted(names.get(iri, ()))]))
        for iri in sorted({*names, *shown})
    }


def _further_names(ontology: Ontology) -> Iterator[tuple[str, str]]:
    shown, graph = ontology.labels, ontology.graph
    # A category's id ends its IRI.
    naming = _NAMING - {n.NOTATION} if ontology.provenance.is_catalog else _NAMING
    naming = (naming | {_XL_LABEL}) & ontology.predicates
    concepts: Iterable[str] = ontology.parents
    if is_obo_file(ontology):  # An OBO term has one name, and an id that its IRI shows.
        concepts = ()
    elif naming.issubset(labels.PREFERRED):
        concepts = ontology.parents.keys() & ontology.labelled_twice
    stated = [
        (iri, predicate, value)
        for iri in (*concepts, *ontology.properties)
        for predicate, value in graph.get(iri, ())
        if predicate in naming and value is not shown.get(iri)
    ]
    for iri, predicate, value in stated:
        text = labels.literal_form(value, graph) if predicate == _XL_LABEL else value
        if text and is_literal(text) and text != shown.get(iri):
            if not iri.endswith("/" + (name := text_of(text)).replace(":", "_")):
                yield iri, name
