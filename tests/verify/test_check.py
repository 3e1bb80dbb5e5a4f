"""The verifier fails on a result that is damaged, for each property."""

import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

import atom_owl
from atom_owl.verify import hierarchy
from tests.algorithm.pseudo_code import paths, paths_between
from tests.generated import merges, sketches
from tests.sketch import T, cells, drawn, file, merge, run, turtle

SOURCE = 'C<X<A New<A | :i a :New . :New rdfs:comment "note" .'
TARGET = 'C<B<A D<A | :D rdfs:comment "theirs" . :p a owl:ObjectProperty .'
ALIGNMENT = "A=A C=C"
DAMAGES = {
    "concept removed": ("P1", "m.ttl", ":D ", ":Else "),
    "attribute removed": ("P1", "m.ttl", "a owl:ObjectProperty", "rdfs:comment 1"),
    "target mapping changed": (
        "P1",
        "m.target.rdf",
        f'entity2 rdf:resource="{T}D"',
        f'entity2 rdf:resource="{T}B"',
    ),
    "edge moved": ("P2", "m.ttl", "rdfs:subClassOf :B", "rdfs:subClassOf :D"),
    "source leaf removed": ("P3", "m.ttl", "\ns:New ", "\ns:Other "),
    "instance lost": ("P3", "m.ttl", "a s:New", "rdfs:comment 1"),
    "second path": ("P4", "m.ttl", "rdfs:subClassOf :B", "rdfs:subClassOf :B , :A"),
    "instance twice": ("P4", "m.ttl", "a s:New", "a s:New , t:D"),
    "equals apart": (
        "P5",
        "m.source.rdf",
        f'entity2 rdf:resource="{T}C"',
        f'entity2 rdf:resource="{T}D"',
    ),
    "unequals fused": (
        "P5",
        "m.source.rdf",
        'entity2 rdf:resource="http://s.example/New"',
        f'entity2 rdf:resource="{T}D"',
    ),
    "cycle": (
        "P5",
        "m.ttl",
        ":A a owl:Class",
        ":A rdfs:subClassOf :B ; a owl:Class",
    ),
    "target statement lost": ("Lossless", "m.ttl", '"theirs"', '"changed"'),
    "source statement lost": ("Lossless", "m.ttl", '"note"', '"changed"'),
    "omitted statement lost": (
        "Lossless",
        "m.omitted.ttl",
        "rdfs:subClassOf s:X",
        "rdfs:comment 1",
    ),
}


def check(folder, source=SOURCE, target=TARGET, alignment=ALIGNMENT):
    return atom_owl.check(
        file(turtle(source)), file(turtle(target, T)), folder / "m.ttl", cells(alignment)
    )


@pytest.mark.parametrize(("broken", "name", "old", "new"), DAMAGES.values(), ids=DAMAGES)
def test_damage_is_found(tmp_path, broken, name, old, new):
    merge(SOURCE, TARGET, ALIGNMENT).write(tmp_path / "m.ttl")
    assert check(tmp_path).holds
    (tmp_path / name).write_text((tmp_path / name).read_text().replace(old, new))
    assert broken in [verdict.name for verdict in check(tmp_path).verdicts if not verdict.holds]


@given(
    merges("==<>", cyclic=True), st.sampled_from([{}, {"labels": "paper"}, {"root": T + "Root"}])
)
def test_nothing_is_lost_in_any_merge(tmp_path_factory, case, options):
    source, target, alignment = case
    source += ' | :s0 rdfs:label "zero" ; rdfs:seeAlso [ rdfs:label "x" ] . :i a :s0 .'
    target += ' | :t0 rdfs:label "null" .'
    merge(source, target, alignment, **options).write(
        (folder := tmp_path_factory.mktemp("out")) / "m.ttl"
    )
    assert [v for v in check(folder, source, target, alignment).verdicts if not v.holds] == []


@pytest.mark.parametrize("mapping_format", ["skos", "sssom"])
def test_check_finds_the_mappings_in_any_format_without_the_report(tmp_path, mapping_format):
    merge(SOURCE, TARGET, ALIGNMENT).write(tmp_path / "m.ttl", mapping_format=mapping_format)
    (tmp_path / "m.report.json").unlink()
    assert check(tmp_path).holds


def test_command_lists_the_violations_and_exits_with_1(tmp_path):
    (tmp_path / "s.ttl").write_text(turtle("C<A"))
    (tmp_path / "t.ttl").write_text(turtle("C<B<A"))
    files = [tmp_path / name for name in ("s.ttl", "t.ttl", "m.owl")]
    assert run("merge", *files[:2], "-o", files[2], "--strategy", "full").returncode == 0
    done = run("check", *files)
    assert done.returncode == 1
    assert "/C> has 2 paths, and had 1 in the target" in done.stdout
    assert json.loads(run("check", *files, "--json").stdout)["holds"] is False


@given(sketches("c"))
def test_hierarchy_agrees_with_listing_the_paths(sketch):
    parents = {concept: sorted(above) for concept, above in drawn(sketch[1]).items()}
    edges = [(child, parent) for child, above in parents.items() for parent in above]
    indexed = hierarchy.Hierarchy(parents)
    for concept in parents:
        assert indexed.paths(concept) == len(paths(edges, concept))
        for other in parents:
            expected = bool(paths_between(edges, concept, other))
            assert indexed.is_below(concept, other) == indexed._search(concept, other) == expected


def test_metrics_of_a_small_merge():
    metrics = merge("C<X<A D<B<A", "C<B<A D<A", "A=A B=B C=C D=D").report.metrics
    assert metrics._asdict() == {
        "source_coverage": 0.8,
        "target_coverage": 1.0,
        "full_concepts": 5,
        "relative_size": 0.8,
        "source_leaf_paths": 2,
        "target_leaf_paths": 2,
        "merged_leaf_paths": 2,
        "full_leaf_paths": 4,
        "changed_target_leaves": 0,
        "added_subsumptions": 1,
    }


RESPELLED = """A B | :p a owl:ObjectProperty . :q a owl:ObjectProperty . :r a owl:ObjectProperty .
    :i a owl:NamedIndividual . :j a owl:NamedIndividual . :k a owl:NamedIndividual .
    [] a owl:AllDifferent ; owl:distinctMembers (:k :j :i) .
    :r owl:propertyChainAxiom (:p :q) . :B owl:disjointWith :A ; rdfs:subClassOf
    [ a owl:Restriction ; owl:onProperty :p ; owl:minCardinality "3"^^xsd:int ] ."""


@pytest.mark.parametrize("name", ["m.ofn", "m.owx"])
def test_an_axiom_that_the_format_spells_in_its_own_way_is_not_lost(tmp_path, name):
    inputs = [tmp_path / "s.ttl", tmp_path / "t.ttl"]
    inputs[0].write_text(turtle(RESPELLED))
    inputs[1].write_text(turtle("X", T))
    atom_owl.merge(*inputs).write(tmp_path / name)
    assert atom_owl.check(*inputs, tmp_path / name).holds


def test_a_chain_in_another_order_is_another_axiom(tmp_path):
    inputs, merged = [tmp_path / "s.ttl", tmp_path / "t.ttl"], tmp_path / "m.ttl"
    inputs[0].write_text(turtle(RESPELLED))
    inputs[1].write_text(turtle("X", T))
    atom_owl.merge(*inputs).write(merged)
    merged.write_text(merged.read_text().replace("s:p s:q", "s:q s:p"))
    assert [v.name for v in atom_owl.check(*inputs, merged).verdicts if not v.holds] == ["Lossless"]
