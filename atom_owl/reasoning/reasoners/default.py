"""`--reasoner auto`: the built-in tableau, and on request rustdl for what that leaves open."""

from collections.abc import Collection, Iterable, Sequence
from functools import partial

from atom_owl.model.errors import ReasonerError
from atom_owl.model.text import counted
from atom_owl.rdf import names as n
from atom_owl.rdf.axiom import Axiom
from atom_owl.reasoning import tableau
from atom_owl.reasoning.locality import Module
from atom_owl.reasoning.reasoners import rustdl
from atom_owl.reasoning.reasoners.base import Answer, Reasoner, Tell
from atom_owl.reasoning.reasoners.server import Server

_TOLD_EVERY = 1000


class Default(Reasoner):
    name = "the built-in reasoner"

    def __init__(self, time_limit: float | None, tell: Tell = lambda _: None) -> None:
        super().__init__(time_limit, tell)
        self._rustdl = Server("rustdl", partial(rustdl.start, time_limit or 0, tell))
        self._failure = ""

    def __exit__(self, *_: object) -> None:
        self._rustdl.stop()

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
        doubt = f"{self.name} does not reason in full about {min(gaps)}" if gaps else ""
        if not undecided:
            return Answer(found, doubt)
        more, unfinished = self._search_further(module.axioms, undecided)
        return Answer(more if more == [n.THING] else found + more, unfinished or doubt)

    def _search_further(self, axioms: Sequence[Axiom], undecided: list[str]) -> Answer:
        if self._time_limit and not self._failure:
            try:
                return rustdl.ask(self._rustdl, self.modules.extract(axioms, undecided))
            except ReasonerError as error:
                self._failure = str(error)
        what = "the individuals" if n.THING in undecided else counted(len(undecided), "class")
        why = self._failure or "--reasoner-timeout or --reasoner hermit searches further"
        return Answer([], f"{self.name} could not decide about {what} ({why})")

    def _count(self, classes: Sequence[str], done: int) -> None:
        if done and not done % _TOLD_EVERY:
            self.tell(f"Reasoning: {done:,} of {len(classes):,} classes tested")
