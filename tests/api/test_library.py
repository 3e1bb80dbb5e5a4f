"""The library, as someone with an rdflib pipeline uses it."""

import io
import logging
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import owlready2
import pyoxigraph as ox
import pytest
import rdflib
from rdflib import RDFS, XSD, Literal, URIRef

import atom_owl
from tests.sketch import BASE, EXAMPLE, EXTENDED, HARDWARE, S, T, holds, merge, turtle, written


def as_dataset(path):
    dataset = rdflib.Dataset()
    dataset.graph(URIRef("urn:graph")).parse(path)
    return dataset


def as_store(path):
    store = ox.Store()
    store.load(path=path)
    return store


def as_owlready2(path):
    text = rdflib.Graph().parse(path).serialize(format="nt", encoding="utf-8")
    return (
        owlready2.World()
        .get_ontology("http://example.org/" + path.stem)
        .load(fileobj=io.BytesIO(text))
    )


KINDS = {
    "text path": str,
    "binary file": lambda path: io.BytesIO(path.read_bytes()),
    "text file": lambda path: io.StringIO(path.read_text()),
    "graph": lambda path: rdflib.Graph().parse(path),
    "simple store": lambda path: rdflib.Graph(store="SimpleMemory").parse(path),
    "dataset": as_dataset,
    "pyoxigraph": as_store,
    "owlready2": as_owlready2,
}


@pytest.mark.parametrize("convert", KINDS.values(), ids=KINDS)
def test_each_kind_of_input_gives_the_same_merge(convert):
    result = atom_owl.merge(*map(convert, (*EXAMPLE, BASE)))
    assert set(result.to_rdflib()) == set(atom_owl.merge(*EXAMPLE, BASE).to_rdflib())


@pytest.mark.parametrize(
    "alignment",
    [
        [atom_owl.Correspondence(S + "A", "=", T + "B")],
        [(URIRef(S + "A"), URIRef(T + "B"))],
        iter([["A", "=", "B", 0.5]]),
        {"A": "B"},
    ],
)
def test_alignment_may_be_plain_python(alignment):
    assert merge("A", "B", alignment).report.counts.fused == 1


def test_callers_graphs_are_unchanged_and_their_terms_come_back():
    graphs = [rdflib.Graph().parse(data=turtle("A B", namespace)) for namespace in (S, T)]
    literals = [
        Literal("a", datatype=XSD.string),
        Literal("a"),
        Literal("a", lang="en-GB"),
        Literal("01", datatype=XSD.int, normalize=False),
    ]
    for number, literal in enumerate(literals):
        graphs[0].add((URIRef(S + "A"), URIRef(f"{S}p{number}"), literal))
        graphs[1].add((URIRef(T + "B"), URIRef(f"{T}p{number}"), literals[number - 1]))
    before = [set(graph) for graph in graphs]
    merged = atom_owl.merge(*graphs, [(S + "A", T + "A")]).to_rdflib()
    assert [set(graph) for graph in graphs] == before
    for number, literal in enumerate(literals):
        assert merged.value(URIRef(T + "A"), URIRef(f"{S}p{number}")).n3() == literal.n3()
        assert (
            merged.value(URIRef(T + "B"), URIRef(f"{T}p{number}")).n3() == literals[number - 1].n3()
        )


@pytest.fixture(scope="module")
def result():
    return atom_owl.merge(*EXAMPLE, [BASE, EXTENDED])


def test_result_goes_into_an_existing_graph_with_prefixes_bound(result):
    graph = rdflib.Graph().add((URIRef("urn:mine"), RDFS.label, Literal("mine")))
    assert result.to_rdflib(into=graph) is graph
    assert len(graph) == len(result.to_rdflib()) + 1
    assert dict(graph.namespaces())["portal"] == URIRef("http://example.org/portal#")


def test_result_converts_to_pyoxigraph_and_owlready2(result):
    assert (
        len(result.to_pyoxigraph())
        == len(result.to_pyoxigraph(ox.Dataset()))
        == len(result.to_rdflib())
    )
    assert len(list(result.to_owlready2().classes())) == 18


def test_result_migrates_a_graph(result):
    data = rdflib.Graph().parse(HARDWARE / "products.ttl")
    assert holds(
        result.migrate(data),
        "<http://example.org/item/mouse3> a <http://example.org/portal#MouseDell>",
    )
    assert len(result.migrate(data)) == len(data)


def test_result_shows_itself(result):
    assert repr(result) == "<Result: 18 concepts; 4 fused, 2 added, 2 dropped; P1-P5 hold>"
    assert "P1-P5 hold" in str(result)
    assert result._repr_html_().startswith("<table>")
    assert len(result.mapping_graph("target", "skos")) == len(result.target_mapping)


def test_library_logs_and_reports_progress_but_prints_nothing(capfd, caplog):
    shares = []
    with caplog.at_level(logging.WARNING, "atom_owl"):
        merge("A", "B", progress=lambda step, share: shares.append(share))
    assert capfd.readouterr() == ("", "")
    assert "side by side" in caplog.text
    assert shares == sorted(shares)
    assert (shares[0], shares[-1]) == (0, 1)


@pytest.mark.parametrize(
    "call",
    [
        lambda: atom_owl.merge(7, EXAMPLE[1]),
        lambda: atom_owl.merge([], EXAMPLE[1]),
        lambda: atom_owl.merge(*EXAMPLE, 7),
        lambda: atom_owl.merge(*EXAMPLE, [("one",)]),
        lambda: atom_owl.merge(*EXAMPLE, strategy="best"),
        lambda: atom_owl.merge(*EXAMPLE, root="no iri"),
        lambda: atom_owl.merge(*EXAMPLE).write("merged.docx"),
        lambda: atom_owl.merge(rdflib.Graph(), EXAMPLE[1]),
        lambda: atom_owl.read_report(BASE),
    ],
)
def test_errors_derive_from_atom_error(call):
    with pytest.raises(atom_owl.AtomError):
        call()


def test_merges_run_in_threads(tmp_path):
    def outputs(number):
        result = atom_owl.merge(*EXAMPLE, [BASE, EXTENDED][: 1 + number % 2])
        return written(result, tmp_path / str(number))

    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(outputs, range(12))) == [outputs(0), outputs(1)] * 6


def test_plain_merge_imports_no_heavy_library(tmp_path):
    program = f"""
import sys, atom_owl
atom_owl.merge(*{[str(path) for path in (*EXAMPLE, BASE)]}).write({str(tmp_path / "m.owl")!r})
heavy = {{"rdflib", "owlready2", "pyhornedowl", "yaml", "bottle", "typer"}}
print(sorted(heavy & set(sys.modules)))
"""
    assert subprocess.check_output([sys.executable, "-c", program], text=True) == "[]\n"


def test_public_names_exist_and_are_documented():
    assert all(getattr(atom_owl, name).__doc__ for name in atom_owl.__all__)
