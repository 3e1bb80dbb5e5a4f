"""An edited text has the graph that a full rewrite has, whatever the text and the change."""

import random
import re

import pytest
import rdflib

from atom_owl.loaders.ontologies import load_ontology
from atom_owl.model.options import Options
from atom_owl.rdf import names as n
from atom_owl.rdf.anonymous import blanks
from atom_owl.rdf.graph import difference, draft_of, move, triples, union
from atom_owl.rdf.prefixes import combine
from atom_owl.rdf.terms import is_iri, literal
from atom_owl.serializers.ontologies import Content, serialize
from tests.sketch import DATA, ROOT, file
from tests.w3c import positive_cases

NAMES = {"turtle": "t.ttl", "rdfxml": "t.rdf", "ntriples": "t.nt"}
FOREIGN = load_ontology(ROOT / "fixtures" / "every-axiom.ttl", Options())
TEXTS = [
    literal('a "b" <c> & \\ #d\n\té\U0001f989 .'),
    literal("x", "de"),
    literal("1", None, n.XSD + "int"),
]
PUBLIC = [
    pytest.param(
        path,
        id=str(path.relative_to(DATA)),
        marks=[pytest.mark.exhaustive] * (path.stat().st_size > 100_000),
    )
    for path in sorted(DATA.rglob("*"))
    if path.suffix in (".owl", ".rdf", ".ttl", ".nt", ".xml") and "catalog" not in path.name
    if not re.search(rb"<(\w+:)?Alignment[\s>]", path.read_bytes()[:5000])
]


def changed(graph, rng, removing):
    """What a merge may do to a graph, and more: any plain statement may move or go."""
    named = [subject for subject in graph if is_iri(subject)]

    def some(items):
        return rng.sample(items, min(len(items), 12))

    plain = [
        t for t in triples(graph) if is_iri(t[0]) and not any(blanks(t)) and t[2][0] not in "[("
    ]
    if removing:
        graph = move(graph, {(s, p, o): (s, p, "urn:x:new") for s, p, o in some(plain)})
        graph = difference(graph, draft_of(some(plain)))
    values = [*TEXTS, *some(named), "http://new.example/a&b"]
    predicates = [
        n.LABEL,
        n.SUBCLASS_OF,
        n.TYPE,
        "http://new.example/p",
        *(t[1] for t in some(plain)),
    ]
    more = [(s, rng.choice(predicates), rng.choice(values)) for s in some(named) for _ in range(3)]
    more += [(s + "2", p, o) for s, p, o in some(plain)]
    return union(union(graph, draft_of(more)), FOREIGN.graph)


def written(target, graph, syntax, notes=None):
    prefixes = combine([target.provenance.prefixes, FOREIGN.provenance.prefixes])
    content = Content(graph, prefixes, pytest.fail)
    if notes is not None:
        content = content._replace(target=target, note=notes.append)
    return b"".join(c.encode() if isinstance(c, str) else c for c in serialize(content, syntax))


def read(text, name):
    return load_ontology(file(text, name), Options()).provenance.layout.graph


def check(target, text, seed):
    """Gives the reasons for which the target was rewritten whole."""
    original, notes = target.provenance.layout, []
    name = NAMES[original.syntax]
    for removing in (False, True):
        graph = changed(original.graph, random.Random(seed), removing)
        edited = written(target, graph, original.syntax, notes)
        assert read(edited, name) == read(written(target, graph, original.syntax), name)
        if not notes and not removing:
            rest = iter(re.findall(rb"\w+", edited))
            assert all(word in rest for word in re.findall(rb"\w+", text))
    return notes


@pytest.mark.parametrize("path", PUBLIC or [None])
def test_public_file_is_edited_to_the_graph_of_a_rewrite(data, path):
    assert check(load_ontology(path, Options()), path.read_bytes(), path.name) == []


@pytest.mark.parametrize("syntax", ["turtle", "rdfxml", "ntriples"])
@pytest.mark.parametrize("name", ["conference/ekaw.owl", "rich-owl/bfo.owl"])
@pytest.mark.parametrize("writer", ["ours", "rdflib"])
def test_public_file_in_another_syntax_is_edited_likewise(data, name, syntax, writer):
    if writer == "ours":
        ontology = load_ontology(data / name, Options())
        text = written(ontology, ontology.graph, syntax)
    else:
        format_ = {"turtle": "turtle", "rdfxml": "xml", "ntriples": "nt"}[syntax]
        text = rdflib.Graph().parse(data / name).serialize(format=format_, encoding="utf-8")
    assert check(load_ontology(file(text, NAMES[syntax]), Options()), text, name) == []


@pytest.mark.parametrize("suite", ["rdf-xml", "rdf-turtle", "rdf-n-triples"])
def test_w3c_case_is_edited_likewise_or_rewritten(data, suite):
    cases = list(filter(None, (case.with_concept() for case in positive_cases(data, suite))))
    notes = [
        check(load_ontology(file(text, name), Options(base=base)), text, name)
        for name, base, text, _ in cases
    ]
    assert notes.count([]) > 0.8 * len(cases)
