"""SHACL shapes, judged by pySHACL."""

import pyshacl
import pytest
import rdflib
from rdflib import SH

import atom_owl
from tests.sketch import S, T, cells, drawn, file, holds, name, shape, turtle

SHACL = f"@prefix sh: <{SH}> ."
DECLARED = f"sh:declare [ sh:prefix 'my' ; sh:namespace '{S}'^^xsd:anyURI ]"
TOTAL = ":total a owl:DatatypeProperty ."
ORDERS = ":good a :Order ; :total 5 . :bad a :Rush ; :total -5 . :empty a :Order ."


@pytest.fixture
def merge(merge_texts):
    def run(source, target, alignment, **options):
        texts = SHACL + turtle(source), SHACL + turtle(target, T)
        return merge_texts(*texts, cells(alignment), **options)

    return run


def graph(sketch):
    return rdflib.Graph().parse(data=SHACL + turtle(sketch))


def violations(data, shapes):
    _, report, _ = pyshacl.validate(data + shapes, shacl_graph=shapes, advanced=True)
    return sorted(
        (name(report.value(result, SH.focusNode)), name(component))
        for result, component in report.subject_objects(SH.sourceConstraintComponent)
    )


def assert_same_violations(source, result, data, folder):
    (old := folder / "old.ttl").write_text(SHACL + turtle(f"| {data}"))
    atom_owl.migrate(old, mapping=result.source_mapping, output=folder / "new.ttl")
    before = violations(rdflib.Graph().parse(old), graph(source))
    assert before
    assert violations(rdflib.Graph().parse(folder / "new.ttl"), result.to_rdflib()) == before


def query(text, prefixes="sh:prefixes :onto ;"):
    return f'sh:sparql [ {prefixes} sh:select """{text}""" ]'


NEGATIVE = "SELECT $this WHERE { $this my:total ?v . FILTER (?v < 0) }"


@pytest.mark.parametrize(
    "constraint",
    [
        "sh:property [ sh:path :total ; sh:minCount 1 ; sh:minInclusive 0 ]",
        "sh:or ([ sh:class :Rush ] [ sh:path [ sh:alternativePath (:total :x) ] ; sh:minCount 1 ])",
        query(NEGATIVE),
        query(NEGATIVE, "sh:prefixes :importer ;"),
        query(
            f"PREFIX : <{S}> SELECT $this {{ $this a/<{rdflib.RDFS}subClassOf> :Order;:total ?v.}}"
        ),
        query(
            f"SELECT $this {{ $this <{S}total> ?v # my:total isn't\n FILTER(?v<0 && 'my:x'!='') }}"
        ),
    ],
)
def test_shape_follows_fused_entities(merge, tmp_path, constraint):
    source = f"""Rush<Order | {TOTAL} :onto a owl:Ontology ; {DECLARED} .
        :importer a owl:Ontology ; owl:imports :onto .
        :Shape a sh:NodeShape ; sh:targetClass :Order ; {constraint} ."""
    result = merge(source, f"Order | {TOTAL}", "Order=Order total=total")
    assert_same_violations(source, result, ORDERS, tmp_path)
    assert not [warning for warning in result.report.warnings if "shape" in warning]


@pytest.mark.parametrize(
    "text", [f"STR(?p) = '{S}total'", f"STRSTARTS(STR(?p), '{S}')", "?p = x:total"]
)
def test_query_that_cannot_be_rewritten_is_named(merge, text):
    constraint = query(f"SELECT $this WHERE {{ $this ?p ?v FILTER({text}) }}", "")
    source = f"Order | {TOTAL} :Shape sh:targetClass :Order ; {constraint} ."
    (warning,) = merge(source, f"Order | {TOTAL}", "Order=Order total=total").report.warnings
    assert warning.startswith(f"the shape <{S}Shape> has a query that may refer to <{S}")


@pytest.mark.parametrize(
    "reference",
    [
        ":p a rdf:Property ; <https://schema.org/domainIncludes> :Kept .",
        ":p <http://purl.org/dc/dcam/rangeIncludes> :Kept .",
        ":p a owl:ObjectProperty ; :expects :Kept .",
        ":Shape sh:targetClass :Kept .",
        "[] sh:targetNode :x ; sh:property [ sh:path :p ; sh:or ( [ sh:class :Kept ] ) ] .",
        ":Shape sh:targetNode :x ; sh:in ( :Kept ) .",
        ":Kept a sh:NodeShape ; sh:closed true .",
        f":Shape {query(f'SELECT $this {{ $this a <{S}Kept> }}', '')} .",
    ],
)
def test_class_that_a_property_or_a_shape_refers_to_is_kept(merge, reference):
    result = merge(f"A<Kept B<Gone | {reference}", "A<Top B<Top", "A=A B=B")
    assert shape(result) == drawn("A<Top B<Top Kept")


def test_shape_whose_class_has_lost_a_subclass_is_named(merge, tmp_path):
    source = (
        "Pump<Kept | :Shape sh:targetClass :Kept ; sh:property [ sh:path :due ; sh:minCount 1 ] ."
    )
    result = merge(source, "Pump<Top", "Pump=Pump")
    assert_same_violations(source, result, ":k a :Kept .", tmp_path)
    assert [o.axiom for o in result.report.omissions] == ["s:Pump rdfs:subClassOf s:Kept"]
    assert f"the shape <{S}Shape> refers to <{S}Kept>" in result.report.warnings[0]


def test_shape_of_both_inputs_stays_well_formed(merge):
    closed = "A | :A a sh:NodeShape ; sh:closed true ; sh:ignoredProperties ( rdf:type :{} ) ."
    result = merge(closed.format("p"), closed.format("q"), "A=A")
    assert violations(graph("| :x a t:A ; t:q 1 . :y a t:A ; :z 1 ."), result.to_rdflib()) == [
        ("y", "ClosedConstraintComponent")
    ]
    assert "the target's stands" in result.report.omissions[0].reason


def test_shapes_alone_follow_an_alignment(merge, tmp_path):
    source = f"| :onto {DECLARED} . :Shape sh:targetClass :Order ; {query(NEGATIVE)} ."
    result = merge(source, f"Order | {TOTAL}", "Order=Order total=total")
    assert_same_violations(source, result, ":bad a :Order ; :total -5 .", tmp_path)


def test_query_with_no_prefixes_is_given_those_of_the_header(merge):
    text = NEGATIVE.replace("my:total", "my:total|my:sum")
    source = f"""Order | {TOTAL} :onto a owl:Ontology ; {DECLARED} .
        :Shape sh:targetClass :Order ; {query(text, "")} ."""
    result = merge(source, f"Order | {TOTAL}", "Order=Order total=total")
    data = graph("| :a a t:Order ; t:total -1 . :b a t:Order ; :sum -1 .")
    assert [node for node, _ in violations(data, result.to_rdflib())] == ["a", "b"]


def test_hierarchy_only_leaves_shapes_out(merge):
    source = "B<A | :Shape a sh:NodeShape ; sh:targetClass :B ; sh:property [ sh:path :p ] ."
    result = merge(source, "A", "A=A", hierarchy_only=True)
    assert not holds(result, f"?s ?p ?o FILTER(STRSTARTS(STR(?p), '{SH}'))")


def test_shapes_in_a_later_source_follow_the_first(tmp_path):
    first = f"Rush<Order | {TOTAL}"
    shapes = f"| :onto {DECLARED} . :Shape sh:targetClass :Order ; {query(NEGATIVE)} ."
    sources = [file(SHACL + turtle(part)) for part in (first, shapes)]
    target = file(turtle(f"Order | {TOTAL}", T))
    result = atom_owl.merge(sources, target, cells("Order=Order total=total"))
    assert_same_violations(first + shapes[1:], result, ORDERS, tmp_path)
