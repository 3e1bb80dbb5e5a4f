"""The rounds of a repair: find the unsatisfiable classes, give up a little, and merge again."""

from collections.abc import Callable, Mapping

from atom_owl.model.correspondence import Cell
from atom_owl.model.errors import ReasonerError
from atom_owl.model.report import Clash, Coherence, Decision
from atom_owl.model.text import counted
from atom_owl.pipeline.repair.remedies import Remedy, doubtful_cells, find_remedies
from atom_owl.pipeline.step import Step, Task, merge_source
from atom_owl.rdf import names as n
from atom_owl.rdf.axiom import Axiom
from atom_owl.rdf.axiom_wording import wording
from atom_owl.rdf.ontology import Ontology
from atom_owl.reasoning.checker import CoherenceChecker
from atom_owl.reasoning.conflicts import Conflict, least_omission
from atom_owl.reasoning.reasoners import REASONERS
from atom_owl.vocabularies.index import index


def repair_in_rounds(task: Task, step: Step, tell: Callable[[str], None]) -> Step:
    """Only a reasoner that was asked for by name ends the merge when it fails."""
    options = task.options
    with REASONERS[options.reasoner or "auto"](options.reasoner_timeout, tell) as reasoner:
        protect = bool(options.protect_target)
        work = _Repair(task, step, CoherenceChecker(reasoner, [task.source], task.target, protect))
        try:
            while work.examine():
                work.mend()
                work.step = merge_source(work.task)
        except ReasonerError as error:
            if options.reasoner != "auto":
                raise
            return work.given_up(str(error))
    return work.done()


class _Repair:
    def __init__(self, task: Task, step: Step, checker: CoherenceChecker) -> None:
        self.task, self.step, self._checker = task, step, checker
        self.broken: list[str] = []
        self._merged = task.target
        self._clashes: list[Clash] = []
        self._decisions: list[Decision] = []
        self._withdrawn: dict[Cell, str] = {}
        self._omitted = 0

    def examine(self) -> list[str]:
        target = self.task.target
        self._merged = index(self.step.carried.graph, target.provenance, target.vocabulary)
        # Protection covers the original target, and not what earlier sources have added to it.
        is_protected = self.step.is_conservative and self.task.original is target
        self.broken = self._checker.broken(self._merged, self.step.plan.renamed, is_protected)
        return self.broken

    def mend(self) -> None:
        """Change the task, so that the classes that are broken now will not be."""
        # Guesses go first and alone. Without them the concepts land elsewhere, so other clashes
        # may end too. What follows is then the same as if the other guesses had been given.
        doubtful = [] if self._omitted else doubtful_cells(self.task)
        remedies, found = self._search(doubtful) if doubtful else ({}, {})
        found = {axiom: conflict for axiom, conflict in found.items() if remedies[axiom].cell}
        if not found:
            remedies, found = self._search([])
        before = self.task
        for axiom, conflict in found.items():
            self._apply(remedies[axiom], conflict.concept)
            self._clashes.append(self._clash(axiom, conflict, remedies))
        if (self.task.cells, self.task.rulings) == (before.cells, before.rulings):
            raise ReasonerError(
                f"<{self.broken[0]}> is unsatisfiable, and no omission changes that"
            )
        self.broken = []

    def done(self) -> Step:
        checker = self._checker
        if checker.inconsistent_input:
            why = f"{checker.inconsistent_input} is inconsistent on its own"
            return self._finished(Coherence("not checked", why))
        if self._clashes:
            doubt = checker.doubt and f"; no more clashes found, but {checker.doubt}"
            return self._finished(Coherence("repaired", self._given_way() + doubt))
        if checker.doubt:
            return self._finished(Coherence("no clash found", checker.doubt))
        how = f"{checker.reasoner.name} finds that the merge makes no class unsatisfiable"
        return self._finished(Coherence("coherent", how))

    def given_up(self, why: str) -> Step:
        if self.broken == [n.THING]:
            why = f"the result is inconsistent, but {why}"
        elif self.broken:
            why = f"the result has {counted(len(self.broken), 'unsatisfiable class')}, but {why}"
        elif self._clashes:
            why = f"{self._given_way()}, and then {why}"
        return self._finished(Coherence("not checked", why), f"the result may be incoherent: {why}")

    def _search(self, doubtful: list[Cell]) -> tuple[dict[Axiom, Remedy], dict[Axiom, Conflict]]:
        fixed, reasoner = self._checker.target_axioms, self._checker.reasoner
        remedies = find_remedies(self.task, self.step, self._merged, doubtful)
        for axiom in fixed:
            remedies.pop(axiom, None)
        costs = {axiom: remedy.cost for axiom, remedy in remedies.items()}
        return remedies, least_omission(reasoner, fixed, costs, self.broken, self._merged.parents)

    def _apply(self, remedy: Remedy, saved: str) -> None:
        reason = (
            "it made the result inconsistent"
            if saved == n.THING
            else f"it made <{saved}> unsatisfiable"
        )
        cells, rulings = self.task.cells, self.task.rulings
        if remedy.cell:
            self._withdrawn[remedy.cell] = reason
            self.task = self.task._replace(cells=[cell for cell in cells if cell != remedy.cell])
            return
        self._omitted += len(remedy.stated) or 1
        vetoed = dict.fromkeys(filter(None, [*remedy.stated, remedy.bridge]), reason)
        rulings = rulings._replace(vetoes={**rulings.vetoes, **vetoed})
        if remedy.edge:
            rulings = rulings._replace(banned=rulings.banned | {remedy.edge})
            self._decisions.append(Decision("repair", *remedy.edge, reason, (saved,)))
        self.task = self.task._replace(rulings=rulings)

    def _clash(self, culprit: Axiom, conflict: Conflict, remedies: Mapping[Axiom, Remedy]) -> Clash:
        def spell(axiom: Axiom) -> str:
            remedy = remedies.get(axiom)
            side = "target" if remedy is None else "source" if remedy.stated else "alignment"
            return f"{wording(axiom, self._label)} ({side})"

        cell = remedies[culprit].cell
        how = (
            f"the proposed correspondence, of confidence {cell.confidence:g}, is withdrawn"
            if cell
            else "omitted"
        )
        remedy = f"{how}: {wording(culprit, self._label)}"
        return Clash(conflict.concept, tuple(map(spell, conflict.axioms)), remedy)

    def _label(self, iri: str) -> str:
        knows: Ontology = self._merged if iri in self._merged.labels else self.task.source
        return knows.label(iri)

    def _given_way(self) -> str:
        counts = {
            "axiom{} omitted": self._omitted,
            "proposed correspondence{} withdrawn": len(self._withdrawn),
        }
        return ", ".join(f"{k:,} {what.format('s' * (k > 1))}" for what, k in counts.items() if k)

    def _finished(self, coherence: Coherence, *warnings: str) -> Step:
        return self.step._replace(
            decisions=self.step.decisions + self._decisions,
            warnings=[*self.step.warnings, *self._checker.warnings(), *warnings],
            coherence=coherence,
            clashes=self._clashes,
            withdrawn=self._withdrawn,
        )
