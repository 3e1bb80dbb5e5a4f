"""OWL/XML and functional syntax, through py-horned-owl."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

import pyoxigraph as ox

from atom_owl.model.errors import OutputError
from atom_owl.model.text import counted
from atom_owl.rdf import names as n
from atom_owl.rdf.folding import fold
from atom_owl.rdf.graph import Graph, annotated_axioms, declarations, difference, draft_of, settle
from atom_owl.rdf.prefixes import Abbreviator
from atom_owl.rdf.quads import from_quads
from atom_owl.rdf.same_axiom import annotate_rules, canonical_axioms
from atom_owl.rdf.terms import STANDALONE, Node, Triple, parts
from atom_owl.serializers.ontologies import Content, Warn, rdf_xml

_LISTINGS = {
    n.ALL_DISJOINT_CLASSES: n.DISJOINT_UNION_OF,
    n.OWL + "AllDisjointProperties": n.OWL + "hasKey",
}


def write_owl_xml(content: Content) -> Iterator[str]:
    yield _convert(content.graph, content.prefixes, content.warn, "owx", "OWL/XML").replace(
        "\r", "&#13;"
    )


def write_functional(content: Content) -> Iterator[str]:
    text = _convert(content.graph, content.prefixes, content.warn, "ofn", "functional syntax")
    if "\r" in text:  # It has no escape for one, and a raw one reads back as a line ending.
        raise OutputError(
            "functional syntax cannot hold the carriage return in a literal. "
            "Turtle can: write to a .ttl file"
        )
    yield text


def _rounds(graph: Graph) -> Iterator[Graph]:
    """py-horned-owl reads one `owl:Axiom` for each triple, so further ones go in further graphs."""
    annotating: dict[Triple, list[Node]] = {}
    for axiom, triple in annotated_axioms(graph):
        if axiom.get(n.ANNOTATED_SOURCE) == triple[0]:
            annotating.setdefault(triple, []).append(axiom)
    further: dict[int, list[Triple]] = {}
    for triple, axioms in annotating.items():
        for turn, axiom in enumerate(axioms[1:]):
            further.setdefault(turn, []).extend([triple, (STANDALONE, STANDALONE, axiom)])
    later = (triple for found in further.values() for triple in found if triple[0] == STANDALONE)
    yield difference(graph, draft_of(later))
    yield from (_declared(found, graph) for found in further.values())


def _stand_ins(listed: Mapping[str, Node], graph: Graph) -> Graph:
    """py-horned-owl skips `owl:AllDisjoint...`. A stand-in class gets it to read their parts."""
    found: list[Triple] = []
    for stand_in, axiom in listed.items():
        said = {n.MEMBERS: _LISTINGS[str(axiom.get(n.TYPE))]}
        found.append((stand_in, n.TYPE, n.CLASS))
        found += [(stand_in, said.get(p, p), o) for p, o in axiom.statements if p != n.TYPE]
    return _declared(found, graph)


def _all_disjoint(stand_ins: Any) -> Iterator[tuple[str, Any, set[Any]]]:
    import pyhornedowl.model as model

    components = [axiom.component for axiom in stand_ins.get_axioms()]
    annotations: dict[str, set[Any]] = defaultdict(set)
    for said in components:
        if isinstance(said, model.AnnotationAssertion):
            annotations[str(said.subject)].add(said.ann)
    for said in components:
        if isinstance(said, model.DisjointUnion):
            name = str(said.first.first)
            yield name, model.DisjointClasses(said.second), annotations[name]
        elif isinstance(said, model.HasKey):
            key: Any = said
            is_data = isinstance(key.vpe[0], model.DataProperty)
            kind = model.DisjointDataProperties if is_data else model.DisjointObjectProperties
            yield str(key.ce.first), kind(key.vpe), annotations[str(key.ce.first)]


def _declared(found: list[Triple], graph: Graph) -> Graph:
    named = {part for triple in found for term in triple for part in parts(term)}
    return settle(draft_of([*found, *declarations(graph, named)]))


def _convert(graph: Graph, prefixes: Mapping[str, str], warn: Warn, kind: Any, name: str) -> str:
    import pyhornedowl

    listed = {
        f"urn:stand-in:{number}": axiom
        for number, (_, axiom) in enumerate(graph.get(STANDALONE, ()))
        if isinstance(axiom, Node) and axiom.get(n.TYPE) in _LISTINGS
    }
    graphs, added = [*_rounds(graph), _stand_ins(listed, graph)], set[str]()
    rounds = ["".join(rdf_xml.write(Content(part, prefixes, warn))) for part in graphs]
    try:
        ontology, *others, stand_ins = (
            pyhornedowl.open_ontology_from_string(rdf, "rdf") for rdf in rounds
        )
        for axiom in (axiom for other in others for axiom in other.get_axioms() if axiom.ann):
            ontology.add_axiom(axiom.component, axiom.ann)
        for stand_in, component, annotations in _all_disjoint(stand_ins):
            ontology.add_axiom(component, annotations)
            if len(listed[stand_in].statements) == len(annotations) + 2:  # Its type and members.
                added.add(listed[stand_in])
        # In OWL/XML it would put a CURIE where only an IRI may stand.
        for prefix, namespace in prefixes.items() if kind == "ofn" else ():
            ontology.add_prefix_mapping(prefix, namespace)
        text: str = ontology.save_to_string(kind)
        back: Any = pyhornedowl.open_ontology_from_string(text, kind)
        quads = ox.parse(back.save_to_string("nt"), ox.RdfFormat.N_TRIPLES, lenient=True)
        written = canonical_axioms(fold(annotate_rules(from_quads([list(quads)], name)), name))
    except KeyboardInterrupt:
        raise
    except BaseException as error:  # A panic in Rust is no `Exception`.
        raise OutputError(
            f"the result cannot be converted to {name} ({str(error)[:200]}). Any RDF syntax can "
            "hold it: write to a .owl or .ttl file"
        ) from None
    lost = [triple for key, triple in canonical_axioms(graph).items() if key not in written]
    lost = [triple for triple in lost if triple[2] not in added]  # No way back gives these whole.
    if lost:
        some = "; ".join(map(Abbreviator(prefixes).triple, lost[:5])) + "; ..." * (len(lost) > 5)
        warn(
            f"{name} leaves out or alters {counted(len(lost), 'statement')}, "
            f"which .owl or .ttl would keep: {some}"
        )
    return text
