"""Which classes are unsatisfiable, and whether the merge is to blame."""

from collections.abc import Mapping, Sequence
from functools import cache

from atom_owl.model.correspondence import OTHERS_SUFFIX
from atom_owl.model.text import counted
from atom_owl.rdf import names as n
from atom_owl.rdf.axiom import UNREADABLE, Axiom
from atom_owl.rdf.axiom_reader import logical_axioms
from atom_owl.rdf.disjointness import disjoint_groups
from atom_owl.rdf.ontology import Ontology
from atom_owl.reasoning.clauses import is_fact
from atom_owl.reasoning.precheck import overlaps
from atom_owl.reasoning.reasoners import Reasoner


class CoherenceChecker:
    """Examines a result wherever it can differ from the target."""

    def __init__(
        self,
        reasoner: Reasoner,
        sources: Sequence[Ontology],
        target: Ontology,
        protect_target: bool,
    ) -> None:
        self._protect_target = protect_target
        self._inconsistent_sources: dict[str, None] = {}
        self.reasoner, self._inputs = reasoner, [target, *sources]
        self._stated = cache(lambda number: logical_axioms(self._inputs[number]))
        self._faults: dict[int, list[str]] = {}
        self.doubt = ""
        """Why a clash may have been missed."""
        self.inconsistent_input = ""

    @property
    def target_axioms(self) -> list[Axiom]:
        return [axiom for axiom in self._stated(0) if axiom != UNREADABLE]

    def broken(self, merged: Ontology, image: Mapping[str, str], is_protected: bool) -> list[str]:
        """The classes that only the merge has made unsatisfiable, or just `owl:Thing`.

        `image` has the merged IRI of each source concept that has got another. `is_protected` says
        that, facts aside, the result is known to imply nothing new about the target's terms.
        """
        found = self._unsatisfiable(merged, is_protected)
        excused = self._excused(found, image) if found else set()
        return [iri for iri in found if iri not in excused]

    def warnings(self) -> list[str]:
        if self.inconsistent_input:
            return [f"{self.inconsistent_input} is inconsistent on its own, so nothing is repaired"]
        return [
            f"{name} is inconsistent on its own, and a protected merge must leave out the cause"
            for name in self._inconsistent_sources
        ] + [
            f"{self._inputs[number].name} has unsatisfiable classes on its own, "
            f"which are left alone ({len(found):,}): "
            + ", ".join(f"<{iri}>" for iri in found[:10])
            + ", ..." * (len(found) > 10)
            for number, found in self._faults.items()
        ]

    def _unsatisfiable(self, merged: Ontology, is_protected: bool) -> list[str]:
        stated = logical_axioms(merged)
        malformed = stated.pop(UNREADABLE, ())
        added = [axiom for axiom in stated if axiom not in self._stated(0)]
        groups = [group for _, group in disjoint_groups(merged)]
        suspects = overlaps(merged.parents, groups, {})
        suspects.update(self.reasoner.modules.affected(stated, added, merged.parents))
        found, self.doubt = self.reasoner.survey(stated, merged.parents, suspects)
        if self.doubt and not found and is_protected and not any(map(is_fact, added)):
            # Protection settles the target's classes, so doubts about those alone do not count.
            new = suspects.difference(self._inputs[0].parents)
            found, self.doubt = self.reasoner.survey(stated if new else (), merged.parents, new)
        if malformed:
            self.doubt = f"{counted(len(malformed), 'statement')} cannot be read as OWL 2 DL"
        return found

    def _excused(self, found: Sequence[str], image: Mapping[str, str]) -> set[str]:
        """Those of the unsatisfiable classes that are so in an input already."""
        target, unsatisfiable, excused = self._inputs[0], set(found), set[str]()
        for number, ontology in enumerate(self._inputs):
            name = (image if number else {}).get
            classes = [iri for iri in ontology.parents if name(iri, iri) in unsatisfiable]
            axioms = (axiom for axiom in self._stated(number) if axiom != UNREADABLE)
            own = self.reasoner.unsatisfiable(axioms, classes)
            if own == [n.THING] and number and self._protect_target:
                # An inconsistent result would imply everything about the target.
                self._inconsistent_sources[ontology.name] = None
                continue
            if own == [n.THING]:
                self.inconsistent_input = ontology.name
                return unsatisfiable
            if own:
                self._faults[number] = own
            # A source's fault may not spread to a target class by fusing with it.
            excused.update(c for c in own if not number or name(c, c) not in target.parents)
        return excused | {iri for iri in found if iri.rpartition(OTHERS_SUFFIX)[0] in excused}
