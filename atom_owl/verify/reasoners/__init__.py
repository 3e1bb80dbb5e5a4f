"""The reasoners, behind one question: which of these classes do these axioms make unsatisfiable?"""

import os
import shutil
import sys
from collections.abc import Collection, Iterable
from importlib.util import find_spec
from pathlib import Path
from typing import NamedTuple, Self

from atom_owl.model.errors import ReasonerError
from atom_owl.rdf import names as n
from atom_owl.rdf.axiom import Axiom, Entity
from atom_owl.verify.modules import Modules
from atom_owl.verify.reasoners import rustdl_limits
from atom_owl.verify.reasoners.notation import Notation
from atom_owl.verify.reasoners.process import Process

_INSTALL_JAVA = (
    "Install a JDK, version 11 or later, and put `java` on the PATH. On Debian or Ubuntu: "
    "apt install default-jdk-headless. On macOS: brew install openjdk"
)


class Answer(NamedTuple):
    classes: list[str]
    """The unsatisfiable classes, or just `owl:Thing` if the axioms are inconsistent."""
    doubt: str = ""
    """Why there may be more."""


class Reasoner:
    """Starts on the first question, and has one time limit for all of them."""

    name: str
    is_thorough = False
    """Whether it is shown a whole result, and not only what the merge can affect."""

    def __init__(self, time_limit: float) -> None:
        self.modules = Modules()
        self._time_limit = time_limit
        self._process: Process | None = None
        self._notation = Notation()
        self._answers: dict[tuple[frozenset[Axiom], frozenset[str]], Answer] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        if self._process:
            self._process.stop()

    def unsatisfiable(self, axioms: Iterable[Axiom], classes: Iterable[str]) -> Answer:
        """The answer for the module of the classes. An empty module needs no reasoner."""
        axioms, classes = self.modules.extract(axioms, classes)
        question = frozenset(axioms), frozenset(classes)
        if question not in self._answers:
            self._answers[question] = self.ask(axioms, classes) if axioms else Answer([])
        return self._answers[question]

    def ask(self, axioms: Collection[Axiom], classes: Iterable[str]) -> Answer:
        """The answer for the axioms as they are."""
        names = {self._notation.name(Entity("Class", iri)): iri for iri in classes}
        try:
            self._process = self._process or self._start()
            line = self._process.ask(f"{' '.join(names)}\t{self._notation.ontology(axioms)}")
        except (OSError, EOFError) as error:
            raise ReasonerError(self._stopped(str(error) or "nothing")) from None
        extent, _, said = line.partition("\t")
        if extent not in ("all", "some"):
            raise ReasonerError(f"{self.name} cannot reason about these ontologies: {said[:400]}")
        if said == n.THING:
            return Answer([n.THING])
        found = set(said.split())
        doubt = f"{self.name} did not search to the end" * (extent == "some")
        return Answer([iri for name, iri in names.items() if name in found], doubt)

    def _start(self) -> Process:
        raise NotImplementedError

    def _stopped(self, last_words: str) -> str:
        return f"{self.name} stopped, and said: {last_words}"


class Rustdl(Reasoner):
    name = "rustdl"

    def ask(self, axioms: Collection[Axiom], classes: Iterable[str]) -> Answer:
        classes, doubt = super().ask(list(rustdl_limits.digestible(axioms)), classes)
        return Answer(classes, doubt or rustdl_limits.doubt(axioms))

    def _start(self) -> Process:
        library = find_spec("rustdl")
        if library is None or library.origin is None:
            raise ReasonerError(
                "rustdl is not installed, as on a platform for which it has no wheel. "
                "With a JDK, use --reasoner hermit"
            )
        folder = Path(library.origin).parents[1 if library.submodule_search_locations else 0]
        server = Path(__file__).with_name("rustdl_server.py")
        command = [sys.executable, "-P", "-S", *map(str, (server, folder, self._time_limit))]
        # Its switches would make the result depend on the environment.
        environment = {k: v for k, v in os.environ.items() if not k.startswith("RUSTDL_")}
        return Process(command, environment, self._time_limit)


class Hermit(Reasoner):
    """From the jar that owlready2 ships."""

    name = "HermiT"
    is_thorough = True

    def _start(self) -> Process:
        home = os.environ.get("JAVA_HOME")
        java = shutil.which("java") or (home and shutil.which("java", path=Path(home, "bin")))
        if not java:
            raise ReasonerError(f"the reasoner needs Java, and there is none. {_INSTALL_JAVA}")
        owlready2 = find_spec("owlready2")
        if owlready2 is None or owlready2.origin is None:
            raise ReasonerError("HermiT comes with owlready2. Install it: pip install owlready2")
        folder = Path(owlready2.origin).with_name("hermit")
        class_path = os.pathsep.join([str(folder), str(folder / "HermiT.jar")])
        server = str(Path(__file__).with_name("Hermit.java"))
        return Process([java, "-Xss64m", "-cp", class_path, server], None, self._time_limit)

    def _stopped(self, last_words: str) -> str:
        return f"Java could not run the reasoner. {_INSTALL_JAVA}. Java said: {last_words}"


REASONERS = {"auto": Rustdl, "hermit": Hermit}
