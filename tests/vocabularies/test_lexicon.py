import pytest

import atom_owl
from atom_owl.loaders.ontologies import load_ontology
from atom_owl.model.options import Options
from atom_owl.vocabularies.lexicon import definitions, lexicon_of, names
from tests.sketch import S, T, file, name, turtle

PREFIXES = """
@prefix obo: <http://purl.obolibrary.org/obo/> .
@prefix oio: <http://www.geneontology.org/formats/oboInOwl#> .
@prefix xl: <http://www.w3.org/2008/05/skos-xl#> .
"""


def document(sketch, namespace=S, **options):
    return file(PREFIXES + turtle(sketch, namespace, **options))


def load(sketch, **options):
    return load_ontology(document(sketch, **options), Options())


def matched(source, target, **options):
    found = atom_owl.match(document(source, **options), document(target, T, **options))
    return {name(cell.source) + cell.relation + name(cell.target) for cell in found}


@pytest.mark.parametrize(
    ("statement", "kind"),
    [
        ("skos:altLabel 'cor'", "synonym"),
        ("skos:hiddenLabel 'cor'", "related"),
        ("oio:hasExactSynonym 'cor'", "synonym"),
        ("oio:hasNarrowSynonym 'cor'", "narrow"),
        ("obo:IAO_0000118 'cor'", "synonym"),
        ("<https://schema.org/alternateName> 'cor'", "synonym"),
        ("xl:altLabel [ xl:literalForm 'cor' ]", "synonym"),
        ("oio:hasRelatedSynonym :n . :n a oio:Synonym ; rdfs:label 'cor'", "related"),
        (":latinSynonym 'cor'", "related"),
    ],
)
def test_each_usual_kind_of_synonym_is_a_name_and_no_entity(statement, kind):
    entities = lexicon_of(load(f"C1 | :C1 rdfs:label 'heart' ; {statement} .")).entities
    assert list(entities) == [S + "C1"]
    assert [found[:2] for found in entities[S + "C1"].names] == [("heart", "label"), ("cor", kind)]


def test_english_comes_first_and_definitions_before_comments():
    ontology = load(
        "A | :A rdfs:label 'Herz'@de, 'heart'@en-GB ; rdfs:comment 'Check.' ;"
        "skos:definition 'Eine Pumpe.'@de, 'A pump.'@en ."
    )
    assert names(ontology, S + "A") == [("heart", "label", "en"), ("Herz", "label", "de")]
    assert definitions(ontology, S + "A") == ["A pump.", "Eine Pumpe.", "Check."]


def test_skos_xl_labels_match_in_any_language():
    source = "C1 | :C1 xl:prefLabel :l . :l a xl:Label ; xl:literalForm 'Herz'@de ."
    target = "D1 | :D1 skos:prefLabel 'heart'@en, 'Herz'@de ."
    assert matched(source, target, skos=True) == {"C1=D1"}


def test_a_synonym_stands_in_for_a_missing_label():
    assert matched("C1 | :C1 skos:altLabel 'heart' .", "D2 | :D2 skos:altLabel 'heart' .") == {
        "C1=D2"
    }


def test_an_id_in_the_iri_is_no_name_where_there_is_a_label():
    assert not matched("C1 | :C1 rdfs:label 'heart' .", "C1 | :C1 rdfs:label 'lung' .")


@pytest.mark.parametrize("mark", ["owl:deprecated true", "a owl:DeprecatedClass"])
def test_no_obsolete_entity_is_proposed(mark):
    marked = f"Vein Bone | :Vein {mark} ."
    assert matched(marked, "Vein Bone") == matched("Vein Bone", marked) == {"Bone=Bone"}
    assert not matched("RenalVein", marked)


@pytest.mark.parametrize(
    ("own", "theirs", "expected"),
    [
        ("oio:hasDbXref 'MESH:D01'", "oio:hasDbXref 'MeSH:D01'", True),
        ("oio:hasDbXref 'FMA:7088'", "skos:exactMatch obo:FMA_7088", True),
        ("skos:exactMatch t:Pump", "a owl:Class", True),
        ("a owl:Class", "owl:sameAs s:Heart", True),
        ("oio:hasDbXref 'PMID:12'", "oio:hasDbXref 'PMID:12'", False),
        (
            "skos:definition 'It drives the blood round.'",
            "rdfs:comment 'It drives the blood round'",
            True,
        ),
    ],
)
def test_references_and_definitions_match_without_a_name(own, theirs, expected):
    assert (
        "Heart=Pump" in matched(f"Heart | :Heart {own} .", f"Pump | :Pump {theirs} .")
    ) == expected


def test_properties_and_individuals_match_within_their_kind():
    source = (
        "City | :hasName a owl:DatatypeProperty . :partOf a owl:ObjectProperty . :Paris a :City ."
    )
    target = "City Name | :name a owl:DatatypeProperty . :part_of a owl:ObjectProperty ."
    target += " :paris a :City ."
    assert matched(source, target) == {"City=City", "hasName=name", "partOf=part_of", "Paris=paris"}


def test_a_property_does_not_match_its_inverse():
    def ontology(name, domain, range_):
        ends = f"rdfs:domain :{domain} ; rdfs:range :{range_}"
        return f"Book Person | :{name} a owl:ObjectProperty ; {ends} ."

    source = ontology("hasAuthor", "Book", "Person")
    assert "hasAuthor=author" in matched(source, ontology("author", "Book", "Person"))
    assert len(matched(source, ontology("authorOf", "Person", "Book"))) == 2


@pytest.mark.parametrize("kind", ["SubsetProperty", "SynonymTypeProperty"])
def test_subsets_and_synonym_types_are_not_matched(kind):
    sketch = "Heart | :slim a owl:AnnotationProperty"
    assert matched(sketch + " .", sketch + " .") == {"Heart=Heart", "slim=slim"}
    sketch += f" ; rdfs:subPropertyOf oio:{kind} ."
    assert matched(sketch, sketch) == {"Heart=Heart"}


SCHEMA = "@prefix schema: <https://schema.org/> . @prefix x: <http://other.example/> .\n"


def applied(source, target):
    sides = file(SCHEMA + PREFIXES + turtle(source)), file(SCHEMA + PREFIXES + turtle(target, T))
    found = atom_owl.match(*sides, is_a=False, min_confidence=0.7)
    return {f"{name(cell.source)}={cell.target.removeprefix(T)}" for cell in found}


@pytest.mark.parametrize("kind", ["Narrow", "Broad"])
def test_a_narrow_or_broad_synonym_is_no_equivalence(kind):
    target = f"Tree OakTree<Tree | :OakTree oio:has{kind}Synonym 'red oak tree' ."
    assert "RedOakTree=OakTree" not in matched("Tree RedOakTree<Tree", target)


def test_a_stub_gives_way_to_the_targets_own_term():
    target = "Picture Song | :Picture owl:equivalentClass x:Image . x:Image a owl:Class ."
    target = SCHEMA + PREFIXES + turtle(target + " x:Sound a owl:Class .", T)
    found = atom_owl.match(document("Image Sound Song"), file(target), is_a=False)
    assert [cell.target for cell in found] == [T + "Picture", T + "Song"]


def test_a_superseded_term_gives_way_to_its_successor():
    target = "Inn Hotel | :Inn schema:supersededBy :Hotel ."
    assert applied("Inn", target) == {"Inn=Hotel"}


@pytest.mark.parametrize("kind", ["DatatypeProperty", "ObjectProperty", "AnnotationProperty"])
def test_equal_names_match_across_kinds_of_property(kind):
    source = f"City | :birth_place a owl:{kind} . :age a owl:{kind} ."
    target = "Town | :birthPlace a rdf:Property . :age a rdf:Property ."
    assert applied(source, target) == {"birth_place=birthPlace", "age=age"}


@pytest.mark.parametrize("base", ["https://schema.org/", "http://purl.org/dc/dcam/", "urn:own#"])
def test_domain_includes_counts_as_a_domain(base):
    source = "Book Person | :title a owl:DatatypeProperty ; rdfs:domain :Book ."
    target = f"Book Person | :title a rdf:Property ; <{base}domainIncludes> "
    assert "title=title" in applied(source, target + ":Person, :Book .")
    assert "title=title" not in applied(source, target + ":Person .")


def test_a_one_word_property_of_a_class_that_the_source_lacks_is_a_question():
    source = "Person | :title a owl:DatatypeProperty ."
    target = "Person Job<Thing | :title a rdf:Property ; schema:domainIncludes "
    assert "title=title" in applied(source, target + ":Thing .")
    assert "title=title" not in applied(source, target + ":Job .")


def test_an_equal_name_counts_before_a_label_that_says_more():
    source = "UnitPrice | :UnitPrice rdfs:label 'unit price (0..1)' ."
    assert applied(source, "UnitPrice") == {"UnitPrice=UnitPrice"}


def test_a_short_comment_names_a_code():
    source = (
        "DK NO | :DK rdfs:comment 'Denmark' . :NO rdfs:comment 'Norway is a land in the north' ."
    )
    assert applied(source, "Denmark Norway") == {"DK=Denmark"}


@pytest.mark.parametrize(
    ("theirs", "expected"),
    [
        ("a :Ship ; :built 1912", True),
        ("a :Ship ; :built '1912-04-02'", True),
        ("a :Ship", True),
        ("a :Ship ; :built 1987", False),
        ("a :Town ; :built 1912", False),
        ("a :Opera ; :built 1912", False),
    ],
)
def test_individuals_need_agreeing_types_and_facts(theirs, expected):
    terms = "Ship Town | :built a owl:DatatypeProperty . "
    found = applied(terms + ":Aurora a :Ship ; :built 1912 .", f"Opera {terms} :Aurora {theirs} .")
    assert ("Aurora=Aurora" in found) == expected


def test_a_label_is_inflected_by_its_language():
    source, target = "C1 | :C1 rdfs:label 'Münze'@de .", "D1 | :D1 rdfs:label 'Münzen'@de ."
    assert applied(source, target) == {"C1=D1"}


def test_shapes_are_not_matched():
    sketch = "Ship | :shape a <http://www.w3.org/ns/shacl#NodeShape> ."
    assert matched(sketch, sketch) == {"Ship=Ship"}


def test_a_class_does_not_take_the_partner_of_a_concept():
    assert applied("Status | :open a skos:Concept .", "Status Open | :open a skos:Concept .") == {
        "Status=Status",
        "open=open",
    }
