"""The paper's five properties (section II)."""

from collections import Counter
from collections.abc import Iterable, Iterator

from atom_owl.model.correspondence import EQUIVALENT, IS_A
from atom_owl.model.report import Verdict
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import has
from atom_owl.rdf.terms import is_blank
from atom_owl.verify.evidence import Evidence, Link, verdict
from atom_owl.verify.hierarchy import Hierarchy
from atom_owl.vocabularies.pair import Pair
from atom_owl.vocabularies.rules import rules_for
from atom_owl.vocabularies.schemes import Schemes


def verify_properties(
    evidence: Evidence, target_mapping: Iterable[Link] | None = None
) -> list[Verdict]:
    """`target_mapping` is for a mapping that was read from a file, and may have been edited."""
    return [
        verdict("P1", "target elements are preserved", _elements(evidence, target_mapping)),
        verdict("P2", "target relationships are preserved", _relationships(evidence)),
        verdict("P3", "information is preserved", _information(evidence)),
        verdict("P4", "semantic overlap is controlled", _overlap(evidence)),
        verdict("P5", "equality is preserved", _equality(evidence)),
    ]


def _elements(evidence: Evidence, mapping: Iterable[Link] | None) -> Iterator[str]:
    target, merged = evidence.target, evidence.merged
    for concept in evidence.moved:
        if concept not in merged.parents:
            yield f"the target concept <{concept}> is missing"
    for attribute, kind in target.properties.items():
        if attribute not in merged.properties or kind not in (
            "property",
            merged.properties[attribute],
        ):
            yield f"the target's {kind} <{attribute}> is missing"
    if mapping is not None:
        cells = [(cell.source, cell.relation, cell.target) for cell in mapping]
        times, stated = Counter(source for source, _, _ in set(cells)), set(cells)
        for entity in target.entities():
            if times[entity] != 1 or (entity, EQUIVALENT, entity) not in stated:
                yield f"the target mapping does not lead from <{entity}> to itself alone"


def _relationships(evidence: Evidence) -> Iterator[str]:
    for concept in evidence.moved:
        for parent in evidence.target.parents[concept]:
            if not evidence.after.is_below(concept, parent):
                yield f"<{concept}> is no longer below <{parent}>"


def _information(evidence: Evidence) -> Iterator[str]:
    """Every source concept leads somewhere, a leaf to its equal, and no instance is lost."""
    image, graph, concepts = evidence.image, evidence.merged.graph, evidence.merged.parents
    for source in evidence.sources:
        unequal = [concept for concept in source.parents if image.get(concept) not in concepts]
        droppable = set().union(*source.parents.values()) if unequal else set()
        # A leaf can only be kept if the target has not made its IRI something else.
        pair = Pair(source, evidence.target, {})
        droppable |= rules_for(pair).reserved_iris(pair) if unequal else set()
        for concept in unequal:
            cells = evidence.other_cells.get(concept, [])
            if concept in image or not cells:
                yield f"the source concept <{concept}> leads to no merged concept"
            elif concept not in droppable and all(cell.relation == IS_A for cell in cells):
                yield f"the source leaf <{concept}> is dropped"
        for individual, kinds in source.individuals.items():
            if individual in source.skos_concepts:
                continue  # As a concept, it may be split.
            new = image.get(individual, individual)
            for kind in kinds if not is_blank(individual) else ():
                if kind in source.parents and (individual, n.TYPE, kind) not in evidence.omitted:
                    if not any(has(graph, (new, n.TYPE, to)) for to in evidence.destinations(kind)):
                        yield f"the instance <{individual}> of <{kind}> is lost"
    for concept, cells in evidence.other_cells.items():
        for cell in cells:
            if cell.target not in concepts and cell.target != n.THING:
                yield f"the source concept <{concept}> leads to <{cell.target}>, which is missing"
    for individual, kinds in evidence.target.individuals.items():
        for kind in kinds if not is_blank(individual) else ():
            if not has(graph, (individual, n.TYPE, kind)):
                yield f"the target's instance <{individual}> of <{kind}> is lost"


def _overlap(evidence: Evidence) -> Iterator[str]:
    for leaf in evidence.changed_leaves:
        before, after = evidence.before.paths(leaf), evidence.after.paths(leaf)
        yield f"<{leaf}> has {_number(after)} paths, and had {_number(before)} in the target"
    allowed: Counter[str] = Counter()
    for ontology in (evidence.target, *evidence.sources):
        name = ({} if ontology is evidence.target else evidence.image).get
        for individual, kinds in ontology.individuals.items():
            if not is_blank(individual):
                allowed[name(individual, individual)] += len(kinds)
    for individual, times in allowed.items():
        if individual in evidence.merged.skos_concepts:
            continue  # A thesaurus that had no classes did not count its concepts' types.
        if len(evidence.merged.individuals.get(individual, ())) > times:
            yield f"the instance <{individual}> is in more concepts than it was"


def _number(paths: int) -> str:
    return f"{paths:,}" if paths < 10**15 else f"about 2^{paths.bit_length() - 1}"


def _equality(evidence: Evidence) -> Iterator[str]:
    """Equated concepts are one, as far as no two target concepts fuse, and no others are."""
    image, target = evidence.image, evidence.target
    honoured, unmet = set(), []
    for cell in evidence.cells:
        if cell.relation == EQUIVALENT:
            here, there = image.get(cell.source), cell.target
            if here == there or (not target.kind(there) and image.get(there) in (here, None)):
                honoured.add(cell.source)
            else:
                unmet.append(cell)
    for cell in unmet:
        if cell.source not in honoured:
            yield f"<{cell.source}> is equated with <{cell.target}>, but is not fused with it"
    honoured.update(*(source.provenance.respelled for source in evidence.sources))
    if evidence.merged.provenance.is_catalog:  # It has no schemes to tell.
        honoured.update(*(source.schemes for source in evidence.sources))
    for old, new in image.items():
        # The only scheme of each input is one and the same.
        if old != new and old not in honoured and new not in evidence.merged.derived(Schemes).all:
            yield f"<{old}> is fused with <{new}>, but no correspondence equates them"
    yield from _new_cycles(evidence)


def _new_cycles(evidence: Evidence) -> Iterator[str]:
    """The members of a cycle are equivalent, so each must come from a cycle in one input."""
    leaders = evidence.after.leader
    if not leaders:
        return
    cyclic = set(evidence.before.leader)
    for source in evidence.sources:
        cyclic.update(
            evidence.image.get(member, member) for member in Hierarchy(source.parents).leader
        )
    first_in_target: dict[str, str] = {}
    for member, leader in sorted(leaders.items()):
        if member not in cyclic:
            yield f"<{member}> is on a cycle that neither input has"
        elif member in evidence.target.parents:
            own = evidence.before.leader.get(member, member)
            if first_in_target.setdefault(leader, own) != own:
                yield f"a cycle makes <{member}> equivalent to <{first_in_target[leader]}>"
