"""What is asked of a reasoner: which of these classes do these axioms make unsatisfiable?"""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple, Self

from atom_owl.model.errors import ReasonerError
from atom_owl.rdf import names as n
from atom_owl.rdf.axiom import Axiom, Entity
from atom_owl.reasoning.locality import Modules
from atom_owl.reasoning.reasoners.notation import Notation
from atom_owl.reasoning.reasoners.process import Process


class Answer(NamedTuple):
    classes: list[str]
    """The unsatisfiable classes, or just `owl:Thing` if the axioms are inconsistent."""
    doubt: str = ""
    """Why there may be more."""


class Reasoner(ABC):
    """Starts on the first question, and has one time limit for all of them."""

    name: str

    def __init__(self, time_limit: float) -> None:
        self.modules = Modules()
        self._time_limit = time_limit
        self._process: Process | None = None
        self._notation = Notation()
        self._answers: dict[tuple[str, frozenset[Axiom], frozenset[str]], Answer] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._process:
            self._process.stop()

    @abstractmethod
    def survey(
        self, axioms: Collection[Axiom], classes: Iterable[str], suspects: Collection[str]
    ) -> Answer:
        """The verdict on a whole ontology, of whose classes only the suspects need a test."""

    def unsatisfiable(self, axioms: Iterable[Axiom], classes: Iterable[str]) -> list[str]:
        """One of the many small questions of a search."""
        return self._ask(*self.modules.extract(axioms, classes)).classes

    def _ask(
        self, axioms: Collection[Axiom], classes: Iterable[str], engine: str = "quick"
    ) -> Answer:
        names = {self._notation.name(Entity("Class", iri)): iri for iri in classes}
        question = engine, frozenset(axioms), frozenset(names)
        if axioms and question not in self._answers:
            line = self._exchange(engine, " ".join(names), self._notation.ontology(axioms))
            self._answers[question] = self._understood(line, names)
        return self._answers.get(question, Answer([]))

    def _exchange(self, *fields: str) -> str:
        try:
            self._process = self._process or self._start()
            return self._process.ask("\t".join(fields))
        except (OSError, EOFError) as error:
            raise ReasonerError(self._stopped(str(error) or "nothing")) from None

    def _understood(self, line: str, names: Mapping[str, str]) -> Answer:
        extent, _, said = line.partition("\t")
        if extent not in ("all", "some"):
            raise ReasonerError(f"{self.name} cannot reason about these ontologies: {said[:400]}")
        if said == n.THING:
            return Answer([n.THING])
        found = set(said.split())
        doubt = f"{self.name} did not search to the end" * (extent == "some")
        return Answer([iri for name, iri in names.items() if name in found], doubt)

    @abstractmethod
    def _start(self) -> Process:
        """Its process, or a `ReasonerError` that says what to install."""

    def _stopped(self, last_words: str) -> str:
        return f"{self.name} stopped, and said: {last_words}"
