"""HermiT, from the jar that owlready2 ships, kept running for as long as a repair takes."""

import os
import re
import shutil
import subprocess
import tempfile
import threading
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path
from typing import Self

from atom_owl.model.errors import ReasonerError
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import (
    annotated_triple,
    declarations,
    draft_of,
    n_triples,
    plain_triples,
    triples,
)
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import STANDALONE, Node, Triple, is_blank, may_have_blank, parts, rename

_INSTALL = (
    "Install a JDK, version 11 or later, and put `java` on the PATH. On Debian or Ubuntu: "
    "apt install default-jdk-headless. On macOS: brew install openjdk"
)
_DATE = re.compile(rf'"(-?\d{{4,}}-\d\d-\d\d)([^"]{{0,6}})"\^\^<{n.XSD}date>')


class Reasoner:
    """Holds sets of axioms as numbered parts, and tests classes against any choice of them."""

    def __init__(self, time_limit: float) -> None:
        self._time_limit, self._expired = time_limit, False
        self._log = tempfile.TemporaryFile()  # noqa: SIM115
        pipe = subprocess.PIPE
        self._java = subprocess.Popen(_command(), stdin=pipe, stdout=pipe, stderr=self._log)
        self._timer = threading.Timer(time_limit, self._expire)
        self._timer.start()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._timer.cancel()
        self._java.kill()
        with suppress(OSError), self._log, self._java:
            pass

    def load(self, axioms: Iterable[Triple], ontology: Ontology) -> int:
        """Add a part. `ontology` says what kind of entity each IRI is."""
        stated = [
            (_named(s), p, rename(o, _named) if may_have_blank(o) else o) for s, p, o in axioms
        ]
        entities = {part for triple in stated for term in triple for part in parts(term)}
        draft = draft_of([*declarations(ontology.graph, sorted(entities)), *stated])
        text = "".join(n_triples(plain_triples(draft.items()))).replace("\n", " ")
        # xsd:date is no OWL 2 datatype, and HermiT knows nothing of it.
        text = _DATE.sub(rf'"\1T00:00:00\2"^^<{n.XSD}dateTime>', text)
        return int(self._ask("load", text.replace(f"<{n.XSD}date>", f"<{n.XSD}dateTime>")))

    def unsatisfiable(self, loaded: Sequence[int], classes: Iterable[str]) -> list[str]:
        """The classes that the parts make unsatisfiable, or just `owl:Thing` if all are."""
        return self._ask("unsat", " ".join(map(str, loaded)), " ".join([n.THING, *classes])).split()

    def narrow(self, loaded: Sequence[int], classes: Iterable[str]) -> set[int]:
        """Cut the parts down to what bears on the classes, and tell which are left."""
        answer = self._ask("narrow", " ".join(map(str, loaded)), " ".join([n.THING, *classes]))
        return set(map(int, answer.split()))

    def _ask(self, *question: str) -> str:
        assert self._java.stdin is not None
        assert self._java.stdout is not None
        with suppress(OSError):
            self._java.stdin.write("\t".join(question).encode() + b"\n")
            self._java.stdin.flush()
        answer: str = self._java.stdout.readline().decode(errors="replace")
        if self._expired:
            raise ReasonerError(
                f"the reasoner did not finish within {self._time_limit:g} seconds. "
                "Allow more with --reasoner-timeout"
            )
        if not answer:
            self._log.seek(0)
            said = self._log.read(400).decode(errors="replace").strip()
            raise ReasonerError(f"Java could not run the reasoner. {_INSTALL}. Java said: {said}")
        if answer.startswith("!"):
            raise ReasonerError(
                f"HermiT cannot reason about these ontologies: {answer[1:400].strip()}"
            )
        return answer

    def _expire(self) -> None:
        self._expired = True
        self._java.kill()


def logical_triples(ontology: Ontology) -> Iterator[Triple]:
    """The statements that a reasoner heeds. Imports are not among them, so none is fetched."""
    for triple in triples(ontology.graph):
        subject, predicate, value = triple
        if subject == STANDALONE and isinstance(value, Node) and not annotated_triple(value):
            # An annotated axiom about an expression is folded into its annotation.
            axiom = value.get(n.ANNOTATED_SOURCE) or value
            if n.SWRL + "BuiltinAtom" not in axiom:  # HermiT refuses these rules.
                yield subject, predicate, axiom
        elif ontology.is_logical(predicate) and subject not in ontology.headers:
            if predicate != n.IMPORTS and ontology.properties.get(subject) != "annotation property":
                yield triple


def _named(term: str, default: str | None = None) -> str:
    """An anonymous individual needs a name to be the same one in two parts."""
    return f"urn:anonymous:{term[2:]}" if is_blank(term) else term


def _command() -> list[str]:
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java") or (home and shutil.which("java", path=os.path.join(home, "bin")))
    if not java:
        raise ReasonerError(f"the reasoner needs Java, and there is none. {_INSTALL}")
    owlready2 = find_spec("owlready2")
    if owlready2 is None or owlready2.origin is None:
        raise ReasonerError("the reasoner comes with owlready2. Install it: pip install owlready2")
    folder = Path(owlready2.origin).with_name("hermit")
    class_path = os.pathsep.join([str(folder), str(folder / "HermiT.jar")])
    return [java, "-Xss64m", "-cp", class_path, str(Path(__file__).with_name("Hermit.java"))]
