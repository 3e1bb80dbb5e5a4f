"""The verifier's verdict on protection, and its count of what a merge did to the target."""

import random

import pytest
from hypothesis import given
from hypothesis import strategies as st

import atom_owl
from atom_owl.model.taxonomy import reachable
from atom_owl.verify import changes
from tests.generated import merges
from tests.sketch import PREFIXES, T, cells, drawn, merge, shape, turtle

SOME = "[ a owl:Restriction ; owl:onProperty {} ; owl:someValuesFrom {} ]".format
TARGET = """B<A C D | :p a owl:ObjectProperty ; rdfs:range :C . :q a owl:ObjectProperty .
    :i a :A . :j a :A . :A skos:definition "ours" ."""


def verdict_after(tmp_path, edit):
    files = [tmp_path / "source.ttl", tmp_path / "target.ttl", tmp_path / "merged.ttl"]
    files[0].write_text(turtle("B<Between<A New"))
    files[1].write_text(turtle(TARGET, T))
    atom_owl.merge(*files[:2], cells("A=A B=B"), protect_target=True).write(files[2])
    with files[2].open("a") as result:
        result.write(f"{PREFIXES} @prefix sh: <http://www.w3.org/ns/shacl#> . {edit} .")
    checked = atom_owl.check(*files, cells("A=A B=B"), reasoner=None)
    return next(verdict for verdict in checked.verdicts if verdict.name == "Protected")


@pytest.mark.parametrize(
    "edit",
    [
        "t:B rdfs:subClassOf t:C",
        "t:C rdfs:subClassOf s:New",
        "s:Between rdfs:subClassOf t:C",
        "t:B rdfs:subClassOf s:New . s:New rdfs:subClassOf t:B , t:C",
        f"s:Between rdfs:subClassOf {SOME('t:p', 't:C')}",
        f"t:C rdfs:subClassOf {SOME('t:p', 's:New')}",
        f"s:New owl:equivalentClass {SOME('t:p', 't:A')} ; rdfs:subClassOf t:D",
        "s:New owl:equivalentClass [ a owl:Class ; owl:complementOf s:New ]",
        "s:Between owl:disjointWith t:C",
        "t:C owl:disjointWith t:D",
        "[ a owl:AllDisjointClasses ; owl:members ( t:C t:D s:New ) ]",
        "t:p a owl:TransitiveProperty",
        "t:p rdfs:domain t:A",
        "t:p rdfs:subPropertyOf t:q",
        "s:u a owl:ObjectProperty ; owl:inverseOf t:p ; rdfs:range t:A",
        "t:i a t:C",
        "t:i owl:sameAs t:j",
        "s:k t:p t:i",
        "t:C skos:related t:D",
        "t:C skos:inScheme s:scheme",
        "s:shape sh:targetClass t:A",
        "t:A sh:closed true",
        't:A skos:definition "theirs"',
        "t:A rdfs:isDefinedBy s:",
    ],
)
def test_check_finds_a_change_to_the_target(tmp_path, edit):
    assert not verdict_after(tmp_path, edit).holds


@pytest.mark.parametrize(
    "edit",
    [
        f"s:New rdfs:subClassOf t:C , {SOME('t:p', 't:A')} ; owl:disjointWith t:D",
        f"s:New owl:equivalentClass {SOME('t:p', 't:A')}",
        "s:u a owl:ObjectProperty ; owl:inverseOf t:p ; rdfs:domain t:C",
        "t:i t:p s:k",
        't:A skos:altLabel "a" . t:B skos:definition "its first"',
    ],
)
def test_check_accepts_what_only_adds(tmp_path, edit):
    assert verdict_after(tmp_path, edit).holds


def test_an_unprotected_merge_counts_what_it_did():
    source = "B<Other<A Top<New Leaf<Top | :B owl:disjointWith :Top ."
    report = merge(source, "C<B<A Other<A Top", "A=A B=B Other=Other Top=Top").report
    assert report.target_changes == (2, 2, (T + "Top",), 1)
    assert report.metrics.added_subsumptions == 1


@pytest.mark.parametrize(
    "source",
    [
        f"New<C A | :p a owl:ObjectProperty . :New owl:equivalentClass {SOME(':p', ':A')} .",
        "A C | :p a owl:ObjectProperty . :i a owl:NamedIndividual . :k :p :i .",
    ],
)
def test_what_is_said_of_new_entities_counts_if_it_binds_the_targets(source):
    assert merge(source, TARGET, "A=A C=C p=p i=i").report.target_changes == (0, 0, (), 1)


@pytest.mark.parametrize("seed", range(60))
def test_new_subsumptions_are_counted_as_if_they_were_listed(seed, monkeypatch):
    monkeypatch.setattr(changes, "_BITS", 3)
    rng = random.Random(seed)
    names = [f"c{number}" for number in range(12)]

    def drawing():
        edges = ["<".join(sorted(rng.sample(names, 2))) for _ in range(10)]
        return " ".join([*names, *edges])

    source, target = drawing(), drawing()
    alignment = " ".join(f"{name}={name}" for name in rng.sample(names, 8))
    before = {T + c: [T + p for p in up] for c, up in shape(merge("x", target)).items() if c != "x"}
    report = merge(source, target, alignment, strategy="full").report
    after = {concept.iri: concept.parents for concept in report.concepts}
    gains = [(reachable(after, [c]) & before.keys()) - reachable(before, [c]) for c in before]
    assert report.target_changes[:2] == (sum(map(bool, gains)), sum(map(len, gains)))


@pytest.mark.parametrize("suffix", ["owl", "owx", "ofn", "obo", "jsonld"])
def test_protection_is_confirmed_from_every_format(tmp_path, suffix):
    definition = f":New owl:equivalentClass {SOME(':p', ':A')} ."
    source, target = tmp_path / "source.ttl", tmp_path / "target.ttl"
    source.write_text(turtle(f"B<Between<A New | :p a owl:ObjectProperty . {definition}"))
    target.write_text(
        turtle(TARGET + f":D owl:disjointWith :C ; rdfs:subClassOf {SOME(':q', ':A')} .", T)
    )
    alignment = cells("A=A B=B p=p")
    atom_owl.merge(source, target, alignment, protect_target=True).write(tmp_path / f"m.{suffix}")
    checked = atom_owl.check(source, target, tmp_path / f"m.{suffix}", alignment, reasoner=None)
    assert [v.violations for v in checked.verdicts if v.name == "Protected"] == [()]


@given(merges("==<>"), st.sampled_from([{}, {"root": T + "Root"}, {"unplaced_under": T + "Rest"}]))
def test_no_target_concept_gains_an_ancestor_in_any_taxonomy(case, options):
    report = merge(*case, protect_target=True, **options).report
    before = {T + c: [T + p for p in up] for c, up in drawn(case[1]).items()}
    after = {concept.iri: concept.parents for concept in report.concepts}
    assert report.holds
    for concept, parents in before.items():
        assert reachable(after, [concept]) & before.keys() == reachable(before, [concept])
        assert parents or set(after[concept]) <= {options.get("root")}


@given(merges("==<"))
def test_allowing_one_edge_lets_in_no_other_change(case):
    for each in merge(*case, protect_target=True).report.suggestions:
        entry = {"subject": each.subject, "property": each.property, "object": each.object}
        report = merge(*case, protect_target=True, decisions={"allow": [entry]}).report
        assert report.holds
        assert each[:3] not in [suggestion[:3] for suggestion in report.suggestions]


@given(merges("==<>", cyclic=True))
def test_cycles_in_the_inputs_are_no_way_round_protection(case):
    assert merge(*case, protect_target=True).report.holds
