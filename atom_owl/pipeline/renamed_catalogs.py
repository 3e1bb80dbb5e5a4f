"""Follow a catalog to its next version, whose file name gives its categories other IRIs."""

import re
from collections.abc import Sequence
from urllib.parse import unquote

from atom_owl.model.report import Report
from atom_owl.model.user_decisions import UserDecision
from atom_owl.pipeline.inputs import Inputs
from atom_owl.rdf.ontology import Ontology
from atom_owl.reporting.pairing import Listing, pair_concepts, source_listing

_LEAST_LIKENESS = 0.5
"""Of two file names, so that decisions about another catalog do not apply by a shared id."""


def todays_iris(previous: Report, sources: Sequence[Ontology]) -> dict[str, str]:
    """For each category of an earlier merge's catalogs that the sources still have, its IRI now."""
    catalogs = [source for source in sources if source.provenance.is_catalog]
    return pair_concepts(source_listing(previous), listing(catalogs)).pairs if catalogs else {}


def listing(sources: Sequence[Ontology]) -> Listing:
    """The sources as `source_listing` would give them from a report."""
    labels = {concept: s.label(concept) for s in sources for concept in s.parents}
    parents = {concept: above[:1] for s in sources for concept, above in s.parents.items()}
    inputs = {s.iri.rstrip("#/"): s.provenance.is_catalog for s in sources if s.iri}
    return Listing(labels.keys(), labels, parents, inputs)


def follow_catalogs(
    choices: Sequence[UserDecision], inputs: Inputs
) -> tuple[list[UserDecision], list[str]]:
    """The choices with today's IRIs for those of an earlier file, and a warning for each file."""
    iris = [s.iri for s in inputs.sources if s.provenance.is_catalog and s.iri]
    if not iris or not choices:
        return list(choices), []
    from difflib import get_close_matches

    # A category's IRI is the base, the file's name, a slash, and its id or path.
    base = re.sub(r"[^/#:]*$", "", iris[0])
    names = [iri.removeprefix(base) for iri in iris]
    warnings: dict[str, str] = {}

    def is_known(iri: str) -> bool:
        return any(ontology.kind(iri) for ontology in (*inputs.sources, inputs.target))

    def today(entity: str) -> str:
        if entity.startswith(base) and not is_known(entity):
            earlier, _, key = entity.removeprefix(base).partition("/")
            for name in get_close_matches(earlier, names, 1, _LEAST_LIKENESS):
                if is_known(iri := f"{base}{name}/{key}"):
                    warnings[earlier] = (
                        f"the decisions name categories of {unquote(earlier)}, which are read as "
                        f"those of {unquote(name)}. If that is right, save them again in a review"
                    )
                    return iri
        return entity

    followed = [choice._replace(entities=tuple(map(today, choice.entities))) for choice in choices]
    return followed, list(warnings.values())
