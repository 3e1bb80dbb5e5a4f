"""What the result's header says of its sources, and the warning about another version of one."""

import pytest
from hypothesis import given, settings

import atom_owl
from tests.generated import merges
from tests.sketch import S, T, cells, drawn, file, holds, merge, shape, turtle

DCTERMS = "http://purl.org/dc/terms/"
SOURCE = f"<{DCTERMS}source>"
TARGET = "A | <urn:t> a owl:Ontology ."


def versioned(number):
    return f"<urn:s> a owl:Ontology ; owl:versionIRI <urn:s:{number}> ."


def comments(result):
    return sorted(
        str(row[0]) for row in result.to_rdflib().query("SELECT ?c { [] rdfs:comment ?c }")
    )


def test_header_credits_the_iri_the_version_and_the_licence():
    result = merge(f"B<A | {versioned(2)} <urn:s> <{DCTERMS}license> <urn:by> .", TARGET, "A=A")
    assert holds(result, f"<urn:t> {SOURCE} <urn:s> ; ?derived <urn:s:2>")
    assert holds(result, f"{SOURCE} a owl:AnnotationProperty")
    assert comments(result) == ["Includes content from urn:s; version: urn:s:2; licence: urn:by"]
    assert not holds(result, f"<urn:t> <{DCTERMS}license> ?any")


def test_only_a_source_that_gave_something_is_credited():
    sources = [turtle("B<A | <urn:s> a owl:Ontology ."), turtle("A | <urn:u> a owl:Ontology .", T)]
    result = atom_owl.merge(list(map(file, sources)), file(turtle(TARGET, T)), cells("A=A"))
    assert comments(result) == ["Includes content from urn:s"]


def test_thesaurus_credits_on_its_scheme():
    source = (
        f"B<A | :scheme a skos:ConceptScheme ; owl:versionInfo '7' ; <{DCTERMS}rights> 'ODbL' ."
    )
    texts = turtle(source, S, True), turtle("A | :A skos:inScheme :all .", T, True)
    result = atom_owl.merge(*map(file, texts), cells("A=A"))
    sentence = f"Includes content from {S}scheme; version: 7; licence: ODbL"
    assert holds(result, f"t:all rdfs:comment '{sentence}' ; {SOURCE} ?source")


def test_data_property_does_not_annotate_the_header():
    result = merge(f"B<A | {versioned(1)}", f"{TARGET} {SOURCE} a owl:DatatypeProperty .", "A=A")
    assert not holds(result, f"?header {SOURCE} ?source")
    assert comments(result) == ["Includes content from urn:s; version: urn:s:1"]


@pytest.mark.parametrize("header", ["", "[] a owl:Ontology ; rdfs:label 'ours' ."])
def test_credit_on_a_blank_header_is_given_once(tmp_path, header):
    source, once, twice = f"B<A | {versioned(1)}", tmp_path / "once.nt", tmp_path / "twice.nt"
    merge(source, f"A | {header}", "A=A").write(once)
    atom_owl.merge(file(turtle(source)), once, cells("A=A")).write(twice)
    assert (twice.read_text(), once.read_text().count("owl#Ontology")) == (once.read_text(), 1)


@pytest.mark.parametrize("imported", ["urn:s", "urn:s:1"])
@pytest.mark.parametrize("is_read", [False, True])
def test_targets_import_of_the_source_goes(tmp_path, imported, is_read):
    source, target, merged = (tmp_path / f"{name}.ttl" for name in ("s", "t", "m"))
    source.write_text(turtle(f"B<A | {versioned(1)}"))
    target.write_text(turtle(f"{TARGET} <urn:t> owl:imports <{imported}> , <urn:other> .", T))
    (tmp_path / "other.ttl").write_text(turtle("Other | <urn:other> a owl:Ontology .", T))
    entries = {"urn:other": "other.ttl"} | ({imported: "s.ttl"} if is_read else {})
    listed = "".join(f'<uri name="{iri}" uri="{name}"/>' for iri, name in entries.items())
    (tmp_path / "catalog-v001.xml").write_text(f"<catalog>{listed}</catalog>")
    result = atom_owl.merge(source, target, cells("A=A"))
    result.write(merged)
    assert shape(result) == drawn("B<A Other")
    assert holds(result, "s:B rdfs:subClassOf t:A . <urn:t> owl:imports <urn:other>")
    assert not holds(result, f"{{ ?any owl:imports <{imported}> }} UNION {{ t:Other ?p ?o }}")
    assert [f"imports the source <{imported}>" in w for w in result.report.warnings] == [True]
    assert atom_owl.check(source, target, merged, cells("A=A")).holds


def warnings_of_next(first, second, alignment="A=A"):
    result = merge(first, TARGET, alignment).to_pyoxigraph()
    return atom_owl.merge(file(turtle(second)), result, cells(alignment)).report.warnings


@pytest.mark.parametrize(
    ("first", "second", "sign"),
    [
        (f"B<A | {versioned(1)}", f"B<A | {versioned(2)}", "urn:s:1"),
        ("B<A C<A", "B<A", f"has <{S}C>"),
        ("B<A", "B<A C<A", f"lacks <{S}C>"),
        ("B<A C<B", "B<A C<A", "another parent"),
        ("B<A | :B rdfs:label 'old' .", "B<A | :B rdfs:label 'new' .", "'old', not 'new'"),
    ],
)
def test_next_version_into_the_last_result_warns(first, second, sign):
    (warning,) = warnings_of_next(first, second)
    assert all(part in warning for part in (sign, "original target", "atom-owl diff"))


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (f"B<A | {versioned(1)}", f"B<A | {versioned(1)}"),
        ("B<A C<B", "B<A C<B"),
        ("B<A C<A", "D<A E<A"),
        ("B<A C<A | <urn:s> a owl:Ontology .", "B<A D<A | <urn:u> a owl:Ontology ."),
    ],
)
def test_same_source_or_another_module_does_not_warn(first, second):
    assert warnings_of_next(first, second) == []


@settings(max_examples=settings().max_examples // 4)
@given(merges("==<>"))
def test_no_merge_makes_its_own_source_look_like_another_version(case):
    source, target, alignment = case
    result = merge(source, target, alignment).to_pyoxigraph()
    warnings = atom_owl.merge(file(turtle(source)), result, cells(alignment)).report.warnings
    assert not [warning for warning in warnings if "version" in warning]


def test_target_that_is_another_version_warns():
    (warning,) = merge(f"A | {versioned(2)}", f"A | {versioned(1)}", "A=A").report.warnings
    assert "urn:s:1, not urn:s:2" in warning


def test_the_same_source_with_one_more_cell_is_no_other_version():
    source = "A C<B D<A"
    first = merge(source, "X Y", "A=X C<X")
    again = atom_owl.merge(file(turtle(source)), first.to_pyoxigraph(), cells("A=X B=Y"))
    assert again.report.warnings == []


RANGE = "Garden\n Tools\n  Spades\n  Rakes\n Seeds\n"


@pytest.mark.parametrize("ending", [".csv", ".xlsx"])
@pytest.mark.parametrize(
    ("second", "sign"),
    [
        (RANGE.replace("  Rakes\n", ""), "has 'Rakes' from one.txt"),
        (RANGE + " Pots\n", "one.txt gave it no 'Pots'"),
        (RANGE.replace("  Rakes", " Rakes"), "'Rakes' under 'Tools'"),
        (RANGE, None),
        ("Garden\n Sheds\n Fences\n", None),
    ],
)
def test_catalog_shows_an_earlier_version_by_the_report_beside_it(tmp_path, ending, second, sign):
    result = tmp_path / f"merged{ending}"
    atom_owl.merge(file(RANGE, "one.txt"), file("Garden\n", "shop.txt"), match=True).write(result)
    warnings = atom_owl.merge(file(second, "two.txt"), result, match=True).report.warnings
    assert [sign in w and "original target" in w for w in warnings] == [True] * bool(sign)


def test_report_of_another_result_or_a_broken_one_says_nothing_of_the_target(tmp_path):
    (shop := tmp_path / "shop.txt").write_text("Garden\n")
    atom_owl.merge(file(RANGE, "one.txt"), shop, match=True).write(tmp_path / "shop.ttl")
    for _ in range(2):
        result = atom_owl.merge(file(RANGE + " Pots\n", "two.txt"), shop, match=True)
        assert result.report.warnings == []
        (tmp_path / "shop.report.json").write_text("{")
