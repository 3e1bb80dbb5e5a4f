"""Path lists and tables of id, parent and name."""

import pytest

import atom_owl
from tests.sketch import file

TREE = "Animals\n└── Pets\n    └── Cats"
FORMS = {
    "paths": "Animals\nAnimals > Pets\nAnimals > Pets > Cats\n",
    "leaves only": "Animals>Pets>Cats",
    "ids, children first": (
        "# version 1\n3 - Animals > Pets > Cats\n1 - Animals\n2 - Animals > Pets\n"
    ),
    "ids from a word processor": "1\xa0\u2013\xa0Animals\n3 \u2013 Animals > Pets > Cats\n",
    "ids after tabs": "1\tAnimals\n3\tAnimals > Pets > Cats\n",
    "csv": "id,parent,name\n1,,Animals\n2,1,Pets\n3,2,Cats\n",
    "database dump": "Name|Parent ID|ID\nCats|2|3\nPets|1|2\nAnimals|0|1\n",
    "titled sheet": (
        "Our catalog;;\r\n\r\nUNIQUE ID;Parent;NAME\r\n"
        '1;;Animals\r\n;;\r\n2;1; Pets \r\n3;2;"Cats"\r\n'
    ),
}


@pytest.mark.parametrize("text", FORMS.values(), ids=FORMS)
def test_each_form_of_a_catalog_gives_the_same_tree(text):
    assert atom_owl.tree(file(text, "catalog")) == TREE


def test_ids_are_equated_only_when_asked():
    def concepts(**options):
        inputs = (
            file("1 - Old\n2 - Old > Extra\n", "old.txt"),
            file("1 - New\n3 - Else\n", "new.txt"),
        )
        return [
            concept.iri
            for concept in atom_owl.merge(*inputs, base="urn:c:", **options).report.concepts
        ]

    assert concepts() == ["urn:c:1", "urn:c:3", "urn:c:old/1", "urn:c:old/2"]
    assert concepts(match_ids=True) == ["urn:c:1", "urn:c:3", "urn:c:old/2"]


def test_lists_without_ids_match_by_path():
    result = atom_owl.merge(
        file("A > B > New\n", "s.txt"), file("A > B\nC > B\n", "t.txt"), match_ids=True
    )
    assert (result.report.counts.fused, result.report.counts.added) == (2, 1)


def test_alignment_names_a_category_by_its_path():
    inputs = file("Mice\n", "s.txt"), file("Pets > Mouse\nHardware > Mouse\n", "t.txt")
    result = atom_owl.merge(*inputs, [("Mice", "Hardware > Mouse")])
    assert result.source_mapping[0].target.endswith("Hardware/Mouse")


def test_row_that_is_its_own_parent_is_mended_with_a_warning():
    text = "id,parent,name\n1,1,Top\n"
    warnings = atom_owl.merge(
        file(text, "a.csv"), file(FORMS["csv"]), match_ids=True
    ).report.warnings
    assert warnings == ["a.csv, line 2: 1 is its own parent, so it is read as top-level"]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("id,parent,name\n1,7,Top\n", "line 2: no row has the id 7"),
        ("id,parent,name\n1,,Top\n1,,Other\n", "line 3: the id 1 is given to both"),
        ("id,parent,name\n1,,Nuts, Bolts\n", "line 2: the row has more values than the header"),
        ('id,parent,name\n1,,"Top\n2,1,Below\n', "line 2: a quotation mark opens"),
        ('id,parent,name\n1,,Top\n2,1,"Cut, o', "line 3: a quotation mark opens"),
        ("id,parent,name\n1,,Top\n2,1", "line 3: the name is missing"),
        ("A > B\nA > > C\n", "line 2: the path has an empty step"),
    ],
)
def test_bad_catalog_is_refused_with_the_line(text, message):
    with pytest.raises(atom_owl.InputError, match=message):
        atom_owl.tree(file(text, "catalog"))


@pytest.mark.parametrize("name", ["m.txt", "m.tsv", "m.csv"])
def test_result_reads_back_as_a_catalog_even_where_ids_collide(tmp_path, name):
    inputs = file('1 - Beasts\n2 - Beasts > Wild, "rare"\n', "s.txt"), file(FORMS["csv"], "t.csv")
    atom_owl.merge(*inputs, [("Beasts", "Animals")]).write(tmp_path / name)
    assert atom_owl.tree(tmp_path / name) == 'Animals\n├── Pets\n│   └── Cats\n└── Wild, "rare"'
    assert "2-2" in (tmp_path / name).read_text()
