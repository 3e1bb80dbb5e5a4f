"""Tell the user when the correspondences fit the inputs badly, or hardly join them."""

from collections.abc import Iterator, Sequence

from atom_owl.model.correspondence import Alignment, Cell, SkippedCell
from atom_owl.model.errors import InputError
from atom_owl.model.options import Options
from atom_owl.model.taxonomy import children_of, reachable
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import is_blank, local_name
from atom_owl.vocabularies.undeclared import undeclared_iris

NO_FIT = "it does not join an entity of one input to an entity of another"
ACROSS = "it joins a class and a SKOS concept"
_NEXT_TO_NONE = 0.02
"""A share of the smaller input's concepts. Shared helper classes can make up that much."""


def misfits(
    alignment: Alignment, left: list[SkippedCell], sources: Sequence[Ontology], target: Ontology
) -> list[str]:
    unfit = [cell for cell in left if cell.reason == NO_FIT]
    if not alignment.cells and not left and not alignment.is_decided:
        return [f"{alignment.name}: it gives no correspondence"]
    across = [cell for cell in left if cell.reason == ACROSS]
    warnings = [
        f"{alignment.name}: {len(across):,} of its correspondences would join a class and a SKOS "
        f"concept, and are skipped. The first is {cell.place}"
        for cell in across[:1]
    ]
    if not unfit:
        return warnings
    first = unfit[0]
    ends = [
        iri
        for iri in (first.source, first.target)
        if not any(o.kind(iri) for o in (*sources, target))
    ]
    if len(unfit) < len(alignment.cells) or alignment.is_decided:
        unknown = f"no input has <{ends[0]}>" if ends else "both ends are in one input"
        return [
            *warnings,
            f"{alignment.name}: {len(unfit):,} of its {len(alignment.cells):,} correspondences do "
            f"not fit these ontologies. The first is {first.place}, where {unknown}",
        ]
    hint = "" if ends else " Both are in one input: if this is an ontology, it is no alignment."
    raise InputError(
        f"{alignment.name}: none of its {len(unfit):,} correspondences fits these ontologies. "
        f"It mentions <{first.source}> and <{first.target}>; the source has "
        f"<{_like(first.source, sources[0])}> and the target has "
        f"<{_like(first.target, target)}>.{hint}"
    )


def _like(iri: str, ontology: Ontology) -> str:
    """An IRI to show beside an IRI that does not fit: a namesake, if there is one."""
    known = ontology.parents or sorted(ontology.graph, key=is_blank)
    namesakes = (c for c in known if local_name(c) == local_name(iri))
    return next(namesakes, None) or next(iter(known))


def hardly_joined(
    cells: Sequence[Sequence[Cell]], sources: Sequence[Ontology], target: Ontology, options: Options
) -> Iterator[str]:
    """A warning for each source that would mostly stand beside the target."""
    catalogs = all(ontology.provenance.is_catalog for ontology in (*sources, target))
    way = (
        "Give an alignment"
        if options.match
        else "Use --match to find correspondences, or give an alignment"
    )
    way += ", or --match-ids for two versions of a catalog" * (catalogs and not options.match_ids)
    if not any(cells):
        # Facts, shapes and translations are joined by the target's IRIs that they use.
        if any(any(map(target.kind, s.derived(undeclared_iris))) for s in sources if not s.parents):
            return
        yield f"no correspondence or shared IRI joins the inputs, so they stand side by side. {way}"
        return
    for source, own in zip(sources, cells, strict=True):
        concepts = source.parents
        joined = {cell.source for cell in own if cell.source in concepts}
        if len(joined) < _NEXT_TO_NONE * min(len(concepts), len(target.parents)):
            # One cell is enough for an extension that hangs from it.
            if 2 * len(reachable(children_of(concepts), joined)) < len(concepts):
                yield (
                    f"{source.name}: {len(joined):,} of its {len(concepts):,} concepts have a "
                    f"correspondence or a shared IRI, so it mostly stands beside the target. {way}"
                )
