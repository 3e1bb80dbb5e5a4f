"""Files with both classes and SKOS concepts."""

import pytest

import atom_owl
from tests.sketch import S, T, cells, drawn, file, holds, shape, turtle

ONE_SCHEME = ":codes a skos:ConceptScheme ."


def mixed(classes, concepts, namespace):
    return turtle(classes, namespace) + turtle(concepts, namespace, skos=True)


@pytest.fixture
def merge(merge_texts):
    def run(source, target, alignment="", **options):
        return merge_texts(mixed(*source, S), mixed(*target, T), cells(alignment), **options)

    return run


@pytest.mark.parametrize("codes", ["open", "open paid sent lost void"])
def test_classes_stay_classes_however_long_the_code_list(merge, codes):
    source = "Rush<Order Van | :Van owl:disjointWith :Order . :o1 a :Rush ."
    result = merge((source, ""), ("Order", f"{codes} | {ONE_SCHEME}"), "Order=Order")
    assert holds(result, "s:Rush rdfs:subClassOf t:Order . s:Van owl:disjointWith t:Order")
    assert not holds(result, "{ s:Rush a skos:Concept } UNION { s:Van skos:inScheme ?s }")


def test_each_merges_by_its_own_rules_in_one_run(merge):
    source = (
        "Rush<Order | :Order rdfs:label 'purchase' .",
        "late<open | :open skos:prefLabel 'new' .",
    )
    target = (
        "Order | :Order rdfs:label 'order' .",
        f"open<any | {ONE_SCHEME} :any skos:narrower :open . :open skos:prefLabel 'open' ;"
        "skos:hiddenLabel 'new' .",
    )
    result = merge(source, target, "Order=Order open=open")
    assert shape(result) == drawn("Rush<Order late<open<any")
    assert holds(result, "t:Order skos:altLabel 'purchase' . s:Rush rdfs:subClassOf t:Order")
    assert holds(result, "t:open skos:narrower s:late . s:late skos:inScheme t:codes")
    assert not holds(result, "t:open skos:altLabel|rdfs:label|rdfs:subClassOf ?o")


def test_thesaurus_joins_the_code_list(merge):
    result = merge(("", "late<open"), ("A B C", "open"), "open=open")
    assert holds(result, "s:late a skos:Concept ; skos:broader t:open")


def test_code_list_comes_into_a_pure_ontology_as_it_is(merge):
    codes = f"late<open void | {ONE_SCHEME} :open skos:topConceptOf :codes ."
    result = merge(("Rush<Order", codes), ("Order", ""), "Order=Order")
    assert holds(result, "s:late skos:broader s:open . s:open skos:topConceptOf s:codes")
    assert holds(result, "s:codes a skos:ConceptScheme . s:Rush rdfs:subClassOf t:Order")
    assert not holds(result, "s:late a owl:Class")


def test_classes_come_into_a_pure_thesaurus_as_they_are(merge):
    result = merge(("Rush<Order", "late<open"), ("", f"open | {ONE_SCHEME}"), "open=open")
    assert holds(result, "s:Rush rdfs:subClassOf s:Order . s:late skos:inScheme t:codes")
    assert not holds(result, "s:Order skos:inScheme|skos:topConceptOf ?s")


@pytest.mark.parametrize("relation", "=<>")
def test_class_never_joins_a_concept(merge, relation):
    result = merge(("Sub<Open A", ""), ("A", "open"), f"A=A Open{relation}open")
    assert shape(result) == drawn("Sub<Open A open")
    assert "would join a class and a SKOS concept" in result.report.warnings[0]


def test_iri_that_is_a_concept_in_the_target_stays_one(merge):
    result = merge(("A | :B rdfs:subClassOf t:open .", ""), ("A", "open<any"), "A=A")
    assert shape(result) == drawn("A B open<any")


def test_individual_fuses_into_a_code(merge):
    source = "Status | :new a :Status . :o1 :status :new ."
    assert holds(merge((source, ""), ("A", "open"), "new=open"), "s:o1 s:status t:open")


def test_root_gathers_only_its_own_kind(merge):
    result = merge(("B", "late"), ("A", "open"), root=T + "Root")
    assert shape(result) == drawn("A<Root B<Root late open")


def test_class_related_to_its_superclass_is_no_business_of_skos(merge):
    result = merge(("C<B<A", ""), ("C<A | :C skos:related :A .", "open"), "A=A C=C")
    assert shape(result) == drawn("C<B<A open")


@pytest.mark.parametrize("classes", ["", "Band"])
def test_instance_of_a_kind_of_concept_is_a_concept(merge, classes):
    source = f"""{classes} | :Style rdfs:subClassOf :Genre . :Genre rdfs:subClassOf skos:Concept .
        :jazz a :Genre . :opera a :Style . :bebop a :Style ; skos:broader :jazz ."""
    result = merge((source, ""), ("", f"jazz | {ONE_SCHEME}"), "jazz=jazz")
    assert holds(result, "s:bebop a s:Style, skos:Concept ; skos:broader t:jazz")
    assert holds(result, "s:opera skos:topConceptOf t:codes")


@pytest.mark.parametrize(
    "declared",
    [
        "skos:Concept a owl:Class .",
        ":Genre rdfs:subClassOf skos:Concept .",
        "<http://xmlns.com/foaf/0.1/Agent> a owl:Class .",
    ],
)
def test_thesaurus_with_helper_classes_is_still_pure(merge, declared):
    result = merge((f"| {declared}", "B<A"), ("A", ""), "A=A")
    assert holds(result, "s:B rdfs:subClassOf t:A")


def test_catalog_joins_what_the_target_has_most_of():
    catalog, target = file("Tools\nTools > Saws\n", "a.txt"), mixed("Shop", "tools toys", T)
    result = atom_owl.merge(catalog, file(target), [("Tools", "=", T + "tools")])
    assert holds(result, "?saws skos:prefLabel 'Saws' ; skos:broader t:tools")


@pytest.mark.parametrize(
    ("name", "text"),
    [("t.csv", "id,parent,name\n1,,A\n"), ("t.obo", "ontology: t\n\n[Term]\nid: T:1\nname: A\n")],
)
@pytest.mark.parametrize("classes", ["B<A", "B<A C D"])
def test_formats_without_skos_take_a_mixed_source(tmp_path, name, text, classes):
    (target := tmp_path / name).write_text(text)
    (source := tmp_path / "s.ttl").write_text(mixed(classes, "late<open void", S))
    merged, alignment = tmp_path / "out" / name, [(S + "A", "=", "A")]
    atom_owl.merge(source, target, alignment).write(merged)
    assert "late" in merged.read_text()
    assert [
        v for v in atom_owl.check(source, target, merged, alignment).verdicts if not v.holds
    ] == []


@pytest.mark.parametrize("target", [("A", ""), ("", f"open | {ONE_SCHEME}")])
def test_mixed_result_can_be_checked_as_a_catalog(tmp_path, target):
    inputs, merged = [tmp_path / "s.ttl", tmp_path / "t.ttl"], tmp_path / "out" / "merged.csv"
    inputs[0].write_text(mixed("C<B", f"late<sent | {ONE_SCHEME}", S))
    inputs[1].write_text(mixed(*target, T))
    atom_owl.merge(*inputs).write(merged)
    assert [v for v in atom_owl.check(*inputs, merged).verdicts if not v.holds] == []


def test_thesaurus_that_is_aligned_only_to_classes_becomes_classes(merge):
    result = merge(("", "Rush<Order"), ("Order Shop", f"open | {ONE_SCHEME}"), "Order=Order")
    assert holds(result, "s:Rush a owl:Class ; rdfs:subClassOf t:Order . t:open a skos:Concept")


def test_ontology_that_is_aligned_only_to_codes_becomes_concepts(merge):
    result = merge(("late<open", ""), ("Order", f"open paid | {ONE_SCHEME}"), "open=open")
    assert holds(result, "s:late skos:broader t:open . t:Order a owl:Class")


def test_thesaurus_that_is_aligned_to_a_code_stays_one(merge):
    target = ("Order Shop", f"open | {ONE_SCHEME}")
    result = merge(("", "late<open Order"), target, "Order=Order open=open")
    assert holds(result, "s:late skos:broader t:open . s:Order a skos:Concept")


@pytest.mark.parametrize(
    ("target", "branch", "edge"),
    [
        (("A", ""), "open", "s:late skos:broader s:open"),
        (("", "a"), "B", "s:C rdfs:subClassOf s:B"),
    ],
)
def test_branch_of_a_mixed_source_keeps_its_vocabulary(merge, target, branch, edge):
    assert holds(merge(("C<B", "late<open"), target, branch=[S + branch]), edge)
