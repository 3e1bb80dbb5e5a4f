"""The OWL API, and so Protégé, finds no more fault with a result than with its inputs."""

import re
import subprocess
from collections import defaultdict
from functools import cache
from itertools import combinations, permutations
from pathlib import Path

import owlready2
import pytest
import rdflib

import atom_owl
from tests import owl_api
from tests.sketch import BASE, EXAMPLE, EXTENDED, ROOT, started

pytestmark = pytest.mark.xdist_group("owl-api")

CONFERENCE = ["cmt", "conference", "edas", "ekaw", "iasted"]
MERGES = [
    ("anatomy/mouse.owl", "anatomy/human.owl", "anatomy/reference.rdf"),
    ("anatomy/human.owl", "anatomy/mouse.owl", "anatomy/reference.rdf"),
    *(
        (f"conference/{a}.owl", f"conference/{b}.owl", f"conference/reference/{first}-{second}.rdf")
        for first, second in combinations(CONFERENCE, 2)
        for a, b in ((first, second), (second, first))
    ),
    *(
        (f"rich-owl/{a}.owl", f"rich-owl/{b}.owl", "")
        for a, b in permutations(["bfo", "gro", "ido", "vivo"], 2)
    ),
]


@pytest.fixture(scope="module")
def inspect(java, tmp_path_factory):
    if not owl_api.is_installed():
        pytest.skip("the OWL API is absent: install Debian's libowlapi-java")
    program, nowhere = (
        Path(__file__).with_name("Inspect.java"),
        tmp_path_factory.mktemp("imports") / "none",
    )
    command = [*owl_api.JAVA, "-cp", owl_api.class_path(), program, nowhere]
    with started(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as process:

        @cache
        def findings(path):
            print(path, file=process.stdin, flush=True)
            found = defaultdict(list)
            while (line := process.stdout.readline()) != "end\n":
                assert line, f"the OWL API could not load {path}"
                kind, _, text = line.rstrip("\n").partition("\t")
                # In Turtle, the OWL API takes any IRI with "genid" in it for a blank node.
                found[kind].append(re.sub(r"_:[\w-]+|Error\d+|<[^<>]*genid[^<>]*>", "_:", text))
            return found

        yield findings
        process.stdin.close()


def canonical(axiom, renamed=None):
    """An axiom's words, with the operands of each operator that takes a set in one order."""
    stack = [[]]
    for word in re.findall(r'"(?:[^"\\]|\\.)*"[^\s()]*|<[^>]*>|\w+\(|\)|[^\s()]+', axiom):
        if word.endswith("(") and word[0] != '"':
            stack.append([word])
        elif word == ")" and len(stack) > 1:
            operator, *operands = stack.pop()
            unordered = re.search(
                "Disjoint[CDO]|Equivalent|Union|Intersection|OneOf|Individuals|InverseObj", operator
            )
            stack[-1].append(
                (operator, *(sorted(set(operands), key=str) if unordered else operands))
            )
        else:
            stack[-1].append(f"<{renamed[word[1:-1]]}>" if word[1:-1] in (renamed or ()) else word)
    return tuple(stack[0])


def assert_clean_and_whole(inspect, source, target, result, path):
    result.write(path)
    merged, inputs = inspect(path), (inspect(source), inspect(target))
    renamed = {
        c.source: c.target for c in result.source_mapping if c.relation == "=" and not c.filter
    }
    renamed |= {c.iri: c.merged for c in result.report.source_concepts if c.fate == "replaced"}
    assert len(merged["unparsed"]) <= sum(len(found["unparsed"]) for found in inputs)
    assert len(merged["error"]) <= sum(len(found["error"]) for found in inputs)
    known = {canonical(v, renamed) for v in inputs[0]["violation"]} | set(
        map(canonical, inputs[1]["violation"])
    )
    assert [v for v in merged["violation"] if canonical(v) not in known] == []

    present = set(map(canonical, merged["axiom"]))
    # RDF cannot state an axiom both with annotations and without, so the first stands for both.
    present |= {(tuple(p for p in axiom[0] if p[0] != "Annotation("),) for axiom in present}
    parents = {f"<{c.iri}>": c.parents for c in result.report.concepts}
    refined = {
        f"SubClassOf(<{d.concept}> <{d.other}>)"
        for d in result.report.decisions
        if d.kind == "refined"
    }
    refined |= {f"SubClassOf({concept} owl:Thing)" for concept, above in parents.items() if above}
    assert [a for a in inputs[1]["axiom"] if canonical(a) not in present and a not in refined] == []

    omitted = set(map(canonical, inspect(path.with_suffix(".omitted.ttl"))["axiom"]))
    demoted = f"<{rdflib.SKOS.altLabel}>"

    def is_kept(axiom):
        forms = (axiom, re.sub(r"rdfs:label(?= <[^>]*> \")", demoted, axiom))
        return canonical(axiom) in omitted or any(
            canonical(form, renamed) in present for form in forms
        )

    assert [axiom for axiom in inputs[0]["axiom"] if not is_kept(axiom)] == []


@pytest.mark.parametrize(("source", "target", "alignment"), MERGES)
def test_public_merge_is_clean_and_whole(inspect, data, tmp_path, source, target, alignment):
    pair, cells = (data / source, data / target), data / alignment if alignment else None
    result = atom_owl.merge(*pair, cells)
    for name in ("xml.owl", "turtle.ttl"):
        assert_clean_and_whole(inspect, *pair, result, tmp_path / name)
    assert atom_owl.check(*pair, tmp_path / "xml.owl", cells)


@pytest.mark.parametrize("name", ["m.owl", "m.ttl", "m.nt", "m.owx", "m.ofn"])
def test_running_example_is_clean_in_each_syntax(inspect, tmp_path, name):
    result = atom_owl.merge(*EXAMPLE, [BASE, EXTENDED])
    assert_clean_and_whole(inspect, *EXAMPLE, result, tmp_path / name)
    assert inspect(tmp_path / name)["violation"] == []


@pytest.mark.parametrize("name", ["m.owl", "m.ttl", "m.nt"])
def test_every_kind_of_axiom_comes_through(inspect, tmp_path, name):
    source = ROOT / "fixtures" / "every-axiom.ttl"
    result = atom_owl.merge(source, EXAMPLE[1], [("Gadget", "Hardware")])
    assert_clean_and_whole(inspect, source, EXAMPLE[1], result, tmp_path / name)
    assert inspect(tmp_path / name)["unparsed"] == inspect(tmp_path / name)["error"] == []


def statements(graph):
    """Each triple, with a blank node as what is said of it, and xsd:string left unsaid."""

    def plain(term):
        if isinstance(term, rdflib.BNode):
            return frozenset((p, plain(o)) for p, o in graph.predicate_objects(term))
        is_string = isinstance(term, rdflib.Literal) and term.datatype == rdflib.XSD.string
        return rdflib.Literal(str(term)) if is_string else term

    return {tuple(map(plain, triple)) for triple in graph}


@pytest.mark.parametrize(("source", "target", "alignment"), MERGES[:1] + MERGES[2::4])
def test_result_loads_in_owlready2_and_rdflib(data, tmp_path, source, target, alignment):
    result = atom_owl.merge(
        data / source,
        data / target,
        data / alignment if alignment else None,
    )
    result.write(path := tmp_path / "merged.owl")
    # The target's text is kept, and may say a thing twice in spellings that rdflib holds apart.
    assert statements(rdflib.Graph().parse(path)) == statements(result.to_rdflib())
    # owlready2 would download the imports.
    path.write_text(re.sub("<owl:imports [^>]*>", "", path.read_text()))
    classes = {c.iri for c in owlready2.World().get_ontology(path.as_uri()).load().classes()}
    assert {c.iri for c in result.report.concepts if c.origin == "source"} <= classes
