"""Two merges, compared by their reports."""

import json
import random
from dataclasses import replace

import pytest
import rdflib

import atom_owl
from atom_owl.model.report import StaleChoice
from tests.sketch import EXAMPLE, ROOT, S, T, file, merge, name, run, turtle

SHOP = "Garden\nGarden > Tools\n"


def catalog(text, called="supplier-1.txt", target=SHOP):
    return atom_owl.merge(file(text, called), file(target, "shop.txt"), match_ids=True)


def lines(old, new):
    return [line.strip() for line in str(atom_owl.diff(old, new)).splitlines() if line[:1] == " "]


def routes(old, new):
    cells = atom_owl.diff(old, new).mapping
    return {f"{name(c.source)}{c.relation}{name(c.target)}" for c in cells if c.source != c.target}


def test_merge_does_not_differ_from_itself():
    result = merge("X<A", "A", "A=A")
    assert str(atom_owl.diff(result, result.report)).startswith("No concept")


def test_concepts_are_added_removed_moved_and_renamed():
    old = merge("Ray<Gill<A Fin<A", "B", "A=B")
    new = merge('Ray<A Gill<A Scale<A | :Gill rdfs:label "branchia" .', "B", "A=B")
    assert lines(old, new) == [
        "Scale, under B",
        "Fin, under B",
        "Ray, from Gill to B",
        "Gill is now branchia",
    ]
    assert routes(old, new) == {"Fin<B"}


def test_children_of_a_concept_that_fuses_have_not_moved():
    old, new = (merge("Y<X<A", "C<B", cells) for cells in ("A=B", "A=B X=C"))
    assert lines(old, new) == ["X, under B: it is now fused with C", "X is now fused with C"]
    assert routes(old, new) == {"X=C"}
    assert lines(new, old) == [
        "X, under B: it was fused with C",
        "Y, from C to X",
        "X is no longer fused with C",
    ]
    assert routes(new, old) == set()


def test_fusion_changes_its_partner_or_goes_with_its_concept():
    old, new = merge("X<A Y<A", "C<B D<B", "A=B X=C Y=D"), merge("X<A", "C<B D<B", "A=B X=D")
    assert lines(old, new) == ["X is now fused with D, not C", "Y is no longer fused with D"]


def test_dropped_concept_is_removed_with_its_reason():
    old, new = (merge("Y<X<A", "C<D<B", cells) for cells in ("A=B", "A=B Y=C"))
    assert "X, under B: it is now dropped" in lines(old, new)
    assert routes(old, new) == {"X<B", "Y=C"}


def test_concept_that_is_newly_split_leads_to_its_others():
    old, new = (merge("X<A", "C<B", cells) for cells in ("A=B", "A=B X>C"))
    assert routes(old, new) == {"X=X_others", "X>C"}
    assert routes(new, old) == {"X_others=X"}


def test_lost_concept_leads_to_its_nearest_lasting_ancestor_or_to_the_top():
    assert routes(merge("Z<Y<X<A W", "B", "A=B"), merge("X<A", "B", "A=B")) == {
        "Z<X",
        "Y<X",
        "W<Thing",
    }


def test_decision_that_lost_its_effect_is_listed_with_the_reason():
    keep = {"keep": [{"concept": S + "X"}]}
    old = merge("Y<X<A", "C<B", "A=B Y=C", decisions=keep)
    new = merge("Y<A", "C<B", "A=B Y=C", decisions=keep)
    assert lines(old, new)[-1] == f"[[keep]] X: no input has <{S}X>"
    assert lines(old, merge("Y<X<A", "C<B", "A=B Y=C"))[-1].endswith("was not given it")
    assert lines(merge("Y<A", "C<B", "A=B Y=C"), new) == [f"[[keep]] X: no input has <{S}X>"]
    assert lines(new, new) == lines(old, old) == []


def test_catalog_is_the_same_under_another_file_name():
    old = catalog("1 - Garden\n2 - Garden > Spades\n3 - Garden > Rakes\n")
    new = catalog("1 - Garden\n2 - Garden > Shovels\n3 - Garden > Rakes\n", "next year.txt")
    assert lines(old, new) == ["Spades is now Shovels"]
    moves = {(c.source, c.target) for c in atom_owl.diff(old, new).mapping}
    base = "http://example.org/catalog/"
    assert (f"{base}supplier-1/2", f"{base}next%20year/2") in moves


def test_namesakes_with_other_ids_are_other_categories():
    old = catalog("1 - Garden\n2 - Garden > Other\n3 - Home\n")
    new = catalog("1 - Garden\n3 - Home\n4 - Home > Other\n", "supplier-2.txt")
    assert lines(old, new) == ["Other, under Home", "Other, under Garden"]


def test_name_that_passes_to_another_lasting_id_is_a_renaming():
    text = "1 - Sport\n20 - Sport > {}\n35 - Sport > {}\n47 - Sport > {}\n"
    old = catalog(text.format("Football", "Gridiron", "Athletics"))
    new = catalog(text.format("Soccer", "Football", "Track"), "supplier-2.txt")
    assert len(atom_owl.diff(old, new).renamed) == 3


def test_category_under_a_wholly_new_id_is_the_same_with_a_warning():
    old, new = (catalog(f"1 - Home\n{id_} - Home > Rugs\n") for id_ in (20, 35))
    found = atom_owl.diff(old, new)
    assert (found.added, found.removed) == ([], [])
    assert "'Rugs' was 20 and is now 35" in found.warnings[0]


def test_unrelated_catalogs_are_not_paired_by_their_ids():
    old, new = catalog("1 - Toys\n2 - Books\n"), catalog("1 - Cars\n2 - Food\n", "other.txt")
    found = atom_owl.diff(old, new)
    assert (len(found.added), len(found.removed), found.renamed) == (2, 2, [])


@pytest.mark.parametrize("called", ["supplier-1.txt", "supplier-2.txt"])
def test_categories_without_ids_are_followed_by_name(called):
    old = catalog("A > Parts\nA > Pots > Lids\nB > Parts\nB > Cups\n")
    new = catalog("Z > A > Parts\nZ > A > Pans > Lids\nB > Parts\nZ > Cups\n", called)
    assert lines(old, new) == [
        "Z, at the top level",
        "A, from the top level to Z",
        "Cups, from B to Z",
        "Pots is now Pans",
    ]


def test_target_without_ids_is_followed_too_and_namesakes_get_their_paths():
    old = catalog("Toys\n", target="A > Parts > Nuts\nB > Parts > Bolts\nB > Parts > Pins")
    new = catalog(
        "Toys\n", target="A > Parts\nB > Parts > Bolts\nB > Parts > Pins\nB > Parts > Nuts"
    )
    assert lines(old, new) == ["Nuts, from A > Parts to B > Parts"]


def test_several_catalogs_are_paired_whatever_their_order():
    def both(*named):
        sources = [file(text, called) for called, text in named]
        return atom_owl.merge(sources, file(SHOP, "shop.txt"))

    toys, books = "1 - Toys\n2 - Toys > Kites\n", "1 - Books\n2 - Books > Atlases\n"
    old, new = both(("a1.txt", toys), ("b1.txt", books)), both(("b2.txt", books), ("a2.txt", toys))
    assert lines(old, new) == []


def test_ontology_is_the_same_in_another_namespace():
    def version(namespace, label):
        source = turtle(f'c2<c1 | :c1 rdfs:label "one" . :c2 rdfs:label "{label}" .', namespace)
        return atom_owl.merge(file(source), file(turtle("B", T)))

    old, new = version("http://s.example/1#", "two"), version("http://s.example/2#", "second")
    assert lines(old, new) == ["two is now second"]


@pytest.mark.parametrize("seed", range(30))
def test_changes_add_up_and_the_mapping_leads_into_the_new_result(seed):
    chance = random.Random(seed)

    def version():
        kept = [0, *(n for n in range(1, 9) if chance.random() < 0.8)]
        edges = " ".join(f"s{n}<s{chance.choice(kept[:at])}" for at, n in enumerate(kept) if at)
        cells = [f"s{n}{chance.choice('==<>')}t{chance.randrange(5)}" for n in kept[1::3]]
        return merge(edges, "t3<t1<t0 t4<t2<t0", " ".join(["s0=t0", *cells])).report

    old, new = version(), version()
    found, (before, after) = (
        atom_owl.diff(old, new),
        ({c.iri for c in r.concepts} for r in (old, new)),
    )
    assert len(before) + len(found.added) - len(found.removed) == len(after)
    assert {cell.source for cell in found.mapping} == before
    assert {cell.target for cell in found.mapping} <= after | {str(rdflib.OWL.Thing)}


@pytest.mark.parametrize("ending", [".rdf", ".ttl", ".sssom.tsv", ".csv"])
def test_migrate_takes_the_mapping(tmp_path, ending):
    old, new = merge("X<A Y<A", "C<B", "A=B"), merge("X<A", "C<B", "A=B X=C")
    atom_owl.diff(old, new, mapping=tmp_path / f"update{ending}")
    data = file(turtle("| :x a s:X . :y a s:Y . :c a t:C ."))
    moves = atom_owl.migrate(data, tmp_path / f"update{ending}").moves
    assert {(name(a), name(b)) for a, b in moves} == {("X", "C"), ("Y", "B"), ("C", "C")}


def test_mapping_needs_a_known_ending_and_never_replaces_a_report(tmp_path):
    report = merge("A", "B", "A=B").write(tmp_path / "m.ttl").files[4].rename(tmp_path / "r.rdf")
    for path, cause in ((tmp_path / "x.docx", "names no format"), (report, "it is an input")):
        with pytest.raises(atom_owl.OutputError, match=cause):
            atom_owl.diff(report, report, mapping=path)


def test_label_cannot_act_on_the_terminal():
    new = merge('A | :A rdfs:label "a\\u001b[2J\\nb" .', "B")
    assert lines(merge("A", "B"), new) == ["A is now a\\x1b[2J\\nb"]


def test_command_compares_a_report_of_format_1_with_one_of_today(tmp_path):
    atom_owl.merge(*EXAMPLE).write(tmp_path / "m.ttl")
    stored = ROOT / "fixtures/stored-1/merged.report.json"
    done = run("diff", stored, tmp_path / "m.report.json", "--json")
    found = json.loads(done.stdout)
    assert done.returncode == 0
    assert "Hardware" in [fusion["concept"]["label"] for fusion in found["fusions"]]
    assert [stale["action"] for stale in found["decisions"]] == ["keep", "reject", "add"]
    assert "not valid JSON" in run("diff", stored, tmp_path / "m.ttl").stderr


def test_table_of_products_moves_between_two_results_whose_ids_differ(tmp_path):
    shop = "id,parent,name\n1,,Garden\n2,1,Tools\n"
    versions = {
        "old": "id,parent,name\n1,,Garden\n2,1,Pots\n5,2,Lids\n",
        "new": "id,parent,name\n1,,Garden\n2,1,Planters\n",
    }
    for version, text in versions.items():
        inputs = file(text, f"{version}.csv"), file(shop, "shop.csv")
        atom_owl.merge(*inputs, [("Garden", "=", "Garden")]).write(tmp_path / f"{version}.csv")
    reports = (tmp_path / f"{version}.report.json" for version in versions)
    atom_owl.diff(*reports, mapping=tmp_path / "update.rdf")
    rows = "sku,category\na,2\nb,2-2\nc,5\nd,Garden > Pots\n"
    done = atom_owl.migrate(file(rows, "p.csv"), tmp_path / "update.rdf", tmp_path / "p.csv")
    assert done.warnings == []
    moved = ["a,2", "b,2-2", "c,2-2", "d,Garden > Planters"]
    assert (tmp_path / "p.csv").read_text().splitlines()[1:] == moved


def test_minted_concepts_are_followed_by_their_source_and_their_changed_ids_listed():
    old, new = (merge(s, "B", "A=B", mint=T + "100") for s in ("Y<A Z<Y", "X<A Y<A Z<Y"))
    assert lines(old, new) == [
        "X, under B",
        "X: added as t:100, which was Y",
        "Y: t:100 is now t:101, which was Z",
        "Z: t:101 is now t:102",
    ]
    assert routes(old, new) == {"100=101", "101=102"}


def test_nothing_but_the_new_concept_differs_with_the_previous_report(tmp_path):
    old = merge("Y<A S<A", "C<B", "A=B S>C", mint=T + "100")
    old.write(tmp_path / "m.ttl")
    new = merge(
        "X<A Y<A S<A", "C<B", "A=B S>C", mint=T + "100", previous=tmp_path / "m.report.json"
    )
    assert (lines(old, new), routes(old, new)) == (["X, under B"], set())


@pytest.mark.parametrize("is_old", [False, True])
def test_stale_decision_comes_from_the_warnings_only_in_an_old_report(is_old):
    old = merge("Y<A", "B", "A=B").report
    warning = f"the decision [[keep]] <{S}X> no longer applies: it was warned of"
    stale = None if is_old else [StaleChoice("keep", (S + "X",), "it is listed")]
    new = replace(old, warnings=[warning], stale_choices=stale)
    assert lines(old, new) == [f"[[keep]] X: it {'was warned of' if is_old else 'is listed'}"]
