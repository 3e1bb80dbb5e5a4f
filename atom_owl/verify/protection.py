"""Whether the target's terms mean in the result what they meant before."""

from collections.abc import Iterable, Iterator
from functools import cached_property

from atom_owl.model.report import TargetChanges, Verdict
from atom_owl.model.user_decisions import UserDecision
from atom_owl.rdf import names as n
from atom_owl.rdf.axiom import THING, Entity
from atom_owl.rdf.graph import has, objects, triples
from atom_owl.rdf.obo import names as obo
from atom_owl.rdf.permissions import Permissions
from atom_owl.rdf.prefixes import Abbreviator
from atom_owl.rdf.terms import Triple, is_literal, language_of, parts
from atom_owl.verify.changes import Changes
from atom_owl.verify.conservativity import Interpretation, axioms_of
from atom_owl.verify.evidence import Evidence, verdict

_DEFINITIONS = (n.SKOS + "definition", obo.DEFINITION)
_RECORDS = frozenset(
    [n.RDFS + "isDefinedBy", n.OWL + "versionInfo", obo.CREATED_BY, obo.CREATION_DATE]
    + [n.DCTERMS + name for name in ("creator", "created", "modified")]
)
_SHAPE_TARGETS = [n.SH + "target" + end for end in ("Class", "Node", "SubjectsOf", "ObjectsOf")]


class TargetInspection:
    """What the decisions allow, and an edge to the root that the user named, are no violations."""

    def __init__(
        self, evidence: Evidence, decisions: Iterable[UserDecision] = (), root: str | None = None
    ) -> None:
        self._target, self._merged, self._root = evidence.target, evidence.merged, root
        self._permissions, self._changes = Permissions(decisions, evidence.image), Changes(evidence)

    def verdict(self) -> Verdict:
        spell = Abbreviator(self._merged.provenance.prefixes).triple
        found = [*self._hierarchy()]
        found += [f"{why}: {spell(t)}" for t, why in self._statements() if self._counts(t)]
        found += [f"it could change the target's terms: {spell(t)}" for t in self._unproved]
        return verdict("Protected", "the target's terms mean what they meant", found)

    def changes(self) -> TargetChanges:
        """Even if nothing is said of the target's entities, new axioms and facts may bind them."""
        changes, target, merged = self._changes, self._target, self._merged
        if changes.statements or changes.new_subsumptions:
            return changes.count()
        linked = (link for link in merged.links if link[2] in target.individuals)
        facts = [t for t in linked if merged.is_logical(t[1]) and not has(target.graph, t)]
        return changes.count(len(self._unproved) + len(facts))

    @property
    def nearest_subsumptions(self) -> int:
        """The pairs of a target concept and a nearest target ancestor that are new."""
        return len({(concept, above) for concept, _, above in self._changes.new_subsumptions})

    def _counts(self, triple: Triple) -> bool:
        """Whether a statement is new, and is not one that the user asked for."""
        subject, predicate, value = triple
        if predicate == n.SUBCLASS_OF and value in self._merged.parents.get(subject, ()):
            if value == self._root or value in self._target.parents.get(subject, ()):
                return False
            triple = subject, self._merged.vocabulary_of(subject).parent, value
        return not has(self._target.graph, triple) and not self._permissions.allows(triple)

    def _hierarchy(self) -> Iterator[str]:
        changes, tops = self._changes, set(self._changes.moved_top_level)
        for concept, parent in changes.new_edges:
            if concept in tops and self._counts((concept, n.SUBCLASS_OF, parent)):
                yield f"the top-level concept <{concept}> is now under <{parent}>"
        for concept, parent, ancestor in changes.new_subsumptions:
            if ancestor != self._root and self._counts((concept, n.SUBCLASS_OF, parent)):
                yield f"<{concept}> is now under <{ancestor}>"

    def _statements(self) -> Iterator[tuple[Triple, str]]:
        """What changes the target without being an axiom about classes or properties."""
        target, merged = self._target, self._merged
        for triple in self._changes.statements:
            subject, predicate, value = triple
            if predicate.startswith(n.SH) or value.startswith(n.SH):
                yield triple, "a target entity has a new shape"
            elif predicate.startswith(n.SKOS):
                yield triple, "a target concept has a new scheme or relation"
            elif predicate == n.TYPE and value not in n.CHARACTERISTICS:
                if not self._has_type(subject, Entity("Class", value)):
                    yield triple, "a target entity has a new type"
            elif predicate == n.SUBPROPERTY_OF or (
                target.kind(subject) == target.kind(value) == "individual"
                and not has(target.graph, triple[::-1])
            ):
                yield triple, "a target entity has a new relation"
        for triple in self._changes.gained(merged.predicates & {*_RECORDS, *_DEFINITIONS}):
            subject, predicate, value = triple
            if predicate in _RECORDS and target.kind(subject) != "individual":
                yield triple, "a target entity has the source's record"
            elif predicate in _DEFINITIONS and is_literal(value):
                others = [o for o in objects(merged.graph, subject, predicate) if is_literal(o)]
                others += filter(is_literal, objects(target.graph, subject, predicate))
                rivals = {o for o in others if language_of(o) == language_of(value)} - {value}
                if rivals and not self._respells(triple):
                    yield triple, "a target entity has a second definition"
        yield from self._shapes()
        yield from self._facts()

    def _respells(self, triple: Triple) -> bool:
        """Whether the format has only changed the target's own definitions, as OBO drops tags."""
        before, after = (objects(o.graph, *triple[:2]) for o in (self._target, self._merged))
        return len(after) <= len(before)

    def _shapes(self) -> Iterator[tuple[Triple, str]]:
        for link in self._merged.links:
            if link[1] in _SHAPE_TARGETS and self._target.kind(link[2]):
                yield link, "a new shape validates the target's data"

    def _facts(self) -> Iterator[tuple[Triple, str]]:
        """Those that give a target individual a type by the domain or range of their property."""
        target, merged = self._target, self._merged
        typing = {s for s, p, _ in merged.complex_axioms if p in (n.DOMAIN, n.RANGE)}
        typing = {p for p in typing if merged.is_logical(p) and not p.startswith(n.SKOS)}
        for fact in triples(merged.graph) if typing and target.individuals else ():
            if fact[1] in typing and self._counts(fact):
                for end, side in ((fact[0], n.DOMAIN), (fact[2], n.RANGE)):
                    stated = (
                        (fact[1], side, kind) for kind in objects(merged.graph, fact[1], side)
                    )
                    axioms = self._model.reader.read(stated) if end in target.individuals else ()
                    if not all(self._has_type(end, axiom[-1]) for axiom in axioms if axiom[1:]):
                        yield fact, "it gives a target individual a new type"

    def _has_type(self, individual: str, kind: object) -> bool:
        stated = [(individual, n.TYPE, t) for t in objects(self._target.graph, individual, n.TYPE)]
        known = [
            axiom[1] for axiom in self._model.reader.read(stated) if axiom[0] == "ClassAssertion"
        ]
        return self._model.subsumes(kind, ("ObjectIntersectionOf", THING, *known))

    @cached_property
    def _unproved(self) -> list[Triple]:
        target, merged = self._target, self._merged
        added = list(filter(self._counts, [*axioms_of(merged), *self._changes.statements]))
        refined = [
            (c, n.SUBCLASS_OF, p) for c, p in self._changes.new_edges if p not in target.parents
        ]
        if not added and not (refined and n.SUBCLASS_OF in {link[1] for link in merged.links}):
            return []
        return self._model.unproved([*filter(self._counts, refined), *added], self._counts)

    @cached_property
    def _model(self) -> Interpretation:
        target = self._target
        logical = set(filter(target.is_logical, target.predicates))
        values = {value for _, predicate, value in target.links if predicate in logical}
        used = {*target.parents, *target.predicates, *target.vocabulary.concept_types}
        used.update(*map(parts, values), *target.individuals.values())
        return Interpretation(
            target,
            self._merged,
            lambda iri: iri in target.graph or iri in used or iri.startswith(n.BUILT_IN),
        )
