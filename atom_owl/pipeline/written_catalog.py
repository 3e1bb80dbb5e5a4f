"""Make a result that was written as a catalog fit to be judged.

Its rows get their merged IRIs back, and the inputs are cut down to what a catalog can hold.
"""

from collections.abc import Collection, Iterable, Iterator, Mapping
from dataclasses import replace

from atom_owl.loaders.ontologies import load_ontology
from atom_owl.model.catalog import is_column
from atom_owl.model.errors import InputError
from atom_owl.model.options import Options, PathName
from atom_owl.model.report import Concept, Report
from atom_owl.model.taxonomy import children_of
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Draft, draft_of, settle, union
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Triple, literal, local_name
from atom_owl.serializers.catalogs.hierarchy import TOP, notation, top_down
from atom_owl.serializers.catalogs.layouts import layout_of
from atom_owl.verify.evidence import Evidence
from atom_owl.vocabularies.index import index


def load_result(merged: PathName, target: Ontology, options: Options) -> Ontology:
    """A result in any format. One that has the target's layout is read as the target was."""

    def load(columns: str | None, sheet: str | None) -> Ontology:
        chosen = replace(options, target_format=None, columns=columns, sheet=sheet)
        return load_ontology(merged, chosen, vocabulary=target.vocabulary)

    if (layout := layout_of(target)) is None:
        return load(None, None)
    result = load(layout.choice, layout.sheet)
    own = layout_of(result)
    has_other_columns = own and own.choice and own.headings != layout.headings
    return load(None, layout.sheet) if has_other_columns else result


def as_written(evidence: Evidence, report: Report | None) -> Evidence:
    """The evidence for a result that is a catalog. The report only tells which row is which."""
    rows, target = evidence.merged, evidence.target
    if report is None:
        raise InputError(
            f"{rows.name}: a catalog has no IRIs. To check it, the merge's report must be beside it"
        )
    labels = {concept.iri: concept.label for concept in report.concepts}
    layout = layout_of(rows)
    columns = _columns(target) if layout and layout.width > 1 else set()
    kept = {iri: label for iri, label in labels.items() if iri not in target.provenance.imported}
    added = {iri: label for iri, label in kept.items() if iri not in target.parents}
    return replace(
        evidence,
        sources=[_cut_down(s, _stated_edges(s), added, columns) for s in evidence.sources],
        target=_cut_down(target, _upward_edges(target), kept, columns),
        merged=_renamed(rows, _identify(rows, report), target),
    )


def _columns(target: Ontology) -> set[str]:
    """The target's further columns. One without a heading is not known again by its place."""
    layout = layout_of(target)
    return {iri for at, iri in layout.extras.items() if layout.headings[at]} if layout else set()


def _identify(rows: Ontology, report: Report) -> dict[str, str]:
    """The merged IRI of each row: by its id or, without one, by its name and its parent."""
    found = {}
    if report.ids is not None:
        by_id = {report.ids.get(c.iri, local_name(c.iri)): c.iri for c in report.concepts}
        found = {row: by_id.get(id_, row) for row in rows.parents if (id_ := notation(rows, row))}
    named: dict[str, list[Concept]] = {}
    for concept in report.concepts:
        named.setdefault(concept.label, []).append(concept)
    for row, above in top_down(children_of({r: ps or [TOP] for r, ps in rows.parents.items()})):
        if row not in found:
            namesakes = named.get(rows.label(row), [])
            found[row] = _meant(namesakes, found.get(above, TOP), notation(rows, row)) or row
    return found


def _meant(namesakes: list[Concept], parent: str, id_: str) -> str | None:
    """The only concept of a name, wherever an edit has put it, or else the one with that parent."""
    if len(namesakes) > 1:
        namesakes = [c for c in namesakes if parent in (c.parents or [TOP])]
    return min((c.iri for c in namesakes), key=lambda iri: local_name(iri) != id_, default=None)


def _renamed(rows: Ontology, iris: Mapping[str, str], target: Ontology) -> Ontology:
    vocabulary, draft = target.vocabulary, Draft()
    for row, parents in rows.parents.items():
        said = draft.setdefault(iris.get(row, row), [(n.TYPE, vocabulary.concept_types[0])])
        said += [(vocabulary.label, literal(rows.label(row)))]
        said += [(vocabulary.parent, iris.get(parent, parent)) for parent in parents]
        said += [statement for statement in rows.graph[row] if is_column(statement[0])]
    return index(union(settle(draft), target.provenance.imported), rows.provenance, vocabulary)


def _upward_edges(ontology: Ontology) -> Iterator[Triple]:
    up = ontology.vocabulary.parent
    return (
        (child, up, parent) for child, parents in ontology.parents.items() for parent in parents
    )


def _stated_edges(source: Ontology) -> Iterator[Triple]:
    """As the source spells them, since that is how they are among the omitted axioms."""
    for child, _, parent in _upward_edges(source):
        yield from source.edge_triples(child, parent)


def _cut_down(
    ontology: Ontology, edges: Iterable[Triple], rows: Mapping[str, str], columns: Collection[str]
) -> Ontology:
    """The edges, with the name and the cells of each concept whose row, in `rows`, is its own."""
    draft = draft_of(edges)
    for concept in rows.keys() & ontology.parents:
        said = draft.setdefault(concept, [])
        if rows[concept] == ontology.label(concept):
            said.append((ontology.vocabulary.label, literal(rows[concept])))
        cells = [cell for cell in ontology.graph.get(concept, ()) if cell[0] in columns]
        # A new row has several values of one column in one cell.
        said += cells if len(dict(cells)) == len(cells) else ()
    predicates = {predicate for said in draft.values() for predicate, _ in said}
    bare = replace(ontology, properties={}, individuals={}, headers=[], links=[])
    return replace(bare, graph=settle(draft), predicates=predicates)
