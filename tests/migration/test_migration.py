"""Instances move by the source mapping: inside the source, from a file, and by SPARQL."""

import json

import pyoxigraph as ox
import pytest
from hypothesis import given
from hypothesis import strategies as st
from rdflib import RDF, Graph, URIRef

import atom_owl
from atom_owl.model.filter import Comparison, join, negate
from tests.generated import merges
from tests.sketch import (
    BASE,
    EXAMPLE,
    EXTENDED,
    HARDWARE,
    S,
    T,
    cells,
    drawn,
    file,
    holds,
    merge,
    run,
    shape,
    turtle,
)

ATTRIBUTE = ":v a owl:DatatypeProperty ."


def split(*filters):
    return [(S + "X", ">", f"{T}P{number}", 1, text) for number, text in enumerate(filters, 1)]


def by_sparql(mapping, data):
    store = ox.Store()
    store.load(data, ox.RdfFormat.TURTLE)
    store.update(atom_owl.migration_sparql(mapping))
    return set(store)


def by_migrate(mapping, data):
    store = ox.Store()
    store.load(
        atom_owl.migrate(file(data), mapping).to_rdflib().serialize(format="nt"),
        ox.RdfFormat.N_TRIPLES,
    )
    return set(store)


@pytest.mark.parametrize(
    ("condition", "value", "expected"),
    [
        ("v = 'HP'", '"HP"@en', True),
        ("v = 'HP'", '"hp"', False),
        ("v < 10", '"9"', True),
        ("v = 1.50", '"1.5"^^xsd:decimal', True),
        ("v = 7", '"007"^^xsd:int', True),
        ("v = '007'", '"7"', False),
        ("v >= 10", '"many"', False),
        ("v < 2020-01-02", '"2020-01-01T23:00:00"^^xsd:dateTime', True),
        ("v < 2020-01-02", '"2020-01-01T23:00:00-05:00"^^xsd:dateTime', False),
        ("v = true", '"1"^^xsd:boolean', True),
        ("v = s:thing", "s:thing", True),
        ("v != 'HP'", None, False),
        ("not v = 'HP'", None, True),
        ("v > 1 and (v = 5 or v = 6)", "6", True),
        (r"v = 'it''s \u0022 } ; DROP ALL #'", r'"it\'s \\u0022 } ; DROP ALL #"', True),
    ],
)
def test_filter_compares_by_value(condition, value, expected):
    data = ":i a :X ." + (f" :i :v {value} ." if value else "")
    result = merge(f"X | {ATTRIBUTE} {data}", "P1", split(condition))
    assert holds(result, "s:i a t:P1" if expected else "s:i a s:X_others")
    text = turtle(f"| {data}")
    assert by_sparql(result.source_mapping, text) == by_migrate(result.source_mapping, text)


def test_first_filter_that_holds_wins_with_a_warning():
    result = merge(f"X | {ATTRIBUTE} :i a :X ; :v 5 .", "P1 P2", split("v > 1", "v > 2"))
    assert holds(result, "s:i a t:P1 FILTER NOT EXISTS { s:i a t:P2 }")
    assert "several filters hold for 1 of" in result.report.warnings[0]


def test_others_gets_the_negation_of_its_siblings_filters():
    mapping = merge(f"X | {ATTRIBUTE}", "P1 P2", split("v = 'a'", "v = 'b'")).source_mapping
    assert str(mapping[2].filter) == f"not (<{S}v> = 'a') and not (<{S}v> = 'b')"
    assert mapping[2].target == S + "X_others"


@pytest.mark.parametrize(
    ("instances", "expected"),
    [(":i a :X ; :v 1 .", "P1"), (":i a :X ; :v 2 .", "P1 X_others"), ("", "P1 X_others")],
)
def test_others_is_pruned_only_when_instances_show_it_empty(instances, expected):
    inputs = f"X | {ATTRIBUTE} {instances}", "P1", split("v = 1")
    assert shape(merge(*inputs, prune_empty_others=True)) == drawn(expected)
    assert shape(merge(*inputs)) == drawn("P1 X_others")


comparisons = st.builds(
    Comparison,
    st.sampled_from([S + "v", S + "w"]),
    st.sampled_from(["=", "!=", "<", "<=", ">", ">="]),
    st.sampled_from("123"),
    st.sampled_from(["number", "text"]),
)
filters = st.recursive(
    comparisons,
    lambda inner: (
        inner.map(negate)
        | st.builds(join, st.sampled_from(["and", "or"]), st.lists(inner, min_size=2, max_size=2))
    ),
    max_leaves=3,
)


@given(merges("=<>>"), st.booleans(), st.data())
def test_each_instance_lands_in_one_concept_by_every_way(tmp_path_factory, case, prune, data):
    source, target, alignment = case
    stated = [
        (*cell, 1, data.draw(st.none() | filters) if cell[1] == ">" else None)
        for cell in cells(alignment)
    ]
    values = st.lists(st.sampled_from([":v 1", ":v 2", ":v 'x'", ":w 3", ":w '2'"]), max_size=2)
    kinds = data.draw(st.lists(st.sampled_from(sorted(drawn(source))), max_size=5))
    instances = " ".join(
        f":i{n} {' ; '.join([f'a :{kind}', *data.draw(values)])} ." for n, kind in enumerate(kinds)
    )
    declared = f"{ATTRIBUTE} :w a owl:DatatypeProperty ."
    result = merge(
        f"{source} | {declared} {instances}",
        f"{target} | {ATTRIBUTE}",
        [*stated, *cells("v=v")],
        prune_empty_others=prune,
    )
    assert [verdict for verdict in result.report.properties if not verdict.holds] == []

    merged, text = result.to_rdflib(), turtle(f"| {instances}")
    migrated = result.migrate(file(text))
    concepts = {URIRef(concept.iri) for concept in result.report.concepts}
    for number in range(len(kinds)):
        [kind] = merged.objects(URIRef(f"{S}i{number}"), RDF.type)
        assert kind in concepts
    assert set(migrated) <= set(merged)
    mapping = result.write(tmp_path_factory.mktemp("out") / "m.ttl").files[1]
    assert (
        by_sparql(mapping, text)
        == by_migrate(mapping, text)
        == by_migrate(result.source_mapping, text)
    )


@pytest.fixture
def mapping(tmp_path):
    return atom_owl.merge(*EXAMPLE, [BASE, EXTENDED]).write(tmp_path / "m.owl").files[1]


def test_command_moves_types_and_attributes_and_counts_them(tmp_path, mapping):
    done = run(
        "migrate",
        HARDWARE / "products.ttl",
        "--mapping",
        mapping,
        "-o",
        tmp_path / "out.ttl",
        "--json",
    )
    moves = {
        move["to"].rpartition("#")[2]: move["instances"]
        for move in json.loads(done.stdout)["moves"]
    }
    assert (moves["MouseHP"], moves["MouseDell"], moves["Mouse_others"]) == (2, 1, 1)
    assert holds(
        Graph().parse(tmp_path / "out.ttl"), "[] <http://example.org/portal#laptopsHPPrice> ?price"
    )


def test_n_triples_stream_in_any_order_across_blocks(tmp_path, mapping):
    shop = "http://example.org/shop#"
    lines = [f"_:m{n} <{RDF.type}> <{shop}Mouse> .\n" for n in range(15_000)]
    lines += [f'_:m{n} <{shop}brand> "HP" .\n' for n in range(0, 15_000, 3)]
    (tmp_path / "data.nt").write_text("".join(lines))
    done = atom_owl.migrate(tmp_path / "data.nt", mapping, tmp_path / "out.nt")
    assert sorted(done.moves.values()) == [5000, 10_000]
    assert len((tmp_path / "out.nt").read_text().splitlines()) == len(lines)


def test_error_late_in_a_stream_names_its_line_and_leaves_no_output(tmp_path, mapping):
    (tmp_path / "data.nt").write_text(
        f'<urn:a> <urn:b> "{"c" * 100}" .\n' * 20_000 + "<urn:a> oops\n"
    )
    with pytest.raises(atom_owl.InputError, match="line 20001"):
        atom_owl.migrate(tmp_path / "data.nt", mapping, tmp_path / "out.nt")
    assert not list(tmp_path.glob("*out.nt*"))


def test_migrate_never_overwrites_its_data(tmp_path, mapping):
    (path := tmp_path / "data.ttl").write_text(turtle("| :i a :X ."))
    with pytest.raises(atom_owl.OutputError, match="never overwritten"):
        atom_owl.migrate(path, mapping, path)


def test_command_prints_sparql(mapping):
    assert run("migrate", "--mapping", mapping, "--sparql").stdout == atom_owl.migration_sparql(
        mapping
    )
