"""The verdict on whether the merge made a class unsatisfiable."""

from atom_owl.model.options import Options
from atom_owl.model.report import Verdict
from atom_owl.rdf import names as n
from atom_owl.rdf.disjointness import disjoint_groups
from atom_owl.rdf.ontology import Ontology
from atom_owl.reasoning.checker import CoherenceChecker
from atom_owl.reasoning.precheck import overlaps, risk
from atom_owl.reasoning.reasoners import REASONERS
from atom_owl.verify.evidence import Evidence, is_others, verdict


def verify_coherence(
    evidence: Evidence, options: Options, is_protected: bool = False
) -> tuple[list[Verdict], list[str]]:
    """The verdict and the warnings. `is_protected` is as for `CoherenceChecker.broken`."""
    merged, is_auto = evidence.merged, options.reasoner == "auto"
    title = "the merge made no class unsatisfiable"
    if not merged.vocabulary.has_classes or (is_auto and _is_plainly_coherent(merged)):
        return [verdict("Coherent", title, ())], []
    image = {c.source: c.target for c in evidence.source_mapping if is_others(c)} | evidence.image
    with REASONERS[options.reasoner or "auto"](options.reasoner_timeout) as reasoner:
        checker = CoherenceChecker(
            reasoner, evidence.sources, evidence.target, bool(options.protect_target)
        )
        broken = checker.broken(merged, image, is_protected)
    violations = (
        "the result is inconsistent" if iri == n.THING else f"<{iri}> is unsatisfiable"
        for iri in broken
    )
    if checker.doubt and not broken:
        title = f"no clash found, but {checker.doubt}"
    return [verdict("Coherent", title, violations)], checker.warnings()


def _is_plainly_coherent(merged: Ontology) -> bool:
    if (found := risk([merged])) != "disjointness":
        return found == "none"
    groups = [group for _, group in disjoint_groups(merged)]
    return not overlaps(merged.parents, groups, merged.individuals)
