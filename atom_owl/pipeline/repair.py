"""`--reasoner`: omit as little of the source as it takes for the result to be coherent."""

from collections.abc import Callable, Iterator

from atom_owl.model.errors import ReasonerError
from atom_owl.model.report import Decision
from atom_owl.pipeline.step import Step, Task
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import has, is_declaration
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Triple, rename_triple
from atom_owl.verify.coherence import input_faults
from atom_owl.verify.conflicts import least_omission
from atom_owl.verify.reasoner import Reasoner, logical_triples
from atom_owl.vocabularies.index import index

_AXIOM, _EDGE, _CORRESPONDENCE = range(3)
"""What an omission costs. A correspondence goes only if nothing less will do."""


def repair(task: Task, merge_one: Callable[[Task], Step], tell: Callable[[str], None]) -> Step:
    """Merge, and merge again without the axioms that make a class unsatisfiable."""
    tell(f"Reasoning about {task.source.name}")
    with Reasoner(task.options.reasoner_timeout) as reasoner:
        return _repair(reasoner, task, merge_one, tell)


def _repair(
    reasoner: Reasoner, task: Task, merge_one: Callable[[Task], Step], tell: Callable[[str], None]
) -> Step:
    step, target, rulings = merge_one(task), task.target, task.rulings
    if not target.vocabulary.has_classes:
        return step._replace(warnings=[*step.warnings, "SKOS gives the reasoner nothing to do"])
    faults = input_faults(reasoner, [step.source], target, step.fused)
    decisions: list[Decision] = []
    while n.THING not in faults.classes:
        merged = index(step.carried.graph, target.provenance, target.vocabulary)
        created = {
            split.others for split in step.plan.placement.splits.values() if not split.replaces
        }
        classes = [c for c in merged.parents if c not in faults.classes and c not in created]
        broken = reasoner.unsatisfiable([reasoner.load(logical_triples(merged), merged)], classes)
        if not broken:
            break
        tell(f"Repairing {len(broken):,} unsatisfiable classes")
        origins = _origins(step, target)
        costs = {axiom: _cost(axiom, stated, merged) for axiom, stated in origins.items()}
        vetoes, banned = dict(rulings.vetoes), set(rulings.banned)
        for axiom, saved in least_omission(reasoner, target, merged, costs, broken).items():
            reason = f"it made <{saved}> unsatisfiable" if saved != n.THING else _INCONSISTENT
            vetoes |= dict.fromkeys(origins[axiom] or [axiom] * (not merged.is_edge(axiom)), reason)
            if merged.is_edge(axiom):
                banned.add((axiom[0], axiom[2]))
                decisions.append(Decision("repair", axiom[0], axiom[2], reason, (saved,)))
        if vetoes == rulings.vetoes and banned <= rulings.banned:
            raise ReasonerError(f"<{broken[0]}> is unsatisfiable, and no omission changes that")
        rulings = rulings._replace(vetoes=vetoes, banned=frozenset(banned))
        step = merge_one(task._replace(rulings=rulings))
    return step._replace(
        decisions=step.decisions + decisions, warnings=step.warnings + faults.warnings
    )


_INCONSISTENT = "it made the result inconsistent"


def _origins(step: Step, target: Ontology) -> dict[Triple, list[Triple]]:
    """Each axiom that the merge added, with the source triples behind it: none for a cell."""
    origins: dict[Triple, list[Triple]] = {}
    for axiom, stated in _added(step):
        if not has(target.graph, axiom):
            origins.setdefault(axiom, []).extend(stated)
    return dict(sorted(origins.items()))


def _added(step: Step) -> Iterator[tuple[Triple, list[Triple]]]:
    source, carried = step.source, step.carried
    name = step.plan.renamed.get
    for child, parents in source.parents.items():
        for parent in parents:
            stated = list(source.edge_triples(child, parent))
            if carried.omitted.keys().isdisjoint(stated):
                yield (name(child, child), n.SUBCLASS_OF, name(parent, parent)), stated
    for triple in logical_triples(source):
        if (
            triple not in carried.omitted
            and not is_declaration(triple)
            and not source.is_edge(triple)
        ):
            if source.vocabulary.has_classes or triple[0] not in source.parents:
                yield (
                    rename_triple(carried.retyped.get(triple, triple), step.plan.renamed),
                    [triple],
                )
    for child, parent in step.plan.placement.new_edges:
        yield (child, n.SUBCLASS_OF, parent), []
    yield from ((bridge, []) for bridge in step.plan.pair.bridges if bridge[1] != n.CLOSE_MATCH)


def _cost(axiom: Triple, stated: list[Triple], merged: Ontology) -> int:
    return _CORRESPONDENCE if not stated else _EDGE if merged.is_edge(axiom) else _AXIOM
