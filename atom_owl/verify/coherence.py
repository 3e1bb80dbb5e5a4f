"""Which classes are unsatisfiable, and whether the merge is to blame."""

from collections.abc import Mapping, Sequence
from functools import cache

from atom_owl.model.correspondence import OTHERS_SUFFIX
from atom_owl.model.errors import ReasonerError
from atom_owl.model.options import Options
from atom_owl.model.report import Verdict
from atom_owl.model.text import counted
from atom_owl.rdf import names as n
from atom_owl.rdf.axiom import UNREADABLE, Axiom
from atom_owl.rdf.axiom_reader import logical_axioms
from atom_owl.rdf.disjointness import disjoint_groups
from atom_owl.rdf.ontology import Ontology
from atom_owl.verify.evidence import Evidence, is_others, verdict
from atom_owl.verify.plain import overlaps, risk
from atom_owl.verify.reasoners import REASONERS, Reasoner


class Inquiry:
    """Examines one result after another, each only where it can differ from the last."""

    def __init__(
        self,
        reasoner: Reasoner,
        sources: Sequence[Ontology],
        target: Ontology,
    ) -> None:
        self.reasoner, self._inputs = reasoner, [target, *sources]
        self._stated = cache(lambda number: logical_axioms(self._inputs[number]))
        self._examined: set[Axiom] = set(self.target_axioms)
        self._suspects: set[str] = set()
        self._faults: dict[int, list[str]] = {}
        self.doubt = ""
        """Why a clash may have been missed."""
        self.inconsistent_input = ""

    @property
    def target_axioms(self) -> list[Axiom]:
        return [axiom for axiom in self._stated(0) if axiom != UNREADABLE]

    def broken(self, merged: Ontology, image: Mapping[str, str]) -> list[str]:
        """The classes that only the merge has made unsatisfiable, or just `owl:Thing`.

        `image` has the merged IRI of each source concept that has got another.
        """
        found = self._unsatisfiable(merged)
        excused = self._excused(found, image) if found else set()
        return [iri for iri in found if iri not in excused]

    def warnings(self) -> list[str]:
        if self.inconsistent_input:
            return [f"{self.inconsistent_input} is inconsistent on its own, so nothing is repaired"]
        return [
            f"{self._inputs[number].name} has unsatisfiable classes on its own, "
            f"which are left alone ({len(found):,}): "
            + ", ".join(f"<{iri}>" for iri in found[:10])
            + ", ..." * (len(found) > 10)
            for number, found in self._faults.items()
        ]

    def _unsatisfiable(self, merged: Ontology) -> list[str]:
        stated = logical_axioms(merged)
        if malformed := stated.pop(UNREADABLE, None):
            self.doubt = (
                f"no axiom of OWL 2 DL is spelled by {counted(len(malformed), 'statement')}"
            )
        added = [axiom for axiom in stated if axiom not in self._examined]
        groups = [group for _, group in disjoint_groups(merged)]
        suspects = self._suspects | overlaps(merged.parents, groups, {})
        suspects.update(self.reasoner.modules.affected(stated, added, merged.parents))
        answer = self.reasoner.survey(stated, merged.parents, suspects)
        if answer.classes != [n.THING]:
            self._examined, self._suspects = set(stated), set(answer.classes)
        self.doubt = self.doubt or answer.doubt
        return answer.classes

    def _excused(self, found: Sequence[str], image: Mapping[str, str]) -> set[str]:
        """Those of the unsatisfiable classes that are so in an input already."""
        target, unsatisfiable, excused = self._inputs[0], set(found), set[str]()
        for number, ontology in enumerate(self._inputs):
            name = (image if number else {}).get
            classes = [iri for iri in ontology.parents if name(iri, iri) in unsatisfiable]
            axioms = (axiom for axiom in self._stated(number) if axiom != UNREADABLE)
            own = self.reasoner.unsatisfiable(axioms, classes)
            if own == [n.THING]:
                self.inconsistent_input = ontology.name
                return unsatisfiable
            if own:
                self._faults[number] = own
            # A source's fault may not spread to a target class by fusing with it.
            excused.update(c for c in own if not number or name(c, c) not in target.parents)
        return excused | {iri for iri in found if iri.rpartition(OTHERS_SUFFIX)[0] in excused}


def verify_coherence(evidence: Evidence, options: Options) -> tuple[list[Verdict], list[str]]:
    """The verdict and the warnings. If the default reasoner fails, there is only a warning."""
    merged, is_auto = evidence.merged, options.reasoner == "auto"
    title = "the merge made no class unsatisfiable"
    if not merged.vocabulary.has_classes or (is_auto and _is_plainly_coherent(merged)):
        return [verdict("Coherent", title, ())], []
    image = {c.source: c.target for c in evidence.source_mapping if is_others(c)} | evidence.image
    with REASONERS[options.reasoner or "auto"](options.reasoner_timeout) as reasoner:
        inquiry = Inquiry(reasoner, evidence.sources, evidence.target)
        try:
            broken = inquiry.broken(merged, image)
        except ReasonerError as error:
            if not is_auto:
                raise
            return [], [f"coherence is not checked: {error}"]
    violations = (
        "the result is inconsistent" if iri == n.THING else f"<{iri}> is unsatisfiable"
        for iri in broken
    )
    if inquiry.doubt and not broken:
        title = f"no clash found, but {inquiry.doubt}"
    return [verdict("Coherent", title, violations)], inquiry.warnings()


def _is_plainly_coherent(merged: Ontology) -> bool:
    if (found := risk([merged])) != "disjointness":
        return found == "none"
    groups = [group for _, group in disjoint_groups(merged)]
    return not overlaps(merged.parents, groups, merged.individuals)
