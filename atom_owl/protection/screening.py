"""Go through the statements that are about to be carried over, and hold back those that do harm."""

from collections.abc import Container, Iterable, Iterator, Mapping
from itertools import chain

from atom_owl.axioms.carry import Change, HeldBack
from atom_owl.model.taxonomy import reachable
from atom_owl.protection.axioms import LocalParts, harmful_axioms, implication
from atom_owl.protection.extension import claims
from atom_owl.protection.facts import Facts
from atom_owl.protection.scope import Origins, Scope
from atom_owl.protection.statements import DECLARATION, POINTING, SHAPE, Statements
from atom_owl.protection.target import complex_axioms
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import has, triples
from atom_owl.rdf.same_axiom import SYMMETRIC
from atom_owl.rdf.terms import STANDALONE, Triple, is_iri, nodes_in, parts, rename_triple
from atom_owl.rdf.vocabulary import OBO
from atom_owl.vocabularies import labels
from atom_owl.vocabularies.pair import Plan

_NAMING = (n.OWL + "hasValue", n.OWL + "oneOf", n.OWL + "hasKey")


def shape_warnings(held: HeldBack) -> list[str]:
    """A shape that is held back finds no violations, which nobody would notice."""
    shapes = sorted(
        {stated[0] for stated, change in held.statements.items() if change.implies == SHAPE}
    )
    named = ", ".join(f"<{shape}>" if is_iri(shape) else "one with no IRI" for shape in shapes[:10])
    warning = (
        f"the source's shapes would also validate the target's data, so they are held back in "
        f"whole or in part ({len(shapes):,}): {named}. An [[allow]] decision lets them in"
    )
    return [warning] * bool(shapes)


def hold_back(
    scope: Scope, plan: Plan, vetoes: Container[Triple], forms: Mapping[Triple, Triple]
) -> HeldBack:
    """`forms` has the statements that come over otherwise than the source spells them."""
    screening = _Screening(scope, plan, vetoes, forms)
    screening.statements_about_the_target()
    screening.axioms_of_new_terms()
    screening.facts()
    screening.release_needed_declarations()
    return screening.held


class _Screening:
    def __init__(
        self, scope: Scope, plan: Plan, vetoes: Container[Triple], forms: Mapping[Triple, Triple]
    ) -> None:
        self._scope, self._plan, self._vetoes, self._forms = scope, plan, vetoes, forms
        self._source, self._owns = scope.source, scope.target.owns
        self.held = HeldBack({}, {}, {}, set())

    def statements_about_the_target(self) -> None:
        scope, held = self._scope, self.held
        rules = Statements(scope.target, self._plan)
        for stated, triple in self._coming(self._touching_the_target(rules)):
            if not self._owns(triple[0]):
                self._hold(stated, triple, rules.about_new(triple))
            elif triple[1] in SYMMETRIC and has(scope.original.graph, triple[::-1]):
                held.statements[stated] = Change(triple, DECLARATION)
            elif scope.is_turnable(triple):
                held.turned[stated] = stated[::-1]
            else:
                self._hold(stated, triple, rules.about_own(triple))
        for old, new in scope.fused.items():
            if new not in scope.original.parents or new in scope.original.skos_concepts:
                held.unsaid.update(filter(rules.breaks_shape, [(new, n.EXACT_MATCH, old)]))
                if scope.original.kind(new) == "individual":
                    held.unsaid.add((new, n.TYPE, n.NAMED_INDIVIDUAL))

    def axioms_of_new_terms(self) -> None:
        scope, axioms = self._scope, self._complex_axioms()
        if not axioms and all(link[1] != n.SUBCLASS_OF for link in self._source.links):
            return  # A bare taxonomy, whose edges the algorithm's guard has judged.
        hierarchy = self._plan.hierarchy
        origins, refined = Origins(self._source, self._plan.renamed), scope.refinements(hierarchy)
        local_parts = LocalParts(
            scope.target, hierarchy, reachable(hierarchy, (t[2] for t in refined))
        )
        stating: dict[Triple, set[Triple]] = {}

        def offered(source_triples: Iterable[Triple]) -> Iterator[Triple]:
            for stated, triple in self._coming(source_triples):
                if not scope.permissions.allows(triple):
                    stating.setdefault(triple, set()).add(stated)
                    yield triple

        def about(concept: str) -> list[Triple]:
            return [
                *scope.settled_about(concept, hierarchy),
                *offered(origins.restrictions(concept)),
            ]

        def may_go(triple: Triple) -> bool:
            is_edge = triple[1] == n.SUBCLASS_OF and triple[2] in hierarchy.get(triple[0], ())
            return not is_edge and not has(scope.current.graph, triple)

        def local_part(triple: Triple) -> list[Triple]:
            # OBO cannot spell the inverse of a property.
            is_lost = triple[1] == n.INVERSE_OF and scope.current.vocabulary == OBO
            return [] if is_lost else local_parts.of(triple)

        axioms = [*refined, *scope.earlier_axioms, *offered(axioms)]
        harmful = harmful_axioms(scope.target, axioms, about, may_go, local_part)
        for triple, claim in harmful.items():
            for stated in sorted(stating.get(triple, ())):
                self._hold(stated, triple, implication(claim, scope.label, scope.target))
                self.held.turned.pop(stated, None)
                self.held.local_parts[stated] = [t for t in local_part(triple) if t not in harmful]

    def facts(self) -> None:
        if not (facts := list(self._coming(self._facts()))):
            return
        current, hierarchy = self._scope.current, self._plan.hierarchy
        restricted = (link for link in self._source.links if link[1] == n.SUBCLASS_OF)
        logic = chain(
            (triple for _, triple in self._coming([*self._complex_axioms(), *restricted])),
            *self.held.local_parts.values(),
            complex_axioms(current),
            (link for link in current.links if link[1] == n.SUBCLASS_OF),
            ((child, n.SUBCLASS_OF, p) for child, parents in hierarchy.items() for p in parents),
        )
        rules = Facts(self._scope.target, claims(logic))
        for stated, triple in facts:
            self._hold(stated, triple, rules.harm(triple))

    def release_needed_declarations(self) -> None:
        """A parser cannot read a restriction on a property that is only an `rdf:Property`."""
        held, kinds = self.held, self._scope.original.properties
        vague = {
            stated: triple[0]
            for stated, (triple, _) in held.statements.items()
            if triple[2] in (n.OBJECT_PROPERTY, n.DATA_PROPERTY)
            if kinds.get(triple[0]) == "property"
        }
        kept = (triple for _, triple in self._coming(self._source.links))
        restricted: set[str | None] = set()
        for triple in chain(kept, *held.local_parts.values()) if vague else ():
            restricted.update(
                p.get(n.ON_PROPERTY) or p.get(n.INVERSE_OF) for p in nodes_in(triple[2])
            )
        for stated, iri in vague.items():
            if iri in restricted:
                del held.statements[stated]

    def _hold(self, stated: Triple, triple: Triple, implies: str | None) -> None:
        if implies is not None and not self._scope.permissions.allows(triple):
            self.held.statements[stated] = Change(triple, implies)

    def _coming(self, source_triples: Iterable[Triple]) -> Iterator[tuple[Triple, Triple]]:
        """Those that are on their way in and are news to the target, each with its merged form."""
        held, known = self.held, self._scope.original.graph
        for stated in source_triples:
            if stated not in self._vetoes and stated not in held.statements:
                form = held.turned.get(stated) or self._forms.get(stated, stated)
                if not has(known, triple := rename_triple(form, self._plan.renamed)):
                    yield stated, triple

    def _complex_axioms(self) -> list[Triple]:
        return [*complex_axioms(self._source), *self._plan.pair.bridges]

    def _touching_the_target(self, rules: Statements) -> Iterator[Triple]:
        """The statements that could speak for a target entity, apart from the hierarchy's."""
        source, name, own = self._source, self._plan.renamed.get, self._scope.original.graph.get
        names = rules.unruled.intersection(labels.PREDICATES)
        for subject, said in source.graph.items():
            if (had := own(new := name(subject, subject))) is None and not self._owns(new):
                continue
            for statement in said if said != had and subject != STANDALONE else ():
                predicate, value = statement
                if predicate in names or (predicate == n.TYPE and had and statement in had):
                    continue
                is_edge = value in source.parents and source.is_edge((subject, *statement))
                if not is_edge and not rules.is_plain(predicate, name(value, value)):
                    yield subject, predicate, value
        for link in source.links:
            if link[1] in POINTING and not self._owns(name(link[0], link[0])):
                yield link
        yield from (bridge for bridge in self._plan.pair.bridges if self._owns(bridge[0]))

    def _facts(self) -> Iterator[Triple]:
        """Those that could reach a target individual: by a link, or by an axiom that names it."""
        source, name = self._source, self._plan.renamed.get
        axioms = chain(self._complex_axioms(), complex_axioms(self._scope.current))
        in_logic = {part for s, p, value in axioms for part in (s, p, *parts(value))}
        stating = {p for p in source.predicates if p in in_logic or name(p) in in_logic}
        stating -= {p for p, kind in source.properties.items() if kind == "annotation property"}
        stating = {p for p in stating if not p.startswith((*n.BUILT_IN, n.SKOS))}
        is_far_reaching = not in_logic.isdisjoint(_NAMING)
        for triple in triples(source.graph) if stating or is_far_reaching else ():
            subject, predicate, value = triple
            if predicate in stating:
                ends = name(subject, subject), name(value, value)
                if is_far_reaching or any(map(self._owns, ends)):
                    yield triple
            elif is_far_reaching and predicate == n.TYPE and subject in source.individuals:
                yield triple
