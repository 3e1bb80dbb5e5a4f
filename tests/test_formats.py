"""One merge in each format. `make test-lowest` runs these on the oldest dependencies allowed."""

import pytest
from rdflib import Graph

import atom_owl
from atom_owl.serializers.ontologies import FORMATS
from tests.sketch import BASE, EXAMPLE, ROOT, S, T, file, run, turtle

BICYCLES = ROOT / "fixtures" / "bicycles"
TEXTS = "<r>x</r>", "=1+1", "Gärten & Höfe"


@pytest.mark.parametrize("format_", FORMATS)
def test_a_result_in_each_format_is_the_target_of_the_next_merge(tmp_path, format_):
    texts = TEXTS[format_ == "paths" :]  # In a path list, > comes between two names.
    labels = "".join(
        f':N{n} a owl:Class ; rdfs:label "{t}" ; rdfs:subClassOf :B .' for n, t in enumerate(texts)
    )
    first = atom_owl.merge(
        file(turtle(f"B | {labels}")), file(turtle("B<A", T)), [(S + "B", T + "B")]
    )
    path = tmp_path / ("first" + (FORMATS[format_][1] or [".json"])[0])
    first.write(path, format=format_)
    second = atom_owl.merge(file(turtle("Added<B", "http://more.example/")), path, [("B", "B")])
    second.write(tmp_path / f"second{path.suffix}", format=format_)
    tree = atom_owl.tree(tmp_path / f"second{path.suffix}", under="B")
    assert second.report.holds
    assert all(text in tree for text in (*texts, "Added"))


def test_a_workbook_with_its_layout(tmp_path):
    shop = ROOT / "fixtures" / "shop"
    result = atom_owl.merge(shop / "supplier.xlsx", shop / "shop.xlsx", match=True)
    result.write(tmp_path / "shop.xlsx")
    assert result.report.counts.fused
    assert atom_owl.check(shop / "supplier.xlsx", shop / "shop.xlsx", tmp_path / "shop.xlsx")


@pytest.mark.parametrize("mapping_format", ["edoal", "skos", "sssom"])
def test_the_command_and_check_with_each_format_of_mapping(tmp_path, mapping_format):
    options = "--mapping-format", mapping_format, "--reasoner-timeout", 30, "--html"
    assert run("merge", *EXAMPLE, "-a", BASE, "-o", tmp_path / "m.owl", *options).returncode == 0
    assert atom_owl.check(*EXAMPLE, tmp_path / "m.owl", BASE)


def test_graphs_in_memory():
    graphs = (Graph().parse(BICYCLES / name) for name in ("workshop.ttl", "shop.ttl"))
    result = atom_owl.merge(*graphs, match=True)
    assert len(result.to_rdflib()) == len(result.to_pyoxigraph())
    assert len(list(result.to_owlready2().classes())) == result.report.counts.concepts
