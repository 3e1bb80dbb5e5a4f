"""Merges into published ontologies give short diffs, which the OWL API reads like a rewrite."""

from collections import Counter

import pytest

import atom_owl
from atom_owl.serializers.ontologies import Content, serialize
from tests.verify.test_owl_api import inspect  # noqa: F401

pytestmark = [pytest.mark.exhaustive, pytest.mark.xdist_group("owl-api")]


@pytest.mark.parametrize(
    ("source", "target"),
    [
        ("published/foaf.nq", "published/schemaorg.ttl"),
        ("published/UAT.rdf", "published/physh.ttl"),
        ("published/ssn/ssn.ttl", "published/saref3.owl"),
        ("rich-owl/bfo.owl", "published/cco/cco-modules/TimeOntology.ttl"),
    ],
)
def test_published_target_keeps_its_lines(inspect, data, tmp_path, source, target):  # noqa: F811
    result = atom_owl.merge(data / source, data / target, match=True, reasoner=None)
    old, outcome = data / target, result._outcome
    edited, rewritten = tmp_path / old.name, tmp_path / f"rewritten{old.suffix}"
    result.write(edited)
    before, after = (Counter(path.read_bytes().splitlines()) for path in (old, edited))
    assert (before - after).total() <= before.total() / 100

    syntax = "turtle" if old.suffix == ".ttl" else "rdfxml"
    whole = serialize(Content(outcome.own_graph, outcome.prefixes, pytest.fail), syntax)
    rewritten.write_text("".join(whole), "utf-8")
    found, expected = inspect(edited), inspect(rewritten)
    assert {kind: len(found[kind]) for kind in found} == {k: len(expected[k]) for k in expected}
