"""What an earlier merge has minted, by its report."""

from collections.abc import Iterator, Mapping, Sequence

from atom_owl.adopting.minting import trace
from atom_owl.model.correspondence import EQUIVALENT, Cell
from atom_owl.model.errors import InputError
from atom_owl.model.report import Report
from atom_owl.rdf.graph import has
from atom_owl.rdf.ontology import Ontology


def require_same_target(report: Report, name: str, target: Ontology) -> None:
    """A later release of the target will do, and so will the earlier result."""
    if target.iri and target.iri in (report.target.iri, report.options.get("ontology_iri")):
        return
    then = [concept.iri for concept in report.concepts if concept.origin in ("target", "both")]
    if 2 * len(target.parents.keys() & then) <= len(then):
        raise InputError(
            f"{name}: this is the report of a merge into {report.target.name}, which is another "
            f"ontology than {target.name}. Give --previous the last report for this target"
        )


def accepted(
    minted: Mapping[str, str], sources: Sequence[Ontology], target: Ontology
) -> Iterator[Cell]:
    """An equivalence for each minted entity that the target has by now, with its old IRI on it."""
    for old, new in minted.items():
        source = next((source for source in sources if source.kind(old)), None)
        if source and target.kind(new):
            is_traced = has(target.graph, (new, *trace(old, source, target)))
            if is_traced or source.label(old) == target.label(new):
                yield Cell(old, EQUIVALENT, new, place="the id that an earlier merge gave it")
