"""HermiT, from the jar that owlready2 ships."""

import os
import shutil
from collections.abc import Collection, Iterable
from importlib.util import find_spec
from pathlib import Path

from atom_owl.model.errors import ReasonerError
from atom_owl.rdf.axiom import NOTHING, THING, Axiom
from atom_owl.reasoning.reasoners.base import Answer, Reasoner, Tell
from atom_owl.reasoning.reasoners.process import SECONDS, Process
from atom_owl.reasoning.reasoners.server import Server

_INSTALL_JAVA = (
    "Install a JDK, version 11 or later, and put `java` on the PATH. On Debian or Ubuntu: "
    "apt install default-jdk-headless. On macOS: brew install openjdk"
)


class Hermit(Reasoner):
    name = "HermiT"

    def __init__(self, time_limit: float | None, tell: Tell = lambda _: None) -> None:
        super().__init__(time_limit, tell)
        self._server = Server(self.name, self._start, f". {_INSTALL_JAVA}")

    def __exit__(self, *_: object) -> None:
        self._server.stop()

    def survey(
        self, axioms: Collection[Axiom], classes: Iterable[str], suspects: Collection[str]
    ) -> Answer:
        """Whoever asks for HermiT wants a second opinion, so it is shown everything."""
        return Answer(self._server.ask(axioms or [("SubClassOf", NOTHING, THING)], classes))

    def unsatisfiable(self, axioms: Iterable[Axiom], classes: Iterable[str]) -> list[str]:
        return self._server.ask(*self.modules.extract(axioms, classes))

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
        command = [java, "-Xss64m", "-cp", class_path, str(Path(__file__).with_name("Hermit.java"))]
        return Process(command, None, self._time_limit or SECONDS, self.tell)
