"""What protection holds back, and what it lets in."""

import pyshacl
import pytest
from rdflib import Graph

import atom_owl
from tests import sketch
from tests.sketch import S, T, cells, drawn, file, holds, name, run, shape, turtle

SOME = "[ a owl:Restriction ; owl:onProperty {} ; owl:someValuesFrom {} ]".format
BOTH = "[ a owl:Class ; owl:intersectionOf ( {} {} ) ]".format
P = ":p a owl:ObjectProperty ."
SH = "@prefix sh: <http://www.w3.org/ns/shacl#> ."
DCT = "@prefix dct: <http://purl.org/dc/terms/> ."


def merge(*arguments, **options):
    result = sketch.merge(*arguments, protect_target=True, **options)
    assert result.report.protection.holds
    assert result.report.holds
    return result


def thesauri(source, target, alignment, **options):
    files = file(turtle(source, skos=True)), file(turtle(target, T, skos=True))
    return atom_owl.merge(*files, cells(alignment), protect_target=True, **options)


def suggested(result):
    return sorted(suggestion.statement for suggestion in result.report.suggestions)


def allow(used, subject="", value=""):
    entry = {"subject": subject, "property": used, "object": value}
    return {key: text for key, text in entry.items() if text}


def test_protection_follows_match_and_the_default_strategy():
    def is_on(**options):
        return sketch.merge("A", "A", **options).report.protection is not None

    assert [is_on(match=True), is_on(protect_target=True)] == [True, True]
    assert not is_on()
    assert not is_on(match=True, protect_target=False)
    assert not is_on(match=True, strategy="full")


@pytest.mark.parametrize("strategy", ["paper", "full"])
def test_a_strategy_that_cannot_protect_is_refused(strategy):
    with pytest.raises(atom_owl.InputError, match="cannot protect the target"):
        sketch.merge("A", "A", protect_target=True, strategy=strategy)


def test_a_target_concept_gains_no_target_ancestor():
    inputs = "Leaf<B<Other<A", "Leaf<B<A Other<A", "A=A B=B Other=Other Leaf=Leaf"
    assert shape(sketch.merge(*inputs))["B"] == {"Other"}
    result = merge(*inputs)
    assert shape(result) == drawn(inputs[1])
    [suggestion] = result.report.suggestions
    assert suggestion.implies == "B and the 1 concept below it would be under Other."
    assert holds(result.omitted_graph(), "s:B rdfs:subClassOf s:Other")


def test_a_suggestion_names_the_least_sure_correspondence_behind_it():
    alignment = [*cells("A=A B=B"), (S + "M", "=", T + "Cell", 0.48)]
    [suggestion] = merge("B<New<M<A", "B<A Cell<A", alignment).report.suggestions
    assert (suggestion.source, suggestion.target, suggestion.confidence) == (
        S + "M",
        T + "Cell",
        0.48,
    )


def test_a_top_level_concept_stays_one():
    result = merge("Leaf<A<New", "B<A", "A=A")
    assert shape(result) == drawn("B<A Leaf<A")
    assert suggested(result) == ["A SubClassOf New"]


def test_an_is_a_correspondence_cannot_move_a_target_concept():
    result = merge("A", "A B", "A=A A<B")
    assert shape(result) == drawn("A B")
    assert suggested(result) == ["A SubClassOf B"]


def test_a_harmless_refinement_stays_beside_a_harmful_one():
    result = merge("C<X<A C<Y<Z<B", "C<A C<B Z<B", "A=A B=B C=C Z=Z")
    assert shape(result)["C"] == {"X", "B"}


@pytest.mark.parametrize(
    "logic",
    [
        f":X rdfs:subClassOf {SOME(':p', ':A')} .",
        f":X owl:equivalentClass {SOME(':p', ':A')} .",
        ":X owl:disjointWith :D .",
        f"{SH} :Shape sh:targetClass :X ; sh:property [ sh:path :p ; sh:minCount 1 ] .",
    ],
)
def test_a_new_concept_keeps_its_logic_and_hands_none_down(logic):
    result = merge(f"B<X<A New<X D | {P} {logic}", f"B<A D | {P}", "A=A B=B D=D p=p")
    assert shape(result)["B"] == {"A"}
    assert "B SubClassOf X" in suggested(result)
    assert not any(
        name(omission.subject) == "X"
        for omission in result.report.omissions
        if "quiv" not in omission.axiom
    )


@pytest.mark.parametrize(
    ("trait", "parent"), [("TransitiveProperty", "X"), ("ObjectProperty", "A")]
)
def test_a_part_of_a_part_is_a_part_if_the_target_says_so(trait, parent):
    source = f"B<X<A Head | {P} :X rdfs:subClassOf {SOME(':p', ':Head')} ."
    target = f"""B<A Eye<Organ Head | {P} :p a owl:{trait} .
        :B rdfs:subClassOf {SOME(":p", ":Eye")} . :Organ rdfs:subClassOf {SOME(":p", ":Head")} ."""
    assert shape(merge(source, target, "A=A B=B Head=Head p=p"))["B"] == {parent}


def test_logic_that_the_target_concept_has_already_is_no_obstacle():
    source = f"B<X<A Head | {P} :X rdfs:subClassOf {SOME(':p', ':Head')} ."
    target = f"B<A Eye<Head | {P} :A rdfs:subClassOf {SOME(':p', ':Eye')} ."
    assert shape(merge(source, target, "A=A B=B Head=Head p=p"))["B"] == {"X"}


@pytest.mark.parametrize(
    "statement",
    [
        f":A rdfs:subClassOf {SOME(':p', ':B')}",
        f":A rdfs:subClassOf {SOME(':u', ':New')}",
        f":A owl:equivalentClass {SOME(':p', ':B')}",
        f"{SOME(':p', ':A')[:-1]} ; rdfs:subClassOf :B ]",
        ":A owl:disjointWith :B",
        ":A a :New",
        ":p rdfs:subPropertyOf :q",
        ":p rdfs:subPropertyOf :u",
        ":p owl:inverseOf :q",
        ":p owl:propertyChainAxiom ( :q :q )",
        ":A <https://schema.org/domainIncludes> :New",
        ":i a :A",
        ":i :p :j",
        ":i owl:sameAs :k",
        ":k owl:sameAs :i",
        ":i owl:differentFrom :j",
    ],
)
def test_a_target_entity_gains_no_logic(statement):
    own = f"{P} :q a owl:ObjectProperty . :i a owl:NamedIndividual . :j a owl:NamedIndividual ."
    source = f"A B New | {own} :u a owl:ObjectProperty . :k a :New . {statement} ."
    result = merge(source, f"A B | {own}", "A=A B=B p=p q=q i=i j=j")
    assert len(result.report.suggestions) == 1
    assert not any(result.report.target_changes)


@pytest.mark.parametrize(
    "statement",
    [
        f"s:New rdfs:subClassOf {SOME('t:p', 't:A')}",
        f"s:New owl:equivalentClass {BOTH('t:A', SOME('t:p', 't:B'))} ; rdfs:subClassOf t:A",
        "s:New owl:disjointWith t:A",
        "s:u rdfs:subPropertyOf t:p ; rdfs:domain t:B",
        "s:u owl:inverseOf t:p ; rdfs:range t:A ; a owl:TransitiveProperty",
        "s:k a t:B . t:i t:p s:k",
    ],
)
def test_new_entities_keep_their_own_logic(statement):
    own = f"{P} :p rdfs:domain :A ; a owl:TransitiveProperty . :i a :A ."
    spelled = statement.replace("t:", ":")
    source = f"A B New | {own} :u a owl:ObjectProperty . {spelled} ."
    result = merge(source, f"A B | {own}", "A=A B=B p=p i=i")
    assert suggested(result) == []
    assert holds(result, statement)


def test_a_symmetric_axiom_is_stated_of_the_new_entity():
    result = merge("A New | :A owl:disjointWith :New .", "A", "A=A")
    assert holds(result, "s:New owl:disjointWith t:A")
    assert not holds(result, "t:A owl:disjointWith ?any")


def test_a_definition_that_would_classify_the_target_keeps_its_local_half():
    definition = f":New owl:equivalentClass {BOTH(':A', SOME(':p', ':A'))} ."
    result = merge(f"New<B A | {P} {definition}", f"A B | {P}", "A=A B=B p=p")
    assert holds(result, f"s:New rdfs:subClassOf t:A , t:B , {SOME('t:p', 't:A')}")
    assert not holds(result, "s:New owl:equivalentClass ?any")
    assert result.report.suggestions[0].implies == "It could put the target's own concepts under B."


def test_an_inverse_that_would_give_a_range_keeps_its_local_half():
    source = f"A | {P} :u a owl:ObjectProperty ; owl:inverseOf :p ; rdfs:domain :A ."
    result = merge(source, f"A | {P}", "A=A p=p")
    assert holds(result, "s:u rdfs:domain t:A ; rdfs:subPropertyOf [ owl:inverseOf t:p ]")
    assert suggested(result) == ["p InverseOf u"]


def test_a_disjoint_group_is_kept_for_its_new_members():
    group = "[ a owl:AllDisjointClasses ; owl:members ( :A :B :New ) ] ."
    result = merge(f"A B New | {group}", "A B", "A=A B=B")
    assert holds(result, "s:New owl:disjointWith t:A , t:B")
    assert not holds(result, "?any a owl:AllDisjointClasses")


@pytest.mark.parametrize(
    ("logic", "fact"),
    [
        (":p rdfs:range :A .", ":k :p :i"),
        (":q a owl:ObjectProperty ; owl:inverseOf :p ; rdfs:domain :A .", ":k :p :i"),
        (":B rdfs:subClassOf [ owl:onProperty :p ; owl:allValuesFrom :A ] .", ":k a :B ; :p :i"),
        (
            ":p rdfs:range :A . :B rdfs:subClassOf [ owl:onProperty :p ; owl:hasValue :i ] .",
            ":k a :B",
        ),
    ],
)
def test_a_fact_may_not_give_a_target_individual_a_type(logic, fact):
    own = f"A B | {P} :i a owl:NamedIndividual ."
    assert (
        len(merge(f"{own} {fact} .", f"{own} {logic}", "A=A B=B p=p i=i").report.suggestions) == 1
    )
    typed = merge(f"{own} :k :p :i .", f"{own} :p rdfs:range :A . :i a :A .", "A=A B=B p=p i=i")
    assert holds(typed, "s:k t:p t:i")


def test_a_fused_entity_takes_names_and_facts_but_not_the_sources_record():
    source = f"""A B | {DCT}
        :A skos:definition "theirs"@en , "ihre"@de ; skos:altLabel "a" ; :mass 26 ;
            dct:creator "them" ; :curatedOn "2020-01-01"^^xsd:date ; rdfs:isDefinedBy : .
        :B skos:definition "the only one"@en ."""
    result = merge(source, 'A B | :A skos:definition "ours"@en .', "A=A B=B")
    assert holds(result, 't:A skos:definition "ihre"@de ; skos:altLabel "a" ; s:mass 26')
    assert holds(result, 't:B skos:definition "the only one"@en')
    held = {name(suggestion.property) for suggestion in result.report.suggestions}
    assert held == {"definition", "creator", "curatedOn", "isDefinedBy"}


def test_a_property_is_judged_as_the_one_that_it_fuses_with():
    source = 'A | :maker a owl:AnnotationProperty . :A :maker "them" .'
    alignment = [*cells("A=A"), (S + "maker", "=", "http://purl.org/dc/terms/creator")]
    result = merge(source, f"A | {DCT} dct:creator a owl:AnnotationProperty .", alignment)
    assert suggested(result) == ['A creator "them"']


def test_comments_are_the_definitions_of_a_target_that_has_no_others():
    source = 'A | :A skos:definition "theirs" .'
    assert suggested(merge(source, 'A | :A rdfs:comment "ours" .', "A=A")) == [
        'A definition "theirs"'
    ]
    with_definitions = 'A B | :A rdfs:comment "a note" . :B skos:definition "ours" .'
    assert suggested(merge(source, with_definitions, "A=A")) == []


def test_a_thesaurus_keeps_its_top_concepts_and_its_relations():
    scheme = ":S a skos:ConceptScheme ; skos:hasTopConcept :A , :B ."
    source = "Leaf<A<New B | :A skos:related :B . :Leaf skos:related :B ."
    result = thesauri(source, f"A B | {scheme}", "A=A B=B")
    assert holds(result, "t:S skos:hasTopConcept t:A , t:B . s:Leaf skos:related t:B")
    assert suggested(result) == ["A broader New", "A related B"]
    mapped = thesauri("A New | :New skos:narrowMatch :A .", "A", "A=A")
    assert suggested(mapped) == ["New narrowMatch A"]


@pytest.mark.parametrize(
    "aim", [":A a sh:NodeShape ;", ":Shape sh:targetClass :A ;", "[] sh:targetClass :A ;"]
)
def test_the_targets_data_still_conforms(aim):
    source = f"A | {SH} {aim} sh:property [ sh:path :code ; sh:minCount 1 ] ."
    inputs = source, "A | :i a :A .", "A=A"
    assert not pyshacl.validate(sketch.merge(*inputs).to_rdflib())[0]
    result = merge(*inputs)
    assert pyshacl.validate(result.to_rdflib())[0]
    assert "shapes" in result.report.warnings[0]


def test_a_closed_shape_of_the_targets_gets_no_facts_to_refuse():
    target = f"""A | {SH} :i a :A .
        :A a sh:NodeShape ; sh:closed true ; sh:ignoredProperties ( rdf:type ) ."""
    assert pyshacl.validate(merge('A | :i a :A ; :code "1" .', target, "A=A i=i").to_rdflib())[0]


def test_what_the_target_imports_is_protected(tmp_path):
    (tmp_path / "core.ttl").write_text(turtle("A B | <urn:core> a owl:Ontology .", T))
    (tmp_path / "main.ttl").write_text(
        turtle("C | <urn:main> a owl:Ontology ; owl:imports <urn:core> .", T)
    )
    source = file(turtle("A B | :A owl:disjointWith :B ."))
    result = atom_owl.merge(source, tmp_path / "main.ttl", cells("A=A B=B"), protect_target=True)
    assert suggested(result) == ["A DisjointWith B"]


def test_with_several_sources_only_the_original_target_is_protected():
    second = "http://second.example/"
    logic = P + "".join(f":{c} rdfs:subClassOf {SOME(':p', ':A')} ." for c in ("Between", "Leaf"))
    sources = [
        file(turtle("B<Between<A Leaf<A")),
        file(turtle(f"A Between Leaf | {logic}", second)),
    ]
    alignment = cells("A=A B=B") + [(second + c, "=", S + c) for c in ("A", "Between", "Leaf")]
    result = atom_owl.merge(sources, file(turtle("B<A", T)), alignment, protect_target=True)
    assert result.report.holds
    assert holds(
        result, "t:B rdfs:subClassOf s:Between . s:Leaf rdfs:subClassOf [ owl:onProperty ?p ]"
    )
    assert suggested(result) == ["Between SubClassOf p some A"]


def test_a_root_that_the_user_names_is_no_violation():
    assert shape(merge("A", "A B", "A=A", root=T + "Root")) == drawn("A<Root B<Root")


PARTS = (
    f"A B C | {P} :A rdfs:subClassOf {SOME(':p', ':C')} . :B rdfs:subClassOf {SOME(':p', ':C')} ."
)
WITH_PARTS = PARTS, f"A B C | {P}", "A=A B=B C=C p=p"


@pytest.mark.parametrize(
    ("decisions", "left"),
    [
        ({"allow": [allow("p", "A", "C")]}, "B"),
        ({"allow": [allow("p")]}, ""),
        ({"allow": [allow("p")], "deny": [allow("p", "A", "C")]}, "A"),
        ({"allow": [allow("p", "A", "C")], "deny": [allow("p")]}, "B"),
        ({"add": [{"source": "A", "target": "A"}]}, "AB"),
    ],
)
def test_only_an_allow_lets_a_change_in(decisions, left):
    result = merge(*WITH_PARTS, decisions=decisions)
    assert suggested(result) == [f"{concept} SubClassOf p some C" for concept in left]
    assert result.report.target_changes.logical_statements == 2 - len(left)
    assert not result.report.warnings


def test_every_suggestion_can_be_allowed_by_its_own_fields():
    source = f"""B<Other<A New<A | {P} {DCT} :B dct:creator "them" ; owl:disjointWith :C .
        :C a owl:Class . :New owl:equivalentClass {SOME(":p", ":B")} .
        {SOME(":p", ":A")[:-1]} ; rdfs:subClassOf :C ] ."""
    inputs = source, f"B<A Other<A C | {P}", "A=A B=B C=C Other=Other p=p"
    suggestions = merge(*inputs).report.suggestions
    assert len(suggestions) == 5
    for each in suggestions:
        result = merge(
            *inputs, decisions={"allow": [allow(each.property, each.subject, each.object)]}
        )
        assert set(result.report.suggestions) == set(suggestions) - {each}


def test_an_allow_that_cannot_apply_says_why():
    with pytest.raises(atom_owl.InputError, match="no input has an entity named 'prat_of'"):
        merge(*WITH_PARTS, decisions={"allow": [allow("prat_of")]})
    with pytest.raises(atom_owl.InputError, match="property is missing"):
        merge(*WITH_PARTS, decisions={"allow": [{"subject": "A"}]})
    disjoint = "B<Other<A", "B<A Other<A | :B owl:disjointWith :Other .", "A=A B=B Other=Other"
    with pytest.raises(atom_owl.InputError, match="the target's disjointness"):
        merge(*disjoint, decisions={"allow": [allow("is_a", "B", "Other")]})
    [stale] = merge(*WITH_PARTS, decisions={"allow": [allow("p", "C")]}).report.stale_choices
    assert stale.reason == "protection holds back no such change to the target"


def test_the_omitted_file_lists_the_suggestions_and_stays_turtle(tmp_path):
    source = 'A B | :A rdfs:comment "one\\n:x :y :z ." ; owl:disjointWith :B .'
    merge(source, 'A B | :A rdfs:comment "ours" .', "A=A B=B").write(tmp_path / "m.ttl")
    text = (tmp_path / "m.omitted.ttl").read_text()
    assert "# A DisjointWith B\n#   Anything that is in both" in text
    assert f"Brought by <{S}A> and <{T}A>" in text
    assert not holds(Graph().parse(data=text, format="turtle"), "?x s:y ?z")


def test_proposals_given_back_give_the_same_result(tmp_path):
    bicycles = sketch.ROOT / "fixtures" / "bicycles"
    inputs = bicycles / "workshop.ttl", bicycles / "shop.ttl"
    run("merge", *inputs, "--match", "-o", tmp_path / "a.ttl")
    run(
        "merge",
        *inputs,
        "-a",
        tmp_path / "a.proposed.tsv",
        "--protect-target",
        "-o",
        tmp_path / "b.ttl",
    )
    assert (tmp_path / "a.ttl").read_bytes() == (tmp_path / "b.ttl").read_bytes()


def test_plain_property_of_the_target_gets_no_owl_type_for_a_new_inverse():
    source = "A | :p a owl:ObjectProperty . :u a owl:ObjectProperty ; owl:inverseOf :p ."
    result = merge(source, "A | :p a rdf:Property .", "A=A p=p")
    assert holds(result, "s:u owl:inverseOf t:p")
    assert not holds(result, "t:p a owl:ObjectProperty")
    assert result.report.warnings == []
