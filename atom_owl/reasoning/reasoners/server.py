"""Put questions to a reasoner that runs in another process."""

from collections.abc import Callable, Collection, Iterable

from atom_owl.model.errors import ReasonerError
from atom_owl.rdf import names as n
from atom_owl.rdf.axiom import Axiom, Entity
from atom_owl.reasoning.reasoners.notation import Notation
from atom_owl.reasoning.reasoners.process import Process


class Server:
    """Starts on the first question, and remembers its answers."""

    def __init__(self, name: str, start: Callable[[], Process], advice: str = "") -> None:
        self._name, self._start, self._advice = name, start, advice
        self._process: Process | None = None
        self._notation = Notation()
        self._answers: dict[tuple[frozenset[Axiom], frozenset[str]], list[str]] = {}

    def stop(self) -> None:
        if self._process:
            self._process.stop()

    def ask(self, axioms: Collection[Axiom], classes: Iterable[str]) -> list[str]:
        """Those of the classes that it finds unsatisfiable, or just `owl:Thing`."""
        names = {self._notation.name(Entity("Class", iri)): iri for iri in classes}
        question = frozenset(axioms), frozenset(names)
        if axioms and question not in self._answers:
            said = self._exchange(f"{' '.join(names)}\t{self._notation.ontology(axioms)}")
            unsatisfiable = set(said.split())
            found = [iri for name, iri in names.items() if name in unsatisfiable]
            self._answers[question] = [n.THING] if said == n.THING else found
        return self._answers.get(question, [])

    def _exchange(self, question: str) -> str:
        try:
            self._process = self._process or self._start()
            status, _, said = self._process.ask(question).partition("\t")
        except (OSError, EOFError) as error:
            last_words = str(error) or "nothing"
            raise ReasonerError(
                f"{self._name} stopped{self._advice}. It said: {last_words}"
            ) from None
        if status != "found":
            raise ReasonerError(f"{self._name} cannot reason about these ontologies: {said[:400]}")
        return said
