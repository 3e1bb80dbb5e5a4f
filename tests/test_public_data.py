"""The merges that users of the public data rely on."""

import re
from itertools import combinations

import pytest
import rdflib
from rdflib import RDF, SKOS

import atom_owl
from atom_owl.loaders.alignments import load_alignment
from tests.sketch import DATA, run, written

CONFERENCE = ["cmt", "conference", "edas", "ekaw", "iasted"]
ALIGNMENTS = sorted(
    path.relative_to(DATA)
    for folder in ("alignments", "anatomy/matchers", "conference/matchers", "conference/reference")
    for path in (DATA / folder).rglob("*.*")
) or ["absent"]


@pytest.mark.parametrize(("source", "target"), [("mouse", "human"), ("human", "mouse")])
def test_anatomy_keeps_the_properties_and_passes_check(data, tmp_path, source, target):
    inputs = data / f"anatomy/{source}.owl", data / f"anatomy/{target}.owl"
    result = atom_owl.merge(*inputs, data / "anatomy/reference.rdf")
    assert result.report.holds
    assert result.report.metrics.changed_target_leaves == 0
    assert result.report.counts.cells_used == 1516
    result.write(tmp_path / "merged.owl")
    assert atom_owl.check(*inputs, tmp_path / "merged.owl", data / "anatomy/reference.rdf").holds


@pytest.mark.parametrize(
    ("source", "target", "figures", "broken_in_full"),
    [("mouse", "human", (4517, 59, 170, 7), 934), ("human", "mouse", (4554, 22, 50, 343), 1208)],
)
def test_paper_strategy_gives_the_independent_figures(
    data, source, target, figures, broken_in_full
):
    files = [
        data / "anatomy" / name for name in (f"{source}.owl", f"{target}.owl", "one-to-one.rdf")
    ]
    report = atom_owl.merge(*files, strategy="paper").report
    counts, broken = report.counts, report.metrics.changed_target_leaves
    assert (counts.integrated_nodes, counts.integrated_edges) == (4576, 5568)
    assert (counts.concepts, counts.dropped, counts.refined_edges, broken) == figures
    full = atom_owl.merge(*files, strategy="full").report
    assert full.metrics.changed_target_leaves == broken_in_full
    assert full.counts.concepts == report.metrics.full_concepts
    assert full.metrics.merged_leaf_paths == report.metrics.full_leaf_paths


def test_anatomy_gives_the_same_bytes_under_any_hash_seed(data, tmp_path):
    files = [data / "anatomy" / name for name in ("mouse.owl", "human.owl", "reference.rdf")]
    for seed in "12":
        output = tmp_path / seed / "merged.owl"
        done = run(
            "merge",
            *files[:2],
            "-a",
            files[2],
            "-o",
            output,
            "--html",
            env={"PYTHONHASHSEED": seed},
        )
        assert done.returncode == 0
    from_library = written(atom_owl.merge(*files), tmp_path, "merged.owl", html=True)
    for seed in "12":
        assert {
            path.name: path.read_bytes() for path in (tmp_path / seed).iterdir()
        } == from_library


def test_anatomy_from_rdflib_graphs_equals_the_one_from_files(data, tmp_path):
    files = [data / "anatomy" / name for name in ("mouse.owl", "human.owl", "reference.rdf")]
    graphs = [rdflib.Graph().parse(path) for path in files]
    result = atom_owl.merge(*graphs)
    ours = written(result, tmp_path / "graphs", "merged.nt")["merged.nt"]
    assert ours == written(atom_owl.merge(*files), tmp_path / "files", "merged.nt")["merged.nt"]
    labels = set(graphs[1].triples((None, rdflib.RDFS.label, None)))
    assert labels <= set(result.to_rdflib())


@pytest.mark.parametrize("name", ALIGNMENTS, ids=str)
def test_every_cell_of_a_public_alignment_is_read_or_skipped_with_a_reason(data, name):
    text = (data / name).read_text(errors="replace")
    if name.suffix == ".tsv":
        stated = sum(bool(line.strip()) and line[0] != "#" for line in text.splitlines()) - 1
    else:
        stated = len(re.findall(r"<(?:\w+:)?Cell\b", re.sub(r"(?s)<!--.*?-->", "", text)))
    alignment = load_alignment(data / name)
    assert len({cell.place for cell in (*alignment.cells, *alignment.skipped)}) == stated > 0
    assert all(cell.reason for cell in alignment.skipped)


@pytest.mark.parametrize(("first", "second"), list(combinations(CONFERENCE, 2)))
def test_conference_cells_are_all_used_or_counted(data, first, second):
    folder = data / "conference"
    for name in (f"reference/{first}-{second}.rdf", f"matchers/KEPLER-{first}-{second}.rdf"):
        report = atom_owl.merge(
            folder / f"{first}.owl", folder / f"{second}.owl", folder / name
        ).report
        assert report.holds
        assert report.counts.cells_used + len(report.skipped_cells) == len(
            load_alignment(folder / name).cells
        )


@pytest.mark.parametrize("reasoner", ["none", pytest.param("auto", marks=pytest.mark.exhaustive)])
def test_five_conference_ontologies_merge_in_one_command(data, tmp_path, reasoner):
    ontologies = [data / f"conference/{name}.owl" for name in CONFERENCE]
    flags = [part for path in sorted(data.glob("conference/reference/*")) for part in ("-a", path)]
    flags += ["--reasoner", reasoner]
    merged = tmp_path / "all.owl"
    assert run("merge", *ontologies, *flags, "-o", merged).returncode == 0
    checked = run("check", *ontologies, merged, *flags)
    held = [line.split()[1] for line in checked.stdout.splitlines() if line.startswith("holds")]
    assert checked.returncode == 0
    assert held == ["P1:", "P2:", "P3:", "P4:", "P5:", "Lossless:", "Valid:"] + ["Coherent:"] * (
        reasoner == "auto"
    )


def axioms(result):
    """Which way round a symmetric axiom is stated, and whether OWL's own names are declared,
    differs by syntax."""
    from atom_owl.rdf.same_axiom import canonical_axioms

    return {key for key in canonical_axioms(result._merged.graph) if "www.w3.org" not in key[0]}


@pytest.mark.parametrize("syntax", ["ttl", "owx", "ofn", "omn"])
def test_each_syntax_of_ekaw_gives_the_same_merge(data, syntax):
    cmt, alignment = data / "conference/cmt.owl", data / "conference/reference/cmt-ekaw.rdf"
    expected = atom_owl.merge(cmt, data / "syntaxes/ekaw.owl", alignment)
    found = atom_owl.merge(cmt, data / f"syntaxes/ekaw.{syntax}", alignment)
    assert found.report.warnings == []
    assert found.report.concepts == expected.report.concepts
    assert found.report.counts == expected.report.counts
    assert axioms(found) == axioms(expected)


def test_emapa_merges_with_mouse(data, tmp_path):
    inputs = data / "syntaxes/emapa.obo", data / "anatomy/mouse.owl"
    alignment = [("http://purl.obolibrary.org/obo/EMAPA_16105", "=", "http://mouse.owl#MA_0000072")]
    result = atom_owl.merge(*inputs, alignment)
    assert result.report.holds
    assert result.report.counts.added > 6000
    result.write(tmp_path / "merged.owl")
    assert atom_owl.check(*inputs, tmp_path / "merged.owl", alignment).holds


@pytest.mark.parametrize("pair", ["defc-pactols", "tadirah-unesco"])
@pytest.mark.parametrize("order", [("source", "target"), ("target", "source")])
def test_thesauri_merge_into_valid_skos(data, tmp_path, pair, order):
    inputs = [data / "thesauri" / pair / f"{side}.rdf" for side in order]
    alignment = data / "thesauri" / pair / "reference.rdf"
    result = atom_owl.merge(*inputs, alignment)
    result.write(tmp_path / "merged.rdf")
    assert result.report.holds
    assert atom_owl.check(*inputs, tmp_path / "merged.rdf", alignment).holds
    graph, target = result.to_rdflib(), rdflib.Graph().parse(inputs[1])
    assert skos_faults(graph) <= skos_faults(target) | skos_faults(rdflib.Graph().parse(inputs[0]))
    for concept in result.report.concepts:
        if concept.origin == "source":
            assert (rdflib.URIRef(concept.iri), SKOS.inScheme, None) in graph


def skos_faults(graph):
    faults = set()
    for concept in graph.subjects(RDF.type, SKOS.Concept):
        preferred = list(graph.objects(concept, SKOS.prefLabel))
        ancestors = set(graph.transitive_objects(concept, SKOS.broader)) - {concept}
        related = {*graph.objects(concept, SKOS.related), *graph.subjects(SKOS.related, concept)}
        checks = {
            "two labels in a language": len({label.language for label in preferred})
            < len(preferred),
            "preferred and alternative": set(preferred)
            & set(graph.objects(concept, SKOS.altLabel)),
            "related to an ancestor": related & ancestors,
            "top with a parent": ancestors and (concept, SKOS.topConceptOf, None) in graph,
            "narrower out of step": set(graph.objects(concept, SKOS.broader))
            != set(graph.subjects(SKOS.narrower, concept)),
        }
        faults |= {(concept, fault) for fault, found in checks.items() if found}
    return faults


@pytest.mark.parametrize("backwards", [False, True])
def test_thesaurus_and_ontology_merge_either_way(data, tmp_path, backwards):
    inputs = [data / "thesauri/tadirah-unesco/source.rdf", data / "conference/ekaw.owl"]
    inputs = inputs[::-1] if backwards else inputs
    alignment = [("https://vocabs.dariah.eu/tadirah/publishing", "=", "http://ekaw#Document")]
    result = atom_owl.merge(*inputs, alignment)
    result.write(tmp_path / "merged.ttl")
    assert result.report.holds
    assert result.report.counts.fused == 1
    assert atom_owl.check(*inputs, tmp_path / "merged.ttl", alignment).holds
    foreign = rdflib.RDFS.subClassOf if backwards else SKOS.broader
    assert (None, foreign, None) not in result.to_rdflib()


def test_google_taxonomies_merge_by_id_into_the_targets_paths(data, tmp_path):
    old, new = data / "catalogs/google-2015.en-GB.txt", data / "catalogs/google-2019.en-US.txt"
    result = atom_owl.merge(old, new, match_ids=True)
    result.write(tmp_path / "merged.txt")
    assert result.report.counts.concepts == 5582
    lines = sorted((tmp_path / "merged.txt").read_text().splitlines())
    assert lines == sorted(line for line in new.read_text().splitlines() if line[0] != "#")
    assert atom_owl.merge(old, new).report.counts.concepts == 5427 + 5582


def test_iab_taxonomies_load_and_merge(data):
    folder = data / "catalogs"
    report = atom_owl.merge(
        folder / "iab-content-2.2.tsv", folder / "iab-content-3.1.tsv", match_ids=True
    ).report
    assert report.holds
    assert report.counts.fused > 500
    assert (
        "Ad Safety Risk" in atom_owl.tree(folder / "iab-ad-product-2.0.tsv", depth=1).splitlines()
    )
