"""The source axioms that the merged hierarchy contradicts."""

from collections import deque
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence

from atom_owl.model.taxonomy import Taxonomy, children_of
from atom_owl.rdf import names as n
from atom_owl.rdf.disjointness import disjoint_groups
from atom_owl.rdf.terms import List, Node, Term, Triple, nodes_in, rename
from atom_owl.vocabularies.pair import Plan
from atom_owl.vocabularies.vetoes import Veto

_NONE: frozenset[str] = frozenset()
_BETWEEN_TWO = frozenset(
    {n.EQUIVALENT_CLASS, n.EQUIVALENT_PROPERTY, n.SUBPROPERTY_OF, n.SAME_AS}
    | {n.OWL + "differentFrom", n.OWL + "propertyDisjointWith", n.RELATED}
)
_OF_SEVERAL = frozenset({n.OWL + "unionOf", n.OWL + "intersectionOf", n.DISJOINT_UNION_OF})


def collapsed(plan: Plan) -> Iterator[Veto]:
    """Axioms about entities that fuse into one, and those that would join two of the target's."""
    source, target, renamed = plan.pair.source, plan.pair.target, plan.renamed
    leader: dict[str, str] = {}

    def find(iri: str) -> str:
        while iri in leader:
            iri = leader[iri]
        return iri

    for link in source.links:
        subject, predicate, value = link
        if isinstance(value, Node):
            members = value.get(n.MEMBERS) or value.get(n.OWL + "distinctMembers")
            items = members.items if isinstance(members, List) else ()
            if len({renamed.get(item, item) for item in items}) < len(set(items)):
                yield link, "two of its members fuse into one"
        elif predicate in _BETWEEN_TWO and subject != value:
            ends = [renamed.get(subject, subject), renamed.get(value, value)]
            if ends[0] == ends[1]:
                yield link, "both its ends fuse into one"
            elif predicate == n.EQUIVALENT_CLASS:
                own, other = sorted(map(find, ends), key=target.parents.__contains__)
                if own != other and own in target.parents:
                    yield link, "it would make two target concepts equivalent"
                elif own != other:
                    leader[own] = other
    for link in source.complex_axioms:
        if any(_shrinks_to_one(operands, renamed) for operands in _operand_lists(link)):
            yield link, "its operands fuse into one, and OWL 2 DL asks for two"


def _operand_lists(link: Triple) -> Iterator[Sequence[Term]]:
    for predicate, operands in [
        link[1:],
        *(s for part in nodes_in(link[2]) for s in part.statements),
    ]:
        if predicate in _OF_SEVERAL and isinstance(operands, List):
            yield operands.items


def _shrinks_to_one(operands: Sequence[Term], renamed: Mapping[str, str]) -> bool:
    return len({rename(operand, renamed.get) for operand in operands}) == 1 < len(set(operands))


def disjointness_clashes(plan: Plan, types: Mapping[Triple, str]) -> Iterator[Veto]:
    """Types that the target's disjointness forbids, and source disjointness that no longer holds.

    `types` gives the merged concept for each of the source's type assertions.
    """
    source, target, renamed = plan.pair.source, plan.pair.target, plan.renamed
    own = {axiom: [renamed.get(c, c) for c in group] for axiom, group in disjoint_groups(source)}
    # An individual with one type is as sound as its class, which the guard has seen to.
    at_risk = (len(source.individuals[i]) > 1 or i in renamed for i, _, _ in types)
    firm = [group for _, group in disjoint_groups(target)] if any(at_risk) else []
    if not own and not firm:
        return
    under = _under(plan.hierarchy, {member for group in [*own.values(), *firm] for member in group})
    instances = {
        individual: _NONE.union(*(under.get(kind, _NONE) for kind in kinds))
        for individual, kinds in target.individuals.items()
    }
    firmly = _Groups(firm)
    for triple, concept in types.items():
        individual = renamed.get(triple[0], triple[0])
        had = instances.get(individual, _NONE)
        would_have = had | under.get(concept, _NONE)
        if firmly.broken_by(would_have) > firmly.broken_by(had):
            yield (
                triple,
                "it would put an individual under two classes that are disjoint in the target",
            )
        else:
            instances[individual] = would_have
    groups = _Groups(own.values())
    broken = set().union(*map(groups.broken_by, {*under.values(), *instances.values()}))
    for number, (axiom, members) in enumerate(own.items()):
        if number in broken or len(set(members)) < len(members):
            yield axiom, "the merged hierarchy contradicts this disjointness"


class _Groups:
    def __init__(self, groups: Iterable[Collection[str]]) -> None:
        self._numbers: dict[str, list[int]] = {}
        for number, group in enumerate(groups):
            for member in set(group):
                self._numbers.setdefault(member, []).append(number)

    def broken_by(self, classes: Iterable[str]) -> set[int]:
        """The groups that have two of these classes."""
        seen: set[int] = set()
        twice: set[int] = set()
        for member in classes:
            numbers = self._numbers.get(member, ())
            twice |= seen.intersection(numbers)
            seen.update(numbers)
        return twice


def _under(taxonomy: Taxonomy, marked: set[str]) -> dict[Term, frozenset[str]]:
    """For each concept at or below a marked one, the marked ones that it is under."""
    children = children_of(taxonomy)
    under = {concept: frozenset([concept]) for concept in marked}
    queue = deque(_top_down(taxonomy, children, marked))
    while queue:
        inherited = under[parent := queue.popleft()]
        for child in children.get(parent, ()):
            had = under.get(child, _NONE)
            if not inherited <= had:
                under[child] = had | inherited if had else inherited
                queue.appendleft(child)
    return under


def _top_down(
    taxonomy: Taxonomy, children: Mapping[str, Sequence[str]], marked: set[str]
) -> list[str]:
    """The marked concepts, upper ones first, so that most of `_under`'s sets are made only once."""
    order = [concept for concept, parents in taxonomy.items() if not parents]
    seen = set(order)
    for concept in order:
        order += [child for child in children.get(concept, ()) if child not in seen]
        seen.update(children.get(concept, ()))
    return [concept for concept in order if concept in marked] + sorted(marked - seen)
