"""What a source may not say of the target's own entities, whatever else it says."""

import re
from collections import Counter
from functools import cache, cached_property

from atom_owl.model.taxonomy import reachable
from atom_owl.protection.target import Target
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import objects
from atom_owl.rdf.obo import names as obo
from atom_owl.rdf.property_kinds import hinted_at
from atom_owl.rdf.terms import (
    Term,
    Triple,
    datatype_of,
    is_iri,
    is_literal,
    language_of,
    local_name,
    parts,
)
from atom_owl.rdf.vocabulary import SKOS
from atom_owl.vocabularies.annotations import is_in_a_new_language, supplemented
from atom_owl.vocabularies.pair import Plan
from atom_owl.vocabularies.shapes import TARGETS, Shapes, is_shacl

SHAPE = "Data that conforms to the target's shapes could stop conforming."
DECLARATION = ""
"""A second declaration implies nothing, and so is not worth suggesting."""

INHERITED = "A reasoner would take it to hold for {}."
"""To be filled in with the concept and those below it."""

_OF_A_PROPERTY = "A reasoner would draw new conclusions wherever the target's property is used."
_LOGICAL = {
    n.DISJOINT_WITH: "Anything that is in both classes would be a contradiction.",
    n.EQUIVALENT_CLASS: "The target's own class would have a new logical definition.",
    n.SAME_AS: "All that is said of the one would hold for the other.",
}
_DECLARED = n.ENTITY_TYPES | {n.RDFS + "Class", n.RDF + "Property", n.CONCEPT, n.THING}
_UP = (n.BROAD_MATCH, n.SKOS + "broaderTransitive")
_DOWN = (n.NARROW_MATCH, n.SKOS + "narrowerTransitive")
POINTING = frozenset({*_DOWN, *TARGETS, n.SH + "target", n.HAS_TOP_CONCEPT, n.SAME_AS})
"""The predicates by which a new entity can change a target entity that is their value."""

_DEFINING = re.compile(r"(definition|description|elucidation)$")
_PROVENANCE = re.compile(
    r"\b(creat(or|ed|ion)|author|contributor|editor(ial)?|curat(or|ed|ion)|publisher|modified|"
    r"issued|date|status|version|history|change|source|provenance|imported|defined by|subset|"
    r"licen[cs]e|rights)s?\b"
)
_NUMBERED = {
    obo.DEFINITION: "definition",
    **{f"{obo.OBO}IAO_0000{number}": "editorial" for number in (114, 116, 117, 119, 232, 233, 412)},
}
"""What OBO's properties are for, since their IRIs do not say and a file need not label them."""
_DATES = {n.XSD + name for name in ("date", "dateTime", "dateTimeStamp")}


class Statements:
    """Each method gives what a statement would imply, or None if it may come in."""

    def __init__(self, target: Target, plan: Plan) -> None:
        self._owns, self._target, self._source = target.owns, target.ontology, plan.pair.source
        self._plan, self._words = plan, cache(self._words_of)
        self.unruled = {
            p for p in self._source.predicates if self._has_no_rule(plan.renamed.get(p, p))
        }
        """The predicates that are only held back for their value: a date, or a target entity."""
        self._translated = {plan.renamed.get(iri, iri) for iri in supplemented(plan.pair)}
        self._definitions: dict[tuple[str, bool], list[Term]] = {}

    def is_plain(self, predicate: str, value: Term) -> bool:
        """A quick way past `about_own` for most statements: names, and links to third parties."""
        if predicate not in self.unruled:
            return False
        if is_literal(value):
            return datatype_of(value) not in _DATES
        return is_iri(value) and not self._target.kind(value) and value not in self._source.headers

    def _has_no_rule(self, predicate: str) -> bool:
        words = self._words(predicate)
        return not (
            self._shapes[0]
            or (predicate.startswith((*n.BUILT_IN, n.SH)) and predicate != n.LABEL)
            or predicate in (*SKOS.scheme_links, *_UP)
            or hinted_at(predicate)
            or _DEFINING.search(words)
            or _PROVENANCE.search(words)
        )

    def about_own(self, triple: Triple) -> str | None:
        subject, predicate, value = triple
        target = self._target
        if predicate == n.TYPE and value in _DECLARED:
            return DECLARATION if objects(target.graph, subject, n.TYPE) else None
        if is_shacl(triple):
            return SHAPE
        if predicate == n.TYPE:
            what = "characteristic" if value in n.CHARACTERISTICS else "type"
            return f"The target's own term would have a new {what}."
        if predicate in SKOS.scheme_links and predicate != n.HAS_TOP_CONCEPT:
            return DECLARATION  # The rules of SKOS let through only a scheme that it is in.
        if predicate == n.SAME_AS and self._is_only_a_name(value):
            return None
        if predicate.startswith(n.BUILT_IN) and predicate not in n.BUILT_IN_ANNOTATIONS:
            return _LOGICAL.get(
                predicate, _OF_A_PROPERTY if subject in target.properties else INHERITED
            )
        if hinted_at(predicate):
            return "The target's own property would be offered for more classes."
        if predicate in _UP and value in self._plan.hierarchy:
            return "The target's own concept would have a new ancestor."
        if is_iri(value) and target.kind(value) and target.kind(subject):
            return "It would relate two of the target's own terms."
        return self.breaks_shape(triple) or self._annotation(triple)

    def about_new(self, triple: Triple) -> str | None:
        subject, predicate, value = triple
        if predicate == n.SH + "target" or (predicate in TARGETS and self._owns(value)):
            return SHAPE
        if predicate not in POINTING or not self._owns(value):
            return None
        if predicate == n.SAME_AS:
            return _LOGICAL[predicate]
        if predicate in _DOWN:
            is_added = subject in self._plan.hierarchy
            return "The target's own concept would have a new ancestor." if is_added else None
        return "The target's own concept would join another scheme."

    def breaks_shape(self, triple: Triple) -> str | None:
        """Whether the target's own shapes could refuse a fact about one of its own nodes."""
        validated, paths, is_closed = self._shapes
        if validated and (is_closed or triple[1] in paths):
            types = objects(self._target.graph, triple[0], n.TYPE)
            if not validated.isdisjoint([triple[0], *reachable(self._target.parents, types)]):
                return None if triple[0] in self._target.parents.keys() & validated else SHAPE
        return None

    def _annotation(self, triple: Triple) -> str | None:
        subject, predicate, value = triple
        words = self._words(predicate)
        if predicate == n.COMMENT or _DEFINING.search(words):
            is_definition = predicate in self._defining[1]
            had = self._texts(subject, is_definition)
            # A file that only supplements the target's terms is taken to translate them.
            tagged = [text for text in had if subject not in self._translated or text[-1] != '"']
            is_tagged = is_literal(value) and language_of(value)
            if had and not (is_in_a_new_language(value, tagged) if tagged else is_tagged):
                what = "definition" if is_definition else "comment"
                return f"The target's own term would have a second {what}."
            had.append(value)
            return None
        is_date = is_literal(value) and datatype_of(value) in _DATES
        if is_date or _PROVENANCE.search(words) or value in self._source.headers:
            is_fact = (
                self._target.kind(subject) == "individual"
                and not predicate.startswith(n.BUILT_IN)
                and not objects(self._target.graph, subject, predicate)
            )
            if not is_fact:
                return "The source's record of its own term would pass for the target's."
        return None

    def _texts(self, subject: str, is_definition: bool) -> list[Term]:
        """An entity's definitions, or its comments, with those that have come in so far."""
        kinds = self._defining[0] if is_definition else {n.COMMENT}
        key = subject, is_definition or n.COMMENT in self._defining[0]
        if key not in self._definitions:
            said = self._target.graph.get(subject, ())
            self._definitions[key] = [value for predicate, value in said if predicate in kinds]
        return self._definitions[key]

    @cached_property
    def _defining(self) -> tuple[set[str], set[str]]:
        """The target's and the source's properties for definitions. Comments serve without any."""
        found = []
        for ontology in (self._target, self._source):
            named = {p for p in ontology.predicates if _DEFINING.search(self._words(p))}
            terms = (ontology.graph.get(iri, ()) for iri in ontology.parents)
            is_used = named and any(p in named for said in terms for p, _ in said)
            found.append(named if is_used else {*named, n.COMMENT})
        return found[0], found[1] | (found[0] - {n.COMMENT})

    def _words_of(self, predicate: str) -> str:
        known = self._target if predicate in self._target.labels else self._source
        name = _NUMBERED.get(predicate) or known.label(predicate)
        if not re.search(r"\d", local := local_name(predicate)):
            name = local
        return " ".join(re.findall("[A-Z]?[a-z]+|[A-Z]+", name)).lower()

    def _is_only_a_name(self, value: Term) -> bool:
        """Whether it is a third party's IRI of which nothing else is said, as in a mapping."""
        return not self._owns(value) and value not in self._source.graph and self._uses[value] < 2

    @cached_property
    def _uses(self) -> Counter[Term]:
        return Counter(part for _, _, value in self._source.links for part in parts(value))

    @cached_property
    def _shapes(self) -> tuple[set[Term], set[Term], bool]:
        """The classes and nodes that the target validates, its paths, and whether any is closed."""
        shapes = self._target.derived(Shapes)
        said = [triple[1:] for stated in shapes.nodes.values() for triple in stated]
        paths = {part for p, value in said if p == n.SH + "path" for part in parts(value)}
        is_closed = any(p == n.SH + "closed" and "true" in value for p, value in said)
        return {aim for shape in shapes.nodes for aim in shapes.targets(shape)}, paths, is_closed
