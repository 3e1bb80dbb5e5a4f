"""What is asked of a reasoner: which of these classes do these axioms make unsatisfiable?"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable
from typing import NamedTuple, Self

from atom_owl.rdf.axiom import Axiom
from atom_owl.reasoning.locality import Modules

Tell = Callable[[str], None]
"""Hears what a long search is doing."""


class Answer(NamedTuple):
    classes: list[str]
    """The unsatisfiable classes, or just `owl:Thing` if the axioms are inconsistent."""
    doubt: str = ""
    """Why there may be more."""


class Reasoner(ABC):
    name: str

    def __init__(self, time_limit: float | None, tell: Tell = lambda _: None) -> None:
        self.modules, self.tell = Modules(), tell
        self._time_limit = time_limit

    def __enter__(self) -> Self:
        return self

    @abstractmethod
    def __exit__(self, *_: object) -> None:
        """Stop any process that it has started."""

    @abstractmethod
    def survey(
        self, axioms: Collection[Axiom], classes: Iterable[str], suspects: Collection[str]
    ) -> Answer:
        """The verdict on a whole ontology, of whose classes only the suspects need a test."""

    @abstractmethod
    def unsatisfiable(self, axioms: Iterable[Axiom], classes: Iterable[str]) -> list[str]:
        """One of the many small questions of a repair."""

    def causes(self, axioms: Iterable[Axiom], concept: str) -> list[Axiom]:
        """Axioms that suffice to make a class unsatisfiable, and as few as come cheaply."""
        return self.modules.extract(axioms, [concept]).axioms
