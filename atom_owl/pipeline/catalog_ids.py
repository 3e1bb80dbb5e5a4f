"""What `--mint` and `--previous` mean for a target that is a catalog."""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from atom_owl.model.catalog import IdRules
from atom_owl.model.correspondence import OTHERS_SUFFIX
from atom_owl.model.errors import InputError
from atom_owl.model.report import Report, RetiredId
from atom_owl.pipeline.outcome import Outcome
from atom_owl.pipeline.renamed_catalogs import listing
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import local_name
from atom_owl.reporting.pairing import (
    Listing,
    pair_concepts,
    renumbering_warning,
    source_listing,
    target_listing,
)
from atom_owl.serializers.catalogs.layouts import layout_of

_STEPS = 8
"""Of the path by which a category that comes back is known again."""


class CatalogIds(NamedTuple):
    rules: IdRules
    retired: list[RetiredId]
    """For the report, which hands them on to the next merge."""
    warnings: list[str]


def catalog_ids(outcome: Outcome) -> CatalogIds:
    inputs, start = outcome.inputs, outcome.options.mint
    if (layout := layout_of(inputs.target)) is None:
        return CatalogIds(IdRules(), [], [])
    if (previous := inputs.previous) is None:
        return CatalogIds(IdRules(start), [], [])
    _require_same_target(previous, inputs.target, outcome.options.previous)
    old, new = source_listing(previous), listing(inputs.sources)
    pairing, own = pair_concepts(old, new), set(layout.ids.values())
    earlier, retired = {}, list(previous.retired_ids)
    for concept in previous.concepts if previous.ids is not None else ():
        iri, id_ = concept.iri, (previous.ids or {}).get(concept.iri, local_name(concept.iri))
        now = _today(iri, pairing.pairs, is_created=concept.origin == "new")
        if id_ and now in outcome.graph and now not in inputs.target.parents:
            earlier[now] = id_
        elif id_ and iri in inputs.target.parents and iri not in layout.ids:
            earlier[iri] = id_  # The target gives it none, so the merge made one of its name.
        elif id_ and id_ not in own:
            retired.append(RetiredId(id_, iri, old.path(iri, _STEPS) * (iri in old.concepts)))
    used = frozenset([*earlier.values(), *(entry.id for entry in retired)])
    added = [c for c in new.concepts if c in outcome.graph and c not in earlier]
    earlier |= _returned(retired, new, added)
    given = set(earlier.values())
    return CatalogIds(
        IdRules(start, earlier, used),
        [entry for entry in retired if entry.id not in given],
        renumbering_warning("source", old, pairing),
    )


def _today(iri: str, pairs: Mapping[str, str], is_created: bool) -> str:
    if not is_created:
        return pairs.get(iri, "")
    whole = iri.removesuffix(OTHERS_SUFFIX)
    return pairs.get(whole, whole) + iri[len(whole) :]


def _returned(
    retired: list[RetiredId], sources: Listing, added: list[str]
) -> Iterator[tuple[str, str]]:
    """A category that was gone has the path that it had, or the same id and name in its source."""
    free = {entry.id: entry for entry in retired if entry.path}
    by_path = {entry.path: id_ for id_, entry in free.items()}
    by_id = {(local_name(entry.iri), entry.path[-1]): id_ for id_, entry in free.items()}
    for concept in added if free else ():
        path = sources.path(concept, _STEPS)
        id_ = by_path.get(path) or by_id.get((local_name(concept), path[-1]), "")
        if free.pop(id_, None):
            yield concept, id_


def _require_same_target(previous: Report, target: Ontology, name: object) -> None:
    """All catalogs have one IRI, so their names must tell."""
    old = target_listing(previous)
    then, now = {old.labels[c] for c in old.concepts}, set(map(target.label, target.parents))
    if 2 * len(then & now) < min(len(then), len(now)):
        raise InputError(
            f"{name}: this is the report of a merge into another target, {previous.target.name}. "
            f"Give --previous the report of the last merge into {target.name}"
        )
