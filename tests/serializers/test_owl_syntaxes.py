"""OWL/XML and functional syntax keep what they can hold, and warn of nothing that they keep."""

import pytest

import atom_owl
from atom_owl.loaders.ontologies import load_ontology
from atom_owl.model.options import Options
from atom_owl.rdf.same_axiom import canonical_axioms
from tests.sketch import T, file, turtle


def atoms(*classes):
    if not classes:
        return "rdf:nil"
    atom = f"[ a swrl:ClassAtom ; swrl:classPredicate {classes[0]} ; swrl:argument1 <urn:x> ]"
    return f"[ a swrl:AtomList ; rdf:first {atom} ; rdf:rest {atoms(*classes[1:])} ]"


def annotated(predicate, value, comment):
    return f"""[ a owl:Axiom ; owl:annotatedSource :A ; owl:annotatedProperty {predicate} ;
        owl:annotatedTarget {value} ; rdfs:comment "{comment}" ] ."""


RULE = f"""<urn:x> a swrl:Variable .
    [ a swrl:Imp ; swrl:body {atoms(":A", ":B")} ; swrl:head {atoms(":C")}"""
AXIOMS = {
    "rule": RULE + " ] .",
    "annotated rule": RULE + ' ; rdfs:label "r" ] .',
    "disjoint classes": """[ a owl:AllDisjointClasses ;
        owl:members ( :A :B [ a owl:Class ; owl:complementOf :C ] ) ] .""",
    "disjoint properties": "".join(f":{p} a owl:ObjectProperty . " for p in "pqr")
    + "[ a owl:AllDisjointProperties ; owl:members ( :p :q :r ) ] .",
    "annotated thrice": ':A rdfs:label "a" ; rdfs:subClassOf :B .'
    + "".join(
        annotated("rdfs:label", '"a"', n) + annotated("rdfs:subClassOf", ":B", n) for n in "123"
    ),
}


@pytest.mark.parametrize("name", ["m.ofn", "m.owx"])
@pytest.mark.parametrize("axioms", AXIOMS.values(), ids=AXIOMS)
def test_axioms_come_back_whole_with_no_warning(tmp_path, name, axioms):
    text = "@prefix swrl: <http://www.w3.org/2003/11/swrl#> ." + turtle(f"A B C | {axioms}", T)
    assert atom_owl.merge(file(text), file(text)).write(tmp_path / name).warnings == []
    given, back = (load_ontology(read, Options()) for read in (file(text), tmp_path / name))
    assert back.provenance.warnings == ()
    assert canonical_axioms(given.graph).keys() <= canonical_axioms(back.graph).keys()


@pytest.mark.parametrize(
    ("kind", "members", "written"),
    [
        ("Classes", "( :A :B :C )", "DisjointClasses(:A :B :C)"),
        (
            "Classes",
            "( :A [ owl:complementOf :B ; a owl:Class ] :C )",
            "(:A ObjectComplementOf(:B) :C)",
        ),
        ("Classes", '( :A :B :C ) ; rdfs:comment "x"', 'Classes(Annotation(rdfs:comment "x")'),
        ("Properties", "( :p :q :r )", "DisjointObjectProperties(:p :q :r)"),
        ("Properties", "( :u :v :w )", "DisjointDataProperties(:u :v :w)"),
    ],
)
def test_disjointness_of_many_is_written(tmp_path, kind, members, written):
    axioms = [f":{p} a owl:ObjectProperty ." for p in "pqr"]
    axioms += [f":{p} a owl:DatatypeProperty ." for p in "uvw"]
    axioms.append(f"[ a owl:AllDisjoint{kind} ; owl:members {members} ] .")
    text = turtle(f"A B C | {' '.join(axioms)}", T)
    assert atom_owl.merge(file(text), file(text)).write(tmp_path / "m.ofn").warnings == []
    assert written.replace("(:", "(t:").replace(" :", " t:") in (tmp_path / "m.ofn").read_text()
