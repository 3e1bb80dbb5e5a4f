"""What rustdl passes over without saying so, as comparisons with HermiT show."""

from collections.abc import Iterable, Iterator

from atom_owl.rdf import names as n
from atom_owl.rdf.axiom import Axiom, Construct, Entity, constructs, is_built_in
from atom_owl.rdf.terms import datatype_of, local_name

_UNREAD = {"HasKey": "keys", "DLSafeRule": "SWRL rules", "DatatypeDefinition": "defined datatypes"}
_COMPOSED = {"DatatypeRestriction", "DataOneOf", "DataUnionOf", "DataIntersectionOf"}
_NUMBERS = ("decimal", "integer", "int", "nonNegativeInteger", "positiveInteger", "double", "float")
_KNOWN_VALUES = {n.XSD + name for name in ("string", "boolean", *_NUMBERS)}
_KNOWN_TYPES = {*_KNOWN_VALUES, n.XSD + "date", n.XSD + "dateTime", n.XSD + "anyURI"}


def digestible(axioms: Iterable[Axiom]) -> Iterator[Axiom]:
    """The axioms that it can use, in the form in which it finds the most."""
    for axiom in axioms:
        if axiom[0] == "NegativeObjectPropertyAssertion":
            _, role, subject, value = axiom
            yield "ClassAssertion", ("ObjectComplementOf", ("ObjectHasValue", role, value)), subject
        elif axiom[0] not in _UNREAD:
            yield axiom


def doubt(axioms: Iterable[Axiom]) -> str:
    """Why it may miss a clash among these axioms, if it may."""
    gaps = filter(None, (_gap(part) for axiom in axioms for part in constructs(axiom)))
    gap = min(gaps, default="")
    return gap and f"rustdl does not reason in full about {gap}"


def _gap(part: Construct) -> str | None:
    if isinstance(part, Entity):
        if part.kind == "Datatype":
            is_known = part.iri in _KNOWN_TYPES or part.iri == n.RDFS + "Literal"
        else:
            is_known = part.kind == "Class" or not is_built_in(part)
        return None if is_known else local_name(part.iri)
    if part[0] in _COMPOSED or part[0] == "DataComplementOf":
        return "composed data ranges"
    if part[0].startswith("Negative"):
        return "negative assertions"
    if part[0].endswith(("DataHasValue", "DataPropertyAssertion")):
        datatype = datatype_of(part[-1]) or n.XSD + "string"
        return None if datatype in _KNOWN_VALUES else f"{local_name(datatype)} values"
    return _UNREAD.get(part[0])
