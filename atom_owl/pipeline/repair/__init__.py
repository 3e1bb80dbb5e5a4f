"""`--reasoner`: merge one source so that no class becomes unsatisfiable."""

from collections.abc import Callable

from atom_owl.model.report import Coherence
from atom_owl.pipeline.step import Step, Task, merge_source
from atom_owl.rdf import names as n
from atom_owl.rdf.disjointness import disjoint_groups
from atom_owl.rdf.ontology import Ontology
from atom_owl.reasoning.precheck import NO_CLASSES, REASONS, overlaps, risk


def repair(task: Task, tell: Callable[[str], None]) -> Step:
    step = _coherent_step(task, tell)
    status, detail = step.coherence
    if status != "not checked" and any(map(_has_unread_import, (task.source, task.target))):
        return step._replace(
            coherence=Coherence(status, f"{detail}; unread imports are left aside")
        )
    return step


def _coherent_step(task: Task, tell: Callable[[str], None]) -> Step:
    step, is_auto = merge_source(task), task.options.reasoner == "auto"
    brings_classes = task.source.vocabulary.has_classes and not step.plan.pair.changes_vocabulary
    if not task.target.vocabulary.has_classes and not brings_classes:
        needless = [] if is_auto else ["the reasoner was not run, since a thesaurus has no classes"]
        coherence = Coherence("coherent", NO_CLASSES)
        return step._replace(coherence=coherence, warnings=step.warnings + needless)
    if is_auto:
        found = risk([task.source, task.target])
        if found == "none" or (found == "disjointness" and not _has_overlaps(step)):
            return step._replace(coherence=Coherence("coherent", REASONS[found]))

    from atom_owl.pipeline.repair.rounds import repair_in_rounds

    tell(f"Reasoning about {task.source.name}")
    return repair_in_rounds(task, step, tell)


def _has_unread_import(ontology: Ontology) -> bool:
    said = [statement for header in ontology.headers for statement in ontology.graph[header]]
    at_hand = {*ontology.provenance.imports, *ontology.headers}
    at_hand.update(value for predicate, value in said if predicate == n.VERSION_IRI)
    return any(predicate == n.IMPORTS and value not in at_hand for predicate, value in said)


def _has_overlaps(step: Step) -> bool:
    """Whether the result has a class or an individual under two disjoint classes."""
    source, target, carried = step.source, step.plan.pair.target, step.carried
    name = step.plan.renamed.get
    groups = [group for _, group in disjoint_groups(target)]
    groups += [
        [name(iri, iri) for iri in group]
        for axiom, group in disjoint_groups(source)
        if axiom not in carried.omitted
    ]
    types = dict(target.individuals)
    for individual, kinds in source.individuals.items():
        stated = ((individual, n.TYPE, kind) for kind in kinds)
        kept = (carried.retyped.get(t, t)[2] for t in stated if t not in carried.omitted)
        new = name(individual, individual)
        types[new] = [*types.get(new, ()), *(name(kind, kind) for kind in kept)]
    return bool(overlaps(step.plan.hierarchy, groups, types))
