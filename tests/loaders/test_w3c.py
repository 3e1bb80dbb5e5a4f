"""Every positive test of the W3C's syntax suites comes through a merge unchanged."""

import re

import pyoxigraph as ox
import pytest

import atom_owl
from tests.sketch import file
from tests.w3c import CONCEPT, SUITES, positive_cases

COUNTS = {
    "rdf-xml": 126,
    "rdf-turtle": 219,
    "rdf-trig": 241,
    "rdf-n-triples": 41,
    "rdf-n-quads": 53,
}
EQUIVALENT = {
    "rdf-xml": {"rdfms-seq-representation/test002.rdf"},
    "rdf-trig": {
        f"{name}.trig"
        for name in (
            *("collection_subject", "collection_object", "nested_collection", "first", "last"),
            *("trig-subm-08", "trig-subm-10"),
        )
    },
}
"""A list or an OWL expression is a value. So two equal ones in one place become one, as when two
graphs of these TriG files say the same, and one that is used in two places is written twice."""


def canonical(triples):
    """With the line ends in literals made alike, since a file's are."""

    def value(term):
        if isinstance(term, ox.Literal) and "\r" in term.value:
            text = term.value.replace("\r\n", "\n").replace("\r", "\n")
            return ox.Literal(text, language=term.language, datatype=term.datatype)
        return term

    dataset = ox.Dataset(ox.Quad(t.subject, t.predicate, value(t.object)) for t in triples)
    dataset.canonicalize(ox.CanonicalizationAlgorithm.UNSTABLE)
    return sorted(map(str, dataset))


def unlabelled(lines):
    return {re.sub(r"_:\w+", "_:", line) for line in lines}


def merged(case):
    """The triples of a merge with one class. The case is the target, if it can take a class."""
    target = case.with_concept()
    inputs = [file(CONCEPT), file((target or case).text, case.name)]
    result = atom_owl.merge(*inputs[:: 1 if target else -1], base=case.base, reasoner=None)
    return [quad.triple for quad in result.to_pyoxigraph(ox.Dataset())]


@pytest.mark.parametrize("suite", SUITES)
def test_positive_case_is_merged_unchanged(data, suite):
    cases, changed = positive_cases(data, suite), set()
    [concept] = ox.parse(CONCEPT, ox.RdfFormat.N_TRIPLES)
    assert len(cases) == COUNTS[suite]
    for case in cases:
        found, expected = canonical(merged(case)), canonical([*case.triples, concept.triple])
        assert unlabelled(found) == unlabelled(expected), case.name
        changed.update([case.name] * (found != expected))
    assert changed == EQUIVALENT.get(suite, set())
