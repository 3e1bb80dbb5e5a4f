"""Which classes are unsatisfiable, and whether the merge is to blame."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from atom_owl.model.report import Verdict
from atom_owl.rdf import names as n
from atom_owl.rdf.ontology import Ontology
from atom_owl.verify.evidence import Evidence, is_others, verdict
from atom_owl.verify.reasoner import Reasoner, logical_triples


class Faults(NamedTuple):
    classes: set[str]
    """Merged classes that an input already made unsatisfiable; `owl:Thing` for an inconsistency."""
    warnings: list[str]


def input_faults(
    reasoner: Reasoner, sources: Sequence[Ontology], target: Ontology, fused: Mapping[str, str]
) -> Faults:
    faults = Faults(set(), [])
    for ontology in (target, *sources):
        found = _unsatisfiable(reasoner, ontology)
        if found == [n.THING]:
            faults.warnings.append(
                f"{ontology.name} is inconsistent on its own, so nothing is repaired"
            )
        elif found:
            listed = ", ".join(f"<{iri}>" for iri in found[:10]) + ", ..." * (len(found) > 10)
            faults.warnings.append(
                f"{ontology.name} has {len(found):,} unsatisfiable classes on its own, which are "
                f"left alone: {listed}"
            )
        # A source's fault may not spread to a target class by fusing with it.
        faults.classes.update(
            c for c in found if ontology is target or fused.get(c) not in target.parents
        )
    return faults


def verify_coherence(evidence: Evidence, time_limit: float) -> tuple[Verdict, list[str]]:
    with Reasoner(time_limit) as reasoner:
        faults = input_faults(reasoner, evidence.sources, evidence.target, evidence.image)
        found = [] if n.THING in faults.classes else _unsatisfiable(reasoner, evidence.merged)
    cells = (cell for concept in faults.classes for cell in evidence.other_cells.get(concept, ()))
    excused = faults.classes.union(cell.target for cell in cells if is_others(cell))
    violations = (
        "the result is inconsistent" if iri == n.THING else f"<{iri}> is unsatisfiable"
        for iri in found
        if iri not in excused
    )
    return verdict("Coherent", "the merge made no class unsatisfiable", violations), faults.warnings


def _unsatisfiable(reasoner: Reasoner, ontology: Ontology) -> list[str]:
    if not ontology.vocabulary.has_classes:
        return []
    return reasoner.unsatisfiable(
        [reasoner.load(logical_triples(ontology), ontology)], ontology.parents
    )
