"""The positive tests of the W3C's RDF 1.1 syntax suites."""

import re
import tarfile
from functools import cache
from typing import NamedTuple

import pyoxigraph as ox

SUITES = {
    "rdf-xml": ox.RdfFormat.RDF_XML,
    "rdf-turtle": ox.RdfFormat.TURTLE,
    "rdf-trig": ox.RdfFormat.TRIG,
    "rdf-n-triples": ox.RdfFormat.N_TRIPLES,
    "rdf-n-quads": ox.RdfFormat.N_QUADS,
}
MANIFEST = "http://www.w3.org/2001/sw/DataAccess/tests/test-manifest#"
TYPE, CLASS = (
    "http://www.w3.org/1999/02/22-rdf-syntax-ns#type",
    "http://www.w3.org/2002/07/owl#Class",
)
CONCEPT = f"<urn:x:Concept> <{TYPE}> <{CLASS}> .\n"


class Case(NamedTuple):
    name: str
    base: str
    text: bytes
    triples: list[ox.Triple]
    """Those of the test's result. A test of syntax alone has none, and is judged by pyoxigraph."""

    def with_concept(self):
        """The same with one class more, since a target needs one. None if it has no place."""
        if not self.name.endswith(".rdf"):
            text = self.text + b"\n" + CONCEPT.encode()
        else:
            rdf = TYPE.removesuffix("type")
            element = (
                f'<rdf:Description xmlns:rdf="{rdf}" rdf:about="urn:x:Concept">'
                f'<rdf:type rdf:resource="{CLASS}"/></rdf:Description>'
            )
            text, count = re.subn(rb"(?=</(\w+:)?RDF>)", element.encode(), self.text)
            if not count:
                return None
        return self._replace(text=text)


@cache
def positive_cases(data, suite):
    with tarfile.open(data / "suites" / "w3c-rdf11.tar.gz") as archive:
        files = {
            f"https://w3c.github.io/rdf-tests/rdf/{member.name}": archive.extractfile(member).read()
            for member in archive
            if member.isfile() and f"/{suite}/" in member.name
        }
    manifest = next(iri for iri in files if iri.endswith("/manifest.ttl"))
    tests = {}
    for quad in ox.parse(files[manifest], ox.RdfFormat.TURTLE, base_iri=manifest):
        tests.setdefault(quad.subject, {})[quad.predicate.value] = quad.object.value
    cases = []
    for test in tests.values():
        if (action := test.get(MANIFEST + "action")) and "Negative" not in test[TYPE]:
            if result := test.get(MANIFEST + "result"):
                quads = ox.parse(files[result], ox.RdfFormat.N_QUADS)
            else:
                quads = ox.parse(files[action], SUITES[suite], base_iri=action)
            name = action.partition(f"/{suite}/")[2]
            cases.append(Case(name, action, files[action], [quad.triple for quad in quads]))
    return cases
