"""Make a result that was written as a catalog fit to be judged.

Its rows get their merged IRIs back, and the inputs are cut down to what a catalog can hold.
"""

from collections.abc import Collection, Mapping
from dataclasses import replace
from pathlib import Path

from atom_owl.loaders.ontologies import load_ontology
from atom_owl.model.catalog import is_column
from atom_owl.model.errors import InputError
from atom_owl.model.options import Options, PathName
from atom_owl.model.report import Report
from atom_owl.model.taxonomy import children_of
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Draft, settle, union
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import literal, local_name
from atom_owl.serializers.catalogs.hierarchy import notation
from atom_owl.serializers.catalogs.layouts import layout_of
from atom_owl.verify.evidence import Evidence
from atom_owl.vocabularies.index import index


def load_result(merged: PathName, target: Ontology, options: Options) -> Ontology:
    """A result in any format. One that has the target's layout is read as the target was."""

    def load(columns: str | None, sheet: str | None) -> Ontology:
        chosen = replace(options, target_format=None, columns=columns, sheet=sheet)
        return load_ontology(merged, chosen, vocabulary=target.vocabulary)

    layout = layout_of(target)
    if layout is None or Path(merged).suffix.lower() not in (
        layout.suffix,
        ".csv",
        ".tsv",
        ".xlsx",
    ):
        return load(None, None)
    result = load(layout.choice, layout.sheet)
    own = layout_of(result)
    is_wider = own and own.choice and own.headings != layout.headings
    return load(None, layout.sheet) if is_wider else result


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
    sources = [
        _cut_down(source, [c for c in source.parents if c not in target.parents], labels, columns)
        for source in evidence.sources
    ]
    return replace(
        evidence,
        sources=sources,
        target=_cut_down(target, target.parents, labels, columns),
        merged=_renamed(rows, _identify(rows, report), target),
    )


def _columns(target: Ontology) -> set[str]:
    """The target's further columns. One without a heading is not known again by its place."""
    layout = layout_of(target)
    return {iri for at, iri in layout.extras.items() if layout.headings[at]} if layout else set()


def _identify(rows: Ontology, report: Report) -> dict[str, str]:
    """The merged IRI of each row: by its id or, without one, by its name and its parent."""
    by_id = {}
    if report.ids is not None:
        by_id = {report.ids.get(c.iri, local_name(c.iri)): c.iri for c in report.concepts}
    by_place: dict[tuple[str, str | None], list[str]] = {}
    for iri, label, _, parents in report.concepts:
        for parent in (*(parents or [""]), None):
            by_place.setdefault((label, parent), []).append(iri)
    children = children_of({row: parents or [""] for row, parents in rows.parents.items()})
    found = {
        row: by_id.get(id_, row) for row in rows.parents if by_id and (id_ := notation(rows, row))
    }
    queue, seen = [""], set()
    for above in queue:
        for row in children.get(above, ()):
            if row not in seen:
                seen.add(row)
                queue.append(row)
            if row not in found:
                label, id_ = rows.label(row), notation(rows, row)
                anywhere = by_place.get((label, None), [])
                fitting = by_place.get(
                    (label, found.get(above, "")), anywhere * (len(anywhere) == 1)
                )
                found[row] = min(fitting or [row], key=lambda iri: local_name(iri) != id_)
    return found


def _renamed(rows: Ontology, iris: Mapping[str, str], target: Ontology) -> Ontology:
    vocabulary, draft = target.vocabulary, Draft()
    for row, parents in rows.parents.items():
        said = draft.setdefault(iris.get(row, row), [(n.TYPE, vocabulary.concept_types[0])])
        said += [(vocabulary.label, literal(rows.label(row)))]
        said += [(vocabulary.parent, iris.get(parent, parent)) for parent in parents]
        said += [statement for statement in rows.graph[row] if is_column(statement[0])]
    return index(union(settle(draft), target.provenance.imported), rows.provenance, vocabulary)


def _cut_down(
    ontology: Ontology, own: Collection[str], labels: Mapping[str, str], columns: Collection[str]
) -> Ontology:
    """The edges, and the name and the columns of those concepts that have a row of their own."""
    draft, vocabulary = Draft(), ontology.vocabulary
    is_target = own is ontology.parents
    for concept, parents in ontology.parents.items():
        for parent in parents:
            edge = (concept, vocabulary.parent, parent)
            # An edge of the source may be among the omitted axioms, as the source stated it.
            for subject, predicate, value in (
                [edge] if is_target else ontology.edge_triples(concept, parent)
            ):
                draft.setdefault(subject, []).append((predicate, value))
    for concept in own:
        if concept in labels and concept not in ontology.provenance.imported:
            said = draft.setdefault(concept, [])
            if labels[concept] == ontology.label(concept):
                said.append((vocabulary.label, literal(labels[concept])))
            cells = [cell for cell in ontology.graph.get(concept, ()) if cell[0] in columns]
            said += cells if is_target or len(dict(cells)) == len(cells) else ()
    return replace(
        ontology, graph=settle(draft), properties={}, individuals={}, headers=[], links=[]
    )
