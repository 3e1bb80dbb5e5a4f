"""Axioms in the functional syntax, as both reasoners can read it."""

import re
from collections.abc import Iterable

from atom_owl.rdf import names as n
from atom_owl.rdf.axiom import Axiom, Construct, Entity, is_built_in, signature
from atom_owl.rdf.terms import Term, datatype_of, is_literal, language_of, mend_iri, text_of

_DATE, _DATE_TIME = n.XSD + "date", n.XSD + "dateTime"
_ESCAPES = {code: 0x2400 + code for code in range(0x20)} | {ord('"'): '\\"', ord("\\"): "\\\\"}
"""A question is one line, so a control character becomes its picture."""


class Notation:
    """Numbers the entities. No parser then trips over an IRI, or over one with two meanings."""

    def __init__(self) -> None:
        self._names: dict[Entity, str] = {}
        self._written: dict[Axiom, tuple[str, list[str]]] = {}

    def ontology(self, axioms: Iterable[Axiom]) -> str:
        declarations: dict[str, None] = {}
        texts = []
        for axiom in axioms:
            if axiom not in self._written:
                own = (entity for entity in signature(axiom) if not is_built_in(entity))
                declared = [f"Declaration({e.kind}(<{self.name(e)}>))" for e in own]
                self._written[axiom] = self._spell(axiom), declared
            text, declared = self._written[axiom]
            texts.append(text)
            declarations |= dict.fromkeys(declared)
        return f"Ontology({' '.join([*declarations, *texts])})"

    def name(self, entity: Entity) -> str:
        if is_built_in(entity):
            # xsd:date is no OWL 2 datatype, and HermiT knows nothing of it.
            return _DATE_TIME if entity.iri == _DATE else mend_iri(entity.iri)
        return self._names.setdefault(entity, f"urn:e:{len(self._names)}")

    def _spell(self, part: Construct | Term) -> str:
        if isinstance(part, Entity):
            return f"<{self.name(part)}>"
        if isinstance(part, tuple):
            return f"{part[0]}({' '.join(map(self._spell, part[1:]))})"
        if is_literal(part):
            return self._literal(part)
        return part if part.isdecimal() else f"<{mend_iri(part)}>"

    def _literal(self, literal: Term) -> str:
        text, datatype = text_of(literal).translate(_ESCAPES), datatype_of(literal)
        if language := language_of(literal):
            return f'"{text}"@{language}'
        if datatype == _DATE:
            text = re.sub(r"^-?\d{4,}-\d\d-\d\d", r"\g<0>T00:00:00", text)
        return f'"{text}"^^<{self.name(Entity("Datatype", datatype or n.XSD + "string"))}>'
