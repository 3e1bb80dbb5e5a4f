"""Two inputs in OWL 2 DL give a result in OWL 2 DL, and `check` can tell."""

import pytest

import atom_owl
from tests.sketch import S, T, cells, file, holds, merge, turtle

ROLES = "A | " + "".join(f":{name} a owl:ObjectProperty . " for name in "pqrs")
FUSED = "A=A p=p q=q"
RESTRICTED = ":A rdfs:subClassOf [ a owl:Restriction ; owl:onProperty {} ; {} ] .".format
ONE = 'owl:maxCardinality "1"^^xsd:nonNegativeInteger'
DEFINED = """<urn:d> a rdfs:Datatype ; owl:equivalentClass [ a rdfs:Datatype ;
    owl:onDatatype xsd:integer ; owl:withRestrictions ( [ xsd:minInclusive {} ] ) ] .""".format


def reasons(result):
    return [omission.reason for omission in result.report.omissions]


@pytest.mark.parametrize(
    ("source", "target", "reason"),
    [
        (":p owl:propertyChainAxiom (:q :r) .", ":q owl:propertyChainAxiom (:p :r) .", "chain"),
        (":p owl:propertyChainAxiom (:r :q :s) .", ":p rdfs:subPropertyOf :q .", "chain"),
        (":p owl:inverseOf :q .", ":p owl:propertyChainAxiom (:q :r) .", "chain"),
        (":p owl:propertyChainAxiom (:r :s) .", ":p a owl:FunctionalProperty .", "make composite"),
        (
            ":r a owl:TransitiveProperty ; rdfs:subPropertyOf [ owl:inverseOf :p ] .",
            ":p rdfs:subPropertyOf :q . " + RESTRICTED(":q", "owl:hasSelf true"),
            "make composite",
        ),
        (
            RESTRICTED("[ owl:inverseOf :p ]", ONE),
            ":p a owl:TransitiveProperty .",
            "needs a simple",
        ),
        (
            "[ a owl:AllDisjointProperties ; owl:members (:q :r :s) ] .",
            ":p a owl:TransitiveProperty ; owl:inverseOf :q .",
            "needs a simple",
        ),
        (DEFINED(1), DEFINED(2), "definition of this datatype stands"),
    ],
)
def test_the_source_gives_way(source, target, reason):
    [given] = reasons(merge(ROLES + source, ROLES + target, FUSED))
    assert reason in given


@pytest.mark.parametrize(
    ("source", "target"),
    [
        (":p owl:propertyChainAxiom (:p :q) .", ":p owl:propertyChainAxiom (:q :p), (:p :p) ."),
        (":p owl:propertyChainAxiom (:q :r) .", ":q rdfs:subPropertyOf :p ."),
        (":r a owl:TransitiveProperty , owl:FunctionalProperty .", ""),
        (DEFINED(1), DEFINED(1)),
    ],
)
def test_what_breaks_no_rule_anew_stays(source, target):
    assert reasons(merge(ROLES + source, ROLES + target, FUSED, reasoner=None)) == []


def test_a_union_whose_operands_fuse_is_omitted():
    source = f"B C {ROLES} :p rdfs:domain [ a owl:Class ; owl:unionOf (:B :C) ] ."
    assert "operands fuse" in reasons(merge(source, "A", "B=A C=A"))[0]


def test_a_datatype_gives_way_to_a_class_with_all_that_uses_it():
    source = f"""A | {DEFINED(1)} :d a owl:DatatypeProperty ; rdfs:range :E .
        :E a rdfs:Datatype ; owl:equivalentClass <urn:d> . :i a :A ; :d "1"^^<urn:d> ."""
    result = merge(source, "A | <urn:d> a owl:Class .", "A=A")
    assert not holds(
        result, "{ ?d a rdfs:Datatype } UNION { ?p rdfs:range ?r } UNION { ?i s:d ?v }"
    )
    assert holds(result, "s:d a owl:DatatypeProperty . s:i a t:A")
    assert result.report.holds


@pytest.mark.parametrize("below", ["", ":X a owl:Class ; rdfs:subClassOf <urn:d> ."])
def test_a_class_gives_way_to_a_datatype(below):
    source = f"A | <urn:d> a owl:Class ; rdfs:subClassOf :A . {below}"
    result = merge(source, f"A | {DEFINED(1)}", "A=A")
    assert not holds(result, "{ <urn:d> a owl:Class } UNION { ?x rdfs:subClassOf <urn:d> }")
    assert holds(result, "s:X rdfs:subClassOf t:A") == bool(below)
    assert result.report.holds


@pytest.mark.parametrize(
    ("use", "kind"),
    [
        (RESTRICTED(":u", "owl:someValuesFrom :A"), "owl:ObjectProperty"),
        (RESTRICTED(":u", "owl:allValuesFrom xsd:string"), "owl:DatatypeProperty"),
        (RESTRICTED(":u", 'owl:hasValue "x"'), "owl:DatatypeProperty"),
        (RESTRICTED(":u", ONE) + " :u rdfs:range :A .", "owl:ObjectProperty"),
        (":p rdfs:subPropertyOf :u .", "owl:ObjectProperty"),
        (RESTRICTED(":u", ONE), None),
        (RESTRICTED(":u", "owl:someValuesFrom :A") + ' :A :u "a note" .', None),
    ],
)
def test_an_undeclared_property_is_named_and_declared_by_its_use(use, kind):
    result = merge(ROLES + use, "A", "A=A", reasoner=None)
    assert [f"<{S}u>" in warning for warning in result.report.warnings] == [True]
    assert holds(result, f"s:u a {kind or '?any'}") == bool(kind)


@pytest.mark.parametrize(
    ("edit", "fault"),
    [
        ("", None),
        ("t:p a owl:TransitiveProperty , owl:AsymmetricProperty .", f"<{T}p> is transitive"),
        ("t:p owl:propertyChainAxiom (t:r t:p t:r) .", "leads back to itself"),
        ("t:A a rdfs:Datatype .", f"<{T}A> is both"),
        ("t:p a owl:AnnotationProperty .", f"<{T}p> is both"),
        (DEFINED(1) + DEFINED(2), "defined twice"),
        ("owl:topDataProperty rdfs:domain [ owl:complementOf t:A ] .", "topDataProperty"),
        ("_:a t:p _:b . _:b t:r _:a .", "anonymous individual"),
    ],
)
def test_check_finds_what_only_the_result_breaks(tmp_path, edit, fault):
    source, target = ROLES + ":q owl:propertyChainAxiom (:r :q :r) .", ROLES
    merge(source, target, FUSED, reasoner=None).write(path := tmp_path / "m.ttl")
    path.write_text(path.read_text() + turtle(f"| {edit}"))
    inputs = file(turtle(source)), file(turtle(target, T))
    found = atom_owl.check(*inputs, path, cells(FUSED), reasoner=None).verdicts[-1]
    assert found.name == "Valid"
    assert [fault in violation for violation in found.violations] == [True] * bool(fault)
