"""`--mint` and `--previous`: find the added entities their ids, and rename a finished merge."""

from collections.abc import Mapping
from dataclasses import replace
from itertools import islice

from atom_owl.adopting import ids, minting
from atom_owl.adopting.ownership import imported_entities, own_entities
from atom_owl.adopting.previous import accepted, require_same_target
from atom_owl.axioms.header import declare_annotations
from atom_owl.model.correspondence import EQUIVALENT, OTHERS_SUFFIX, Alignment, Cell, Correspondence
from atom_owl.model.options import Options
from atom_owl.model.report import Concept, Report
from atom_owl.pipeline.inputs import Inputs
from atom_owl.pipeline.outcome import Outcome
from atom_owl.pipeline.renamed_catalogs import todays_iris
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import triples, union
from atom_owl.rdf.obo import subsets_and_synonym_types
from atom_owl.rdf.obo.names import OBO_IN_OWL
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import local_name
from atom_owl.vocabularies.index import index
from atom_owl.vocabularies.queries import queries
from atom_owl.vocabularies.skos_integrity import collections


def prepare(inputs: Inputs, options: Options) -> Inputs:
    """Read `--mint`, and the ids that the previous merge gave."""
    target, previous = inputs.target, inputs.previous
    if previous:
        require_same_target(previous, str(options.previous), target)
    if options.mint is not None:
        inputs = inputs._replace(start=ids.read_start(options.mint, target))
    if not previous:
        return inputs
    today = todays_iris(previous, inputs.sources)
    # In a catalog, the IRI of a category that is gone may be another's by now.
    reused = {c for s in inputs.sources if s.provenance.is_catalog for c in s.parents}
    key = {
        old: today.get(old, new if old in reused else old) for old, new in previous.minted.items()
    }
    return with_earlier_ids(inputs, {key[old]: new for old, new in previous.minted.items()})


def with_earlier_ids(inputs: Inputs, minted: Mapping[str, str]) -> Inputs:
    cells = list(accepted(minted, inputs.sources, inputs.target))
    more = [Alignment("the previous merge", cells, [])] if cells else []
    return inputs._replace(alignments=[*inputs.alignments, *more], earlier_ids=minted)


def mint(outcome: Outcome) -> Outcome:
    """The merge with an id chosen for each added entity. Nothing is renamed yet."""
    inputs = outcome.inputs
    assert inputs.start
    target, earlier, added = inputs.target, inputs.earlier_ids, _added(outcome)
    used = ids.ids_in_use(target)
    kept = {iri: earlier[iri] for iri in added if iri in earlier and earlier[iri] not in used}
    used.update(earlier.values(), *map(ids.iris_in, inputs.whole))
    new, warnings = ids.new_ids(
        [iri for iri in added if iri not in kept], inputs.start, used, target
    )
    warnings += [
        f"{target.name} has another use for <{earlier[iri]}>, so <{iri}> becomes <{new[iri]}>"
        for iri in new
        if iri in earlier
    ]
    found = (query for source in inputs.sources for query in source.derived(queries))
    warnings += [
        f"a query of a SHACL shape may refer to <{iri}> in a way that cannot be rewritten. "
        f"Its new id is <{kept.get(iri) or new[iri]}>"
        for query in found
        for iri in islice(query.hidden(added), 1)
    ]
    return outcome._replace(minted=kept | new, warnings=[*outcome.warnings, *warnings])


def _added(outcome: Outcome) -> list[str]:
    """The source's own entities that the result has under their own IRIs, concepts first."""
    target, added = outcome.inputs.target, list[str]()
    for step, whole in zip(outcome.steps, outcome.inputs.whole, strict=True):
        own = own_entities(whole, target).difference(_accessories(whole))
        if outcome.options.source_imports == "keep":
            own -= whole.derived(imported_entities)
        added += sorted(own, key=lambda iri: (iri not in whole.parents, iri))
        added += [split.others for split in step.plan.placement.splits.values() if split.others]
    return [iri for iri in dict.fromkeys(added) if iri in outcome.graph and not target.kind(iri)]


def _accessories(source: Ontology) -> set[str]:
    """What is no term, though it has an IRI: a group of terms, a synonym type, a label."""
    texts = (
        iri
        for iri, kinds in source.individuals.items()
        if any(kind.startswith((n.SKOS_XL, OBO_IN_OWL)) for kind in kinds)
    )
    return {*texts, *subsets_and_synonym_types(source), *source.schemes, *collections(source)}


def rename_outcome(outcome: Outcome) -> Outcome:
    """The result and its mapping with the minted ids, for writing."""
    minted, target = outcome.minted, outcome.inputs.target
    parents = outcome.steps[-1].plan.hierarchy
    marks = minting.identify(minted, outcome.inputs.whole, target, parents)
    texts = minting.query_texts(outcome.inputs.sources, outcome.mapping, minted)
    graph = union(minting.renamed(outcome.graph, {**minted, **texts}, target.graph), marks)
    graph = declare_annotations(
        graph, target, {p for _, p, _ in triples(marks)} - target.predicates
    )
    mapping = [
        cell._replace(target=minted.get(cell.target, cell.target)) for cell in outcome.mapping
    ]
    # This is how `migrate` still knows an `X (others)`.
    others = (iri for iri in minted if not any(s.kind(iri) for s in outcome.inputs.sources))
    mapping += [Correspondence(iri, EQUIVALENT, minted[iri]) for iri in others]
    return outcome._replace(graph=graph, mapping=mapping)


def rename_report(report: Report, outcome: Outcome) -> Report:
    """What the report says of the source, and what decisions name, keeps the source's IRIs."""
    name = outcome.minted.get
    concepts = _renamed_concepts(report, outcome.minted)
    sources, attributes = (
        [entity._replace(merged=name(entity.merged, entity.merged)) for entity in entities]
        for entities in (report.source_concepts, report.source_attributes)
    )
    return replace(report, concepts=concepts, source_concepts=sources, source_attributes=attributes)


def in_source_iris(report: Report, target: Ontology) -> Report:
    """A report that tells, for a result written as a catalog, each row's IRI before minting."""
    old = {new: iri for iri, new in report.minted.items() if new not in target.parents}
    ids = None if report.ids is None else dict(report.ids)
    if ids is not None:
        ids |= {iri: ids.get(new, local_name(new)) for new, iri in old.items()}
    return replace(report, concepts=_renamed_concepts(report, old), ids=ids)


def _renamed_concepts(report: Report, names: Mapping[str, str]) -> list[Concept]:
    name = names.get
    return sorted(
        c._replace(iri=name(c.iri, c.iri), parents=tuple(sorted(name(p, p) for p in c.parents)))
        for c in report.concepts
    )


def undo_minting(
    result: Ontology, mapping: list[Cell], inputs: Inputs
) -> tuple[Ontology, list[Cell]]:
    """A written result and its source mapping in the source's IRIs, so that they can be checked.

    An id that the target uses is left alone, and then shows as a fusion that nothing calls for.
    """
    used = ids.ids_in_use(inputs.target)
    old = {new: iri for iri, new in inputs.earlier_ids.items() if new not in used}
    cells = [
        cell._replace(target=old.get(cell.target, cell.target))
        for cell in mapping
        if not cell.source.endswith(OTHERS_SUFFIX)
        or any(s.kind(cell.source) for s in inputs.sources)
    ]
    texts = minting.query_texts(inputs.sources, cells, inputs.earlier_ids)
    old |= {new: text for text, new in texts.items()}
    graph = minting.renamed(result.graph, old, inputs.target.graph)
    return index(graph, result.provenance, result.vocabulary), cells
