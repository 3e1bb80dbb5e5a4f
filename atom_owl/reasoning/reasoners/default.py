"""`--reasoner auto`: the built-in tableau, and then rustdl for what that leaves undecided."""

from collections.abc import Collection, Iterable, Sequence
from functools import partial

from atom_owl.model.errors import ReasonerError
from atom_owl.model.text import counted
from atom_owl.rdf import names as n
from atom_owl.rdf.axiom import Axiom
from atom_owl.reasoning import tableau
from atom_owl.reasoning.locality import Module
from atom_owl.reasoning.reasoners.base import Answer, Reasoner, Tell
from atom_owl.reasoning.reasoners.rustdl import Rustdl

_TOLD_EVERY = 1000


class Default(Reasoner):
    name = "the built-in reasoner"

    def __init__(self, time_limit: float | None, tell: Tell = lambda _: None) -> None:
        super().__init__(time_limit, tell)
        self._rustdl = Rustdl(time_limit, tell)
        self._failure = ""

    def __exit__(self, *_: object) -> None:
        self._rustdl.server.stop()

    def survey(
        self, axioms: Collection[Axiom], classes: Iterable[str], suspects: Collection[str]
    ) -> Answer:
        """In one order however the ontology was read, so that `check` repeats `merge`'s search."""
        module = self.modules.extract(axioms, filter(suspects.__contains__, classes))
        return self._answer(Module(sorted(module.axioms, key=repr), sorted(module.classes)))

    def unsatisfiable(self, axioms: Iterable[Axiom], classes: Iterable[str]) -> list[str]:
        return self._answer(self.modules.extract(axioms, classes)).classes

    def causes(self, axioms: Iterable[Axiom], concept: str) -> list[Axiom]:
        module = super().causes(axioms, concept)
        return super().causes(tableau.causes(module, concept) or module, concept)

    def _answer(self, module: Module) -> Answer:
        found, undecided, gaps = tableau.decide(*module, partial(self._count, module.classes))
        if undecided and not self._failure:
            try:
                found += self._rustdl.unsatisfiable(self.modules.extract(module.axioms, undecided))
            except ReasonerError as error:
                self._failure = str(error)
        if n.THING in found:
            return Answer([n.THING])
        if left := set(undecided).difference(found):
            what = "consistency" if n.THING in left else counted(len(left), "class")
            more = "--reasoner hermit" + " or --reasoner-timeout" * (not self._time_limit)
            why = self._failure or f"{more} searches further"
            return Answer(found, f"{self.name} left {what} undecided ({why})")
        gap = min(gaps, default="")
        return Answer(found, gap and f"{self.name} does not reason in full about {gap}")

    def _count(self, classes: Sequence[str], done: int) -> None:
        if done and not done % _TOLD_EVERY:
            self.tell(f"Reasoning: {done:,} of {len(classes):,} classes tested")
