"""An axiom together with its annotations, as a line of OBO has them, and as RDF spells that."""

from collections.abc import Iterable, Iterator
from typing import NamedTuple

from atom_owl.rdf import names as n
from atom_owl.rdf.obo.names import XREF
from atom_owl.rdf.terms import (
    STANDALONE,
    List,
    Node,
    Statement,
    Term,
    Triple,
    is_blank,
    is_expression,
    is_iri,
    is_literal,
    node,
    rdf_list,
)

Note = tuple[str, Term] | tuple[str, Term, Term]
"""An annotation's property and value. An xref may have a third part, its description."""
Notes = frozenset[Note]

NO_NOTES: Notes = frozenset()
RESTRICTION = n.OWL + "Restriction"
SOME = n.OWL + "someValuesFrom"
ONLY = n.OWL + "allValuesFrom"
INTERSECTION_OF = n.OWL + "intersectionOf"
UNION_OF = n.OWL + "unionOf"

_AXIOM, _ANNOTATION = n.OWL + "Axiom", n.OWL + "Annotation"
_REIFYING = (n.ANNOTATED_SOURCE, n.ANNOTATED_PROPERTY, n.ANNOTATED_TARGET)


class Axiom(NamedTuple):
    subject: Term
    """An entity, or the class expression on the left of a general axiom."""
    predicate: str
    value: Term
    notes: Notes = NO_NOTES

    @property
    def triple(self) -> Triple:
        return self[:3]


def restriction(relation: str, quantifier: str, filler: Term) -> Node:
    return node([(n.TYPE, RESTRICTION), (n.ON_PROPERTY, relation), (quantifier, filler)])


def combination(operator: str, parts: Iterable[Term]) -> Node:
    return node([(n.TYPE, n.CLASS), (operator, rdf_list(parts))])


def operands(term: Term, operator: str) -> tuple[Term, ...]:
    """The parts of a combination, and none of any other term."""
    parts = term.get(operator) if isinstance(term, Node) else None
    return parts.items if isinstance(parts, List) else ()


def as_triples(axiom: Axiom, on_header: bool = False) -> list[Triple]:
    subject, predicate, value, notes = axiom
    stated = [(subject, predicate, value)]
    if isinstance(subject, Node):
        subject = node([*subject.statements, (predicate, value)])
        stated = [] if notes else [(STANDALONE, STANDALONE, subject)]
    if not notes:
        return stated
    kind = _ANNOTATION if on_header else _AXIOM
    reified = _reified(kind, subject, predicate, value, [note[:2] for note in notes])
    described = [
        _reified(_ANNOTATION, reified, note[0], note[1], [(n.LABEL, note[2])])
        for note in notes
        if len(note) == 3
    ]
    return stated + [(STANDALONE, STANDALONE, outermost) for outermost in described or [reified]]


def _reified(kind: str, subject: Term, predicate: str, value: Term, notes: list[Statement]) -> Node:
    about = (n.ANNOTATED_SOURCE, subject), (n.ANNOTATED_PROPERTY, predicate)
    return node([*notes, (n.TYPE, kind), *about, (n.ANNOTATED_TARGET, value)])


def standalone_axioms(terms: Iterable[Term]) -> Iterator[tuple[Axiom | None, list[Term]]]:
    """What hangs from no entity: each axiom, or None if it has another shape, and its nodes."""
    described: dict[Node, list[Node]] = {}
    for term in terms:
        if not isinstance(term, Node):
            yield None, [term]
        elif isinstance(inner := term.get(n.ANNOTATED_SOURCE), Node) and _is_description(term):
            described.setdefault(inner, []).append(term)
        else:
            yield _annotated(term) if inner else _general(term), [term]
    for inner, descriptions in described.items():
        if axiom := _annotated(inner):
            said = (dict(description.statements) for description in descriptions)
            labelled = {(XREF, d.get(n.ANNOTATED_TARGET, ""), d[n.LABEL]) for d in said}
            labelled = {note for note in labelled if note[:2] in axiom.notes}
            plain = axiom.notes - {note[:2] for note in labelled}
            axiom = axiom._replace(notes=plain | labelled)
        yield axiom, [*descriptions]


def _is_description(term: Node) -> bool:
    """Whether it gives a label, and no more, to an xref that annotates an axiom."""
    is_on_xref = term.get(n.ANNOTATED_PROPERTY) == XREF and term.get(n.TYPE) == _ANNOTATION
    return is_on_xref and len(term.statements) == 5 and is_literal(term.get(n.LABEL) or n.NIL)


def _annotated(term: Node) -> Axiom | None:
    subject, predicate, value = map(dict(term.statements).get, _REIFYING)
    notes = frozenset(s for s in term.statements if s[0] != n.TYPE and s[0] not in _REIFYING)
    if not (subject and predicate and value and notes):
        return None
    if any(is_expression(o) or is_blank(o) for _, o in notes):
        return None
    if not isinstance(subject, Node):
        return Axiom(subject, predicate, value, notes)
    general = _general(subject)
    return general._replace(notes=notes) if general and general.value == value else None


def _general(term: Node) -> Axiom | None:
    """`(A and r some B) subClassOf C`, which OBO writes under `A`."""
    parts, parent = operands(term, INTERSECTION_OF), term.get(n.SUBCLASS_OF)
    if len(term.statements) != 3 or parent is None or len(parts) != 2 or not is_iri(parts[0]):
        return None
    return Axiom(combination(INTERSECTION_OF, parts), n.SUBCLASS_OF, parent)


def entity_of(axiom: Axiom) -> Term:
    """The entity in whose stanza an axiom stands."""
    return next(iter(operands(axiom.subject, INTERSECTION_OF)), axiom.subject)
