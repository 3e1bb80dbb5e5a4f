"""Whether a new concept may stand between a target concept and its parent."""

from collections.abc import Container, Iterable, Iterator

from atom_owl.model.taxonomy import Protected, reachable
from atom_owl.protection.extension import Claim, Extension, claims
from atom_owl.protection.inclusions import Expression, name_of, names_in
from atom_owl.protection.scope import Origins, Scope
from atom_owl.protection.target import complex_axioms
from atom_owl.rdf import names as n
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import STANDALONE, Triple, parts, rename_triple
from atom_owl.vocabularies.shapes import Shapes


def protected_concepts(scope: Scope, vetoes: Container[Triple]) -> Protected:
    """What the algorithm's guard needs to know."""
    logic, concepts = _Logic(scope, vetoes), scope.original.parents.keys()
    if scope.current is scope.original:
        return Protected(concepts, logic.subjects(), logic.hands_down, scope.allows_edge)
    # An earlier source's concept that holds some of the target's things must stay as it is, too.
    before = scope.current.parents
    extension = Extension(scope.target, lambda iri: not scope.target.owns(iri))
    stated = [*scope.refinements(before), *scope.earlier_axioms]
    extension.fill(stated, lambda concept: scope.settled_about(concept, before))
    holding = reachable(before, [*concepts, *(extension.filled.keys() & before.keys())])
    return Protected(holding, logic.subjects(), logic.hands_down, scope.allows_edge)


class _Logic:
    """What a target concept would inherit from each new concept above it."""

    def __init__(self, scope: Scope, vetoes: Container[Triple]) -> None:
        source, current, owns = scope.source, scope.current, scope.target.owns
        self._scope, self._vetoes, self._origins = scope, vetoes, Origins(source, scope.fused)
        self._barred = {scope.fused.get(iri, iri) for iri in _with_shapes(source)}
        if current is not scope.original:
            self._barred.update(_with_shapes(current), *(parts(t[2]) for t in scope.earlier_axioms))
            self._barred.update(s for s, p, _ in current.links if current.is_logical(p))
        self._claims: dict[str, list[Claim]] = {}
        for claim in self._read(complex_axioms(source)):
            subject = claim.triple[0]
            if subject == STANDALONE or not owns(subject) or scope.is_turnable(claim.triple):
                for name in names_in(claim.lower):
                    self._claims.setdefault(name, []).append(claim)
        # Any other new concept is sure to hold no target concept.
        above = reachable(source.parents, scope.fused) if self._claims else ()
        self._prover = Extension(scope.target, lambda iri: iri not in above and not owns(iri))

    def subjects(self) -> set[str]:
        name, links = self._scope.fused.get, self._scope.source.links
        return {
            *self._barred,
            *self._claims,
            *(name(s, s) for s, p, _ in links if p == n.SUBCLASS_OF),
        }

    def hands_down(self, new: str, own: str) -> bool:
        """Whether the new concept has logic that the target does not state of its own already."""
        if new in self._barred:
            return True
        restricted = self._read(self._origins.restrictions(new))
        for lower, upper, _ in (*self._claims.get(new, ()), *restricted):
            if lower != new and (filled := name_of(upper)) and not self._scope.target.owns(filled):
                continue  # It only fills another new class, which is judged by its own axioms.
            if not self._prover.implies(_replaced(lower, new, own), _replaced(upper, new, own)):
                return True
        return False

    def _read(self, stated: Iterable[Triple]) -> list[Claim]:
        return claims(rename_triple(t, self._scope.fused) for t in stated if t not in self._vetoes)


def _replaced(expression: Expression, old: str, new: str) -> Expression:
    if isinstance(expression, tuple):
        return tuple(_replaced(part, old, new) for part in expression)
    return new if expression == old else expression


def _with_shapes(ontology: Ontology) -> Iterator[str]:
    """The classes whose instances a shape may validate."""
    shapes = ontology.derived(Shapes)
    return (aim for shape in shapes.nodes for aim in shapes.targets(shape))
