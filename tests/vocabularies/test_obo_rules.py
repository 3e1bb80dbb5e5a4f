"""OBO's rules, its ids and its xrefs."""

import pytest

import atom_owl
from atom_owl.loaders.ontologies import load_ontology
from atom_owl.model.options import Options
from atom_owl.vocabularies.rules import rules_of
from tests.sketch import S, T, cells, file, holds, shape, turtle

OBO, IN_OWL = "http://purl.obolibrary.org/obo/", "http://www.geneontology.org/formats/oboInOwl#"
DEFINITION, XREF, EXACT = (
    f"<{OBO}IAO_0000115>",
    f"<{IN_OWL}hasDbXref>",
    f"<{IN_OWL}hasExactSynonym>",
)
ORGAN = f"<{OBO}BODY_2>"
SAME = [("FISH:1", "=", "BODY:2")]


def obo(name, *terms):
    """Each term is its id and its further lines, with semicolons between them."""
    stanzas = ("\n[Term]\nid: " + term.replace("; ", "\n") + "\n" for term in terms)
    return f"format-version: 1.2\nontology: {name}\n" + "".join(stanzas)


def fish(organ="name: viscus", *more):
    return obo("fish", f"FISH:1; {organ}", "FISH:2; name: gill; is_a: FISH:1", *more)


def body(organ="name: organ", *more):
    return obo("body", "BODY:1; name: part", f"BODY:2; is_a: BODY:1; {organ}", *more)


def values(result, predicate, subject=ORGAN):
    query = f"SELECT ?o {{ {subject} {predicate} ?o }}"
    return sorted(row[0].n3() for row in result.to_rdflib().query(query))


def test_fused_term_keeps_one_of_each_and_gains_a_synonym_and_an_xref(merge_texts):
    said = 'name: {0}; def: "{0}." [{0}:1]; comment: {0}; namespace: {0}; created_by: {0}'
    result = merge_texts(fish(said.format("viscus")), body(said.format("organ")), SAME)
    for predicate in (
        "rdfs:label",
        "rdfs:comment",
        f"<{IN_OWL}hasOBONamespace>",
        f"<{IN_OWL}created_by>",
    ):
        assert values(result, predicate) == ['"organ"']
    assert values(result, DEFINITION) == ['"organ."']
    assert values(result, f"<{IN_OWL}id>") == ['"BODY:2"']
    assert values(result, EXACT) == values(result, "skos:altLabel") == ['"viscus"']
    assert values(result, XREF) == ['"FISH:1"']
    assert values(result, "skos:exactMatch") == [f"<{OBO}FISH_1>"]
    assert not holds(result, "?axiom ?p 'viscus:1'")


def test_term_takes_the_definition_that_it_lacks_from_one_source_term(merge_texts):
    source = fish('def: "One." []', 'FISH:3; def: "Two." []')
    result = merge_texts(source, body(), [*SAME, ("FISH:3", "=", "BODY:2")])
    assert values(result, DEFINITION) == ['"One."']
    assert values(result, XREF) == ['"FISH:1"', '"FISH:3"']


def test_fused_term_does_not_take_the_other_terms_creator_or_date(merge_texts):
    result = merge_texts(fish("created_by: them; creation_date: 2020-01-01"), body(), SAME)
    assert values(result, f"<{IN_OWL}created_by>|<{IN_OWL}creation_date>") == []


def test_same_definition_keeps_the_targets_references(merge_texts):
    result = merge_texts(fish('def: "Same." [A:1]'), body('def: "Same." [B:1]'), SAME)
    assert holds(result, "?axiom ?p 'B:1'")
    assert not holds(result, "?axiom ?p 'A:1'")


def test_text_is_not_a_synonym_twice(merge_texts):
    source = fish('name: viscus; synonym: "organ" EXACT []; synonym: "gut" EXACT []')
    target = body('name: organ; synonym: "viscus" RELATED []; synonym: "gut" NARROW []')
    assert values(merge_texts(source, target, SAME), EXACT) == []


def test_term_has_one_logical_definition(merge_texts):
    defined = "name: x; intersection_of: {0}; intersection_of: part_of {0}"
    relation = "\n[Typedef]\nid: part_of\nxref: BFO:0000050\n"
    source = fish(defined.format("FISH:3"), "FISH:3") + relation
    result = merge_texts(source, body(defined.format("BODY:1")) + relation, SAME)
    assert len(values(result, "owl:equivalentClass")) == 1


def test_fused_relation_gets_no_xref_that_would_rename_it(merge_texts):
    source, target = (text + "\n[Typedef]\nid: near\n" for text in (fish(), body()))
    result = merge_texts(source + "xref: RO:7\n", target, [("near", "=", "near")])
    assert values(result, XREF, f"<{OBO}body#near>") == []


def test_added_class_gets_one_name_and_one_comment(merge_texts):
    source = turtle("B<A | :B rdfs:label 'Kieme'@de , 'gill'@en ; rdfs:comment 'one' , 'two' .")
    result = merge_texts(source, body(), [(S + "A", "=", "BODY:2")])
    assert values(result, "rdfs:label", f"<{S}B>") == ['"gill"@en']
    assert values(result, EXACT, f"<{S}B>") == ['"Kieme"@de']
    assert values(result, "rdfs:comment", f"<{S}B>") == ['"one"']
    assert values(result, XREF) == [f'"{S}A"']


COMMENTED = "A | :A rdfs:label '{0}'@en ; rdfs:comment '{0}' ; " + DEFINITION + " '{0}' ."


@pytest.mark.parametrize(
    ("namespace", "sign", "comments"),
    [
        (T, "", 2),
        (OBO + "BODY_", "", 1),
        (T, f":A <{IN_OWL}id> 'T:A' .", 1),
        (T, f"<{OBO}body.owl> a owl:Ontology .", 1),
        (T, f"t: a owl:Ontology ; <{IN_OWL}hasOBOFormatVersion> '1.4' .", 1),
    ],
)
def test_obo_is_told_in_any_syntax(merge_texts, namespace, sign, comments):
    source, target = COMMENTED.format("ours"), COMMENTED.format("theirs") + sign
    result = merge_texts(turtle(source), turtle(target, namespace), [(S + "A", namespace + "A")])
    assert values(result, DEFINITION, f"<{namespace}A>") == ['"theirs"']
    assert len(values(result, "rdfs:comment", f"<{namespace}A>")) == comments


def test_obo_source_does_not_make_an_owl_target_obo(merge_texts):
    source = fish("name: viscus", *(f"FISH:{k}; is_a: FISH:1" for k in range(3, 20)))
    result = merge_texts(source, turtle("A", T), [("FISH:1", "=", T + "A")])
    assert not holds(result, f"t:A {XREF}|<{IN_OWL}id> ?any")


@pytest.mark.parametrize(
    ("ours", "theirs", "predicate", "expected"),
    [
        ("'viscus'@en", "rdfs:label 'organ'", EXACT, '"viscus"'),
        ("'viscus'", "rdfs:label 'organ'@en", EXACT, '"viscus"@en'),
        (
            "'viscus'",
            f"rdfs:label 'organ' ; <{OBO}IAO_0000118> 'x'",
            f"<{OBO}IAO_0000118>",
            '"viscus"',
        ),
    ],
)
def test_synonym_is_in_the_targets_style(merge_texts, ours, theirs, predicate, expected):
    target = turtle(f"| {ORGAN} a owl:Class ; {theirs} .")
    result = merge_texts(turtle(f"A | :A rdfs:label {ours} ."), target, [(S + "A", "=", "BODY:2")])
    assert expected in values(result, predicate)


def test_definition_in_a_new_language_comes_into_owl(merge_texts):
    source, target = (f"A | :A {DEFINITION} {text} ." for text in ("'eins'@de", "'one'@en"))
    result = merge_texts(turtle(source), turtle(target, T), cells("A=A"))
    assert values(result, DEFINITION, f"<{T}A>") == ['"eins"@de', '"one"@en']


def test_second_name_is_a_violation():
    ontology = load_ontology(
        file(turtle("2 | :2 rdfs:label 'a' , 'b' .", OBO + "BODY_")), Options()
    )
    assert list(rules_of(ontology).violations(ontology)) == [f"{ORGAN} has more than one name"]


def test_ids_name_terms_everywhere(tmp_path):
    (table := tmp_path / "cells.csv").write_text(
        "source,relation,target\nFISH:1,=,BODY:2\nFISH:2,=,BODY:1\nFISH:2,=,BODY:404\n"
    )
    (choices := tmp_path / "d.toml").write_text(
        'format_version = 1\n[[reject]]\nsource = "FISH:2"\ntarget = "BODY:1"\n'
    )
    inputs = file(fish(), "fish.obo"), file(body(), "body.obo")
    result = atom_owl.merge(*inputs, table, decisions=choices, root="BODY:1")
    assert shape(result) == {"BODY_1": set(), "BODY_2": {"BODY_1"}, "FISH_2": {"BODY_2"}}
    assert result.report.counts.cells_skipped == 2
    assert atom_owl.explain("FISH:1", result.report).startswith("organ")
    assert atom_owl.tree(result, under="BODY:2").startswith("organ")


def test_id_names_a_term_whose_iri_is_no_purl(merge_texts):
    result = merge_texts(turtle("EFO_1 X<EFO_1"), turtle("MA_2", T), [("EFO:1", "=", "MA:2")])
    assert shape(result) == {"MA_2": set(), "X": {"MA_2"}}


@pytest.mark.parametrize(
    ("source", "target"),
    [
        (fish("xref: BODY:2"), body()),
        (fish(), body("xref: FISH:1")),
        (fish("xref: BODY:2"), body("xref: FISH:1")),
        (fish("xref: BODY:9"), body("alt_id: BODY:9")),
        (fish(f"xref: {OBO}BODY_2"), body()),
    ],
)
def test_xrefs_fuse_in_either_direction(merge_texts, source, target):
    result = merge_texts(source, target, match_xrefs=True)
    assert shape(result)["FISH_2"] == {"BODY_2"}
    assert values(result, XREF) == ['"FISH:1"']
    assert result.report.counts.cells_used == 1


def test_xrefs_to_a_third_ontology_or_without_the_option_fuse_nothing(merge_texts):
    assert merge_texts(fish("xref: BODY:2"), body()).report.counts.fused == 0
    result = merge_texts(fish("xref: UMLS:1"), body("xref: UMLS:1"), match_xrefs=True)
    assert result.report.counts.fused == 0


@pytest.mark.parametrize(("name", "format_"), [("m.obo", None), ("m.json", "obographs")])
def test_check_judges_a_result_in_obo(tmp_path, name, format_):
    source, target, merged = tmp_path / "fish.obo", tmp_path / "body.obo", tmp_path / name
    source.write_text(fish('name: viscus; synonym: "gut" EXACT [A:1]'))
    target.write_text(body('name: organ; synonym: "gut" EXACT [B:1]'))
    atom_owl.merge(source, target, SAME).write(merged, format=format_)
    assert atom_owl.check(source, target, merged, SAME).holds
    intact = merged.read_text()
    for lost in ("viscus", "A:1", "B:1"):
        merged.write_text(intact.replace(lost, "X:0"))
        assert not atom_owl.check(source, target, merged, SAME).holds


def test_second_merge_into_an_obo_file_changes_nothing(tmp_path):
    once, twice = tmp_path / "once.obo", tmp_path / "twice.obo"
    atom_owl.merge(file(fish(), "fish.obo"), file(body(), "body.obo"), SAME).write(once)
    again = atom_owl.merge(file(fish(), "fish.obo"), once, SAME)
    again.write(twice)
    assert (twice.read_text(), again.report.warnings) == (once.read_text(), [])


def test_thesaurus_that_was_written_as_obo_cannot_be_checked(tmp_path):
    texts = turtle("B<A", S, True), turtle("A", T, True)
    atom_owl.merge(*map(file, texts), cells("A=A")).write(tmp_path / "m.obo")
    with pytest.raises(atom_owl.InputError, match="OBO has no SKOS"):
        atom_owl.check(*map(file, texts), tmp_path / "m.obo", cells("A=A"))
