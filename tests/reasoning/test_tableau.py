"""The built-in tableau against HermiT, on dense random axioms and on published ontologies."""

import pytest

import atom_owl
from atom_owl.rdf import names as n
from atom_owl.rdf.axiom import Entity
from atom_owl.rdf.terms import literal
from atom_owl.reasoning import tableau
from atom_owl.reasoning.reasoners.hermit import Hermit
from tests.reasoning.random_axioms import ATTRIBUTES, CLASSES, ROLES, axioms

NAMES = [concept.iri for concept in CLASSES]
(A, B, *_), (P, Q, *_), (D, _) = CLASSES, ROLES, ATTRIBUTES


@pytest.mark.parametrize(
    "seeds",
    [range(120), pytest.param(range(120, 3000), marks=pytest.mark.exhaustive)],
    ids=["some", "many"],
)
@pytest.mark.timeout(900)
def test_it_agrees_with_hermit_and_decides_nearly_everything(java, seeds):
    left_open, verdicts = 0, set()
    with Hermit(None) as hermit:
        for seed in seeds:
            found, undecided, gaps = tableau.decide(stated := axioms(seed), NAMES)
            expected = hermit.survey(stated, NAMES, NAMES).classes
            assert (seed, found, gaps) == (seed, expected, set())
            if found:
                assert hermit.survey(tableau.causes(stated, found[0]), found[:1], ()).classes
            left_open += bool(undecided)
            verdicts.add(found == [n.THING] if found else None)
    assert left_open < len(seeds) / 50
    assert verdicts == {None, False, True}


def typed(text, datatype):
    return literal(text, datatype=n.XSD + datatype)


def datatype(name, *facets):
    base = Entity("Datatype", n.XSD + name)
    pairs = zip(facets[::2], facets[1::2], strict=True)
    limits = [part for facet, text in pairs for part in (n.XSD + facet, typed(text, name))]
    return ("DatatypeRestriction", base, *limits) if facets else base


@pytest.mark.parametrize(
    ("allowed", "value", "verdict"),
    [
        (datatype("byte"), typed("127", "integer"), "fits"),
        (datatype("byte"), typed("128", "integer"), "clash"),
        (datatype("double"), typed("1", "integer"), "clash"),
        (datatype("float", "maxInclusive", "0.1"), typed("0.10", "float"), "fits"),
        (datatype("string"), literal("chat", "fr"), "clash"),
        (datatype("date", "minInclusive", "2020-01-01"), typed("2021-05-05", "date"), "fits"),
        (datatype("date", "minInclusive", "2020-01-01"), typed("2019-05-05Z", "date"), "clash"),
        (datatype("date", "minInclusive", "2020-01-01"), typed("2020-01-01Z", "date"), "open"),
        (datatype("string", "pattern", "a+"), literal("b"), "open"),
        ((*datatype("int", "minInclusive", "0")[:3], "urn:zero"), typed("1", "int"), "open"),
        (datatype("token"), literal("a  b"), "open"),
        (datatype("token"), typed("1", "int"), "clash"),
        (datatype("integer"), typed("many", "integer"), "open"),
    ],
)
def test_a_value_is_judged_or_else_left_open(allowed, value, verdict):
    stated = [("DataPropertyRange", D, allowed), ("SubClassOf", A, ("DataHasValue", D, value))]
    found, _, gaps = tableau.decide(stated, [A.iri])
    assert ("clash" if found else "open" if gaps else "fits") == verdict


def test_chains_that_depend_on_each_other_are_passed_over_and_named():
    stated = [
        ("SubObjectPropertyOf", ("ObjectPropertyChain", P, P), Q),
        ("SubObjectPropertyOf", ("ObjectPropertyChain", Q, Q), P),
        ("SubClassOf", A, ("ObjectAllValuesFrom", P, B)),
    ]
    assert tableau.decide(stated, [A.iri]) == ([], [], {"properties whose use is outside OWL 2 DL"})


def test_classes_that_all_need_each_other_share_one_model():
    ring = [Entity("Class", f"urn:{number}") for number in range(3000)]
    stated = [
        ("SubClassOf", ring[at - 1], ("ObjectSomeValuesFrom", P, concept))
        for at, concept in enumerate(ring)
    ]
    assert tableau.decide(stated, [concept.iri for concept in ring]) == ([], [], set())


def test_a_huge_cardinality_is_left_undecided_and_not_built():
    stated = [("SubClassOf", A, ("ObjectMinCardinality", "4000000000", P))]
    assert tableau.decide(stated, [A.iri, B.iri]).undecided == [A.iri]


@pytest.mark.parametrize(
    ("source", "target"),
    [("vivo", "ido"), pytest.param("gro", "ido", marks=pytest.mark.exhaustive)],
)
def test_expressive_ontologies_get_a_verdict(data, source, target):
    files = (data / f"rich-owl/{name}.owl" for name in (source, target))
    status, detail = atom_owl.merge(*files, match=True).report.coherence
    assert status in ("coherent", "repaired")
    assert "but" not in detail
