"""Follow a catalog to the file name of its next version, which its IRIs are minted from."""

import re
from collections.abc import Sequence
from urllib.parse import unquote

from atom_owl.model.user_decisions import UserDecision
from atom_owl.pipeline.inputs import Inputs

_LEAST_LIKENESS = 0.5
"""Of two file names, so that decisions about another catalog do not apply by a shared id."""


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
