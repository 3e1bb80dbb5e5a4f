"""Two valid thesauri give a valid one, by an oracle that applies the SKOS Reference's own rules."""

from itertools import combinations, product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pyoxigraph import RdfFormat, parse

import atom_owl
from atom_owl.loaders.ontologies import load_ontology
from atom_owl.model.options import Options
from atom_owl.model.taxonomy import reachable
from atom_owl.vocabularies.ancestry import Ancestry
from atom_owl.vocabularies.rules import rules_of
from tests.generated import sketches
from tests.sketch import S, T, cells, drawn, file, holds, name, shape, turtle

MORE_PREFIXES = """@prefix xl: <http://www.w3.org/2008/05/skos-xl#> .
@prefix iso: <http://purl.org/iso25964/skos-thes#> . @prefix o: <http://o.example/> . """
SUPER = {
    "broader": "broaderTransitive",
    "broaderGeneric": "broader",
    "broadMatch": "broader",
    "narrower": "narrowerTransitive",
    "narrowerPartitive": "narrower",
    "narrowMatch": "narrower",
    "relatedMatch": "related",
    "exactMatch": "closeMatch",
    "topConceptOf": "inScheme",
} | dict.fromkeys(["broaderTransitive", "related", "closeMatch"], "semanticRelation")
INVERSE = {
    "narrowerTransitive": "broaderTransitive",
    "narrowMatch": "broadMatch",
    "hasTopConcept": "topConceptOf",
} | {p: p for p in ("related", "relatedMatch", "exactMatch")}
DOMAIN = {"semanticRelation": "Concept", "topConceptOf": "Concept", "member": "Collection"}
RANGE = {"semanticRelation": "Concept", "inScheme": "ConceptScheme"}
LABELS = ("prefLabel", "altLabel", "hiddenLabel")


def entailed(quads):
    stated = [(str(q.subject), q.predicate.value, q.object) for q in quads]
    forms = {s: str(o) for s, p, o in stated if name(p) == "literalForm"}
    new = {
        (s, name(p), name(o.value) if name(p) == "type" else forms.get(str(o), str(o)))
        for s, p, o in stated
    }
    known = set()
    while new := new - known:
        known |= new
        new = {(s, SUPER[p], o) for s, p, o in known if p in SUPER}
        new |= {(o, INVERSE[p], s) for s, p, o in known if p in INVERSE}
        new |= {(s, "type", DOMAIN[p]) for s, p, _ in known if p in DOMAIN}
        new |= {(o, "type", RANGE[p]) for _, p, o in known if p in RANGE}
        for transitive in ("broaderTransitive", "exactMatch"):
            pairs = [(s, o) for s, p, o in known if p == transitive]
            new |= {(a, transitive, d) for (a, b), (c, d) in product(pairs, pairs) if b == c}
    return known


def broken(quads):
    known = entailed(quads)

    def pairs(predicate):
        return {(s, o) for s, p, o in known if p == predicate}

    def members(kind):
        return {s for s, o in pairs("type") if o == kind}

    languages = [(s, text.rpartition('"')[2]) for s, text in pairs("prefLabel")]
    found = {
        "S9": members("Concept") & members("ConceptScheme"),
        "S13": any(pairs(one) & pairs(other) for one, other in combinations(LABELS, 2)),
        "S14": len(set(languages)) < len(languages),
        "S27": pairs("related") & pairs("broaderTransitive"),
        "S37": members("Collection") & (members("Concept") | members("ConceptScheme")),
        "S46": pairs("exactMatch") & (pairs("broadMatch") | pairs("relatedMatch")),
    }
    return {condition for condition, where in found.items() if where}


def thesaurus(sketch, namespace):
    return MORE_PREFIXES + turtle(sketch, namespace, skos=True)


def broken_in(text):
    return broken(parse(text, RdfFormat.TURTLE))


LINKS = [f"skos:{p}Match" for p in ("exact", "exact", "broad", "narrow", "related", "close")]
LINKS += ["skos:related", "skos:broaderTransitive", "skos:narrowerTransitive"]


@st.composite
def statements(draw, names):
    own = st.sampled_from([f":{concept}" for concept in names])
    anyone = own | own | st.sampled_from(["o:x", "o:y", "s:s0", "s:s1", "t:t0", "t:t1"])
    text = st.sampled_from(['"a"@en', '"b"@en', '"a"@de', '"a"'])
    kind = st.sampled_from(LABELS)
    forms = [
        ("{} {} {} .", own, st.sampled_from(LINKS), anyone),
        ("{} {} {} .", own, st.sampled_from(LINKS), anyone),
        ("{} skos:{} {} .", own, kind, text),
        (
            "{0} xl:{1} :{1}{2} . :{1}{2} xl:literalForm '{2}'@en .",
            own,
            kind,
            st.sampled_from("ab"),
        ),
        ("{} iso:{} {} .", own, st.sampled_from(["broaderGeneric", "narrowerPartitive"]), own),
        ("{} skos:member {} .", anyone, own),
        ("{} skos:inScheme {} .", own, anyone),
    ]
    template, *parts = draw(st.sampled_from(forms))
    return template.format(*map(draw, parts))


@st.composite
def thesauri(draw, prefix, namespace, valid=True):
    names, sketch = draw(sketches(prefix))
    sketch += " |"
    label = st.tuples(st.sampled_from(LABELS), st.sampled_from("ab"))
    named = [":{} skos:{} '{}'@en .".format(concept, *draw(label)) for concept in names]
    sketch += " ".join(named)
    for statement in draw(st.lists(statements(names), min_size=3, max_size=8)):
        if not valid or not broken_in(thesaurus(f"{sketch} {statement}", namespace)):
            sketch += f" {statement}"
    return names, thesaurus(sketch, namespace)


@settings(max_examples=settings().max_examples // 2)
@given(thesauri("s", S), thesauri("t", T), st.data())
def test_two_valid_thesauri_give_a_valid_one(source, target, data):
    cell = st.tuples(
        st.sampled_from(source[0]), st.sampled_from("===<"), st.sampled_from(target[0])
    )
    alignment = cells(" ".join(map("".join, data.draw(st.lists(cell, max_size=6)))))
    result = atom_owl.merge(file(source[1]), file(target[1]), alignment)
    assert broken(result.to_pyoxigraph()) == set()
    assert result.report.holds


@settings(max_examples=settings().max_examples // 2)
@given(thesauri("t", T, valid=False))
def test_violations_are_those_that_the_oracle_finds(case):
    ontology = load_ontology(file(case[1]), Options())
    found = {v[v.rindex("(") + 1 : -1] for v in rules_of(ontology).violations(ontology)}
    assert found == {"S9, S37" if c in ("S9", "S37") else c for c in broken_in(case[1])}


@settings(max_examples=settings().max_examples // 2)
@given(st.booleans().flatmap(lambda cyclic: sketches("c", cyclic)))
def test_ancestry_agrees_with_a_walk(case):
    taxonomy = {concept: sorted(parents) for concept, parents in drawn(case[1]).items()}
    ancestry = Ancestry(taxonomy)
    for lower, upper in product([*taxonomy, "unknown"], repeat=2):
        expected = upper in reachable(taxonomy, taxonomy.get(lower, ()))
        assert ancestry.is_below(lower, upper) == expected


@pytest.fixture
def merge(merge_texts):
    def run(source, target, alignment, **options):
        result = merge_texts(
            thesaurus(source, S), thesaurus(target, T), cells(alignment), **options
        )
        assert broken(result.to_pyoxigraph()) == set()
        return result

    return run


def omitted(result):
    return [omission.axiom for omission in result.report.omissions]


def test_two_fused_concepts_give_a_text_once(merge):
    source = 'A B | :A skos:altLabel "kit"@en . :B skos:hiddenLabel "kit"@en .'
    assert omitted(merge(source, "X", "A=X B=X")) == ['s:B skos:hiddenLabel "kit"@en']


def test_targets_inexact_match_stands_against_a_chain_of_exact_ones(merge):
    source = "A | :A skos:exactMatch o:x , t:X . o:y skos:exactMatch o:x ."
    result = merge(source, "X | o:y skos:narrowMatch :X .", "A=X")
    assert omitted(result) == ["s:A skos:exactMatch o:x", "s:A skos:exactMatch t:X"]


def test_fusion_leaves_no_exact_match_where_the_target_has_an_inexact_one(merge):
    assert not holds(merge("A", "X | :X skos:relatedMatch s:A .", "A=X"), "?a skos:exactMatch ?b")


def test_broad_match_cannot_make_an_ancestor_of_a_related_concept(merge):
    source = "A B | :A skos:broadMatch o:x . :B skos:narrowMatch o:x ."
    result = merge(source, "X Y | :Y skos:relatedMatch :X .", "A=X B=Y")
    assert omitted(result) == ["s:A skos:broadMatch o:x"]


def test_declared_subproperty_counts(merge):
    source = "A B | :sees rdfs:subPropertyOf skos:related . :A :sees :B ."
    assert omitted(merge(source, "X<Y", "A=X B=Y")) == ["s:A s:sees s:B"]


def test_concept_with_the_iri_of_a_target_collection_gives_way(merge):
    source = "A C | t:Group skos:broader :A . :C skos:broader t:Group ."
    result = merge(source, "X | :Group a skos:Collection ; skos:member :X .", "A=X")
    assert shape(result) == drawn("C<X")


def test_leaf_with_the_iri_of_the_targets_scheme_gives_way(merge):
    result = merge("A | t:all skos:broader :A .", "X | :X skos:inScheme :all .", "A=X")
    assert shape(result) == drawn("X")


def test_fused_collections_are_not_made_concepts(merge):
    group = "A | :G a skos:Collection ; skos:member :A ."
    assert not holds(merge(group, group, "A=A G=G"), "t:G skos:exactMatch ?any")


def test_root_is_not_put_above_a_concept_that_is_related_to_it(merge):
    result = merge("A", "X Y Z | :X skos:related :Y .", "A=X", root=T + "Y")
    assert shape(result) == drawn("X Z<Y")
