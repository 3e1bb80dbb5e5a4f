"""Tell when the target holds a different version of a source."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping

from atom_owl.adopting.ownership import namespace_of
from atom_owl.axioms.credit import credit_of, credited
from atom_owl.model.correspondence import OTHERS_SUFFIX
from atom_owl.model.report import Report
from atom_owl.pipeline.inputs import Inputs
from atom_owl.pipeline.step import Step
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import text_of
from atom_owl.vocabularies import labels
from atom_owl.vocabularies.rules import rules_of

_STAYS = "Its old parents, old labels and deleted concepts stay in the result"
_WAY_OUT = (
    f"{_STAYS}. Merge the new version into the original target, with the same decisions, "
    "and compare the two reports with `atom-owl diff`"
)


def other_versions(step: Step, inputs: Inputs) -> Iterator[str]:
    """A warning, if the headers, the concepts or an earlier report show it."""
    source, target, own = step.source, inputs.target, credit_of(step.source)
    held = {credit.version for credit in credited(target) if credit.iri == own.iri}
    iri, version, _ = credit_of(target)
    if own.iri and own.iri == iri:
        if own.version and version and own.version not in (version, *held):
            yield (
                f"{target.name} is a different version of {source.name}: {version}, "
                f"not {own.version}. {_STAYS}. If it comes from an earlier merge, merge into "
                "the original target, and compare the two reports with `atom-owl diff`"
            )
    elif held and own.version not in held:
        versions = " and ".join(version or "one with no number" for version in sorted(held))
        yield f"{target.name} holds a different version of {source.name}: {versions}. {_WAY_OUT}"
    elif not inputs.whole and (held or not (own.iri and credited(target))):
        reported = inputs.earlier and next(_since(inputs.earlier, source, target), None)
        if sign := reported or _sign(step, target, is_credited=bool(held)):
            seems = f"{target.name} seems to hold a different version of {source.name}"
            yield f"{seems}: {sign}. {_WAY_OUT}"


def _since(report: Report, source: Ontology, target: Ontology) -> Iterator[str]:
    """How the source differs from one that a report has under mostly the same names."""
    now, held = set(map(source.label, source.parents)), set(map(target.label, target.parents))
    places = {(source.label(c), source.label(p)) for c, up in source.parents.items() for p in up}
    for given in report.sources:
        start = f"{given.iri}/" if given.shape and report.sources[1:] else ""
        own = {c.iri: c for c in report.source_concepts if c.iri.startswith(start)}
        then = {concept.label for concept in own.values()}
        added = {concept.label for concept in own.values() if concept.fate == "added"}
        # The report may be that of another result, which was merged from this target.
        if added and added <= held and 2 * len(then & now) > max(len(then), len(now)):
            yield from (f"it has {name!r} from {given.name}" for name in sorted(added - now))
            yield from (f"{given.name} gave it no {name!r}" for name in sorted(now - then))
            for iri, concept in own.items():
                parent = own.get(report.source_parents.get(iri, ""))
                if (
                    parent
                    and concept.label in added
                    and (concept.label, parent.label) not in places
                ):
                    yield f"it has {concept.label!r} under {parent.label!r} from {given.name}"


def _sign(step: Step, target: Ontology, is_credited: bool) -> str | None:
    """A difference between the source and what an earlier merge has left in its namespace."""
    source = step.source
    replaced, _ = rules_of(target).marks(target, [source])
    if not is_credited and not any(old in source.parents for _, old in replaced):
        return None
    namespace = Counter(map(namespace_of, source.parents)).most_common(1)[0][0]
    fused = {old: new for new, old in sorted(replaced) if namespace_of(old) == namespace}
    if any(namespace_of(new) == namespace for new in fused.values()):
        return None  # The target's own concepts are in it too.
    added = {c for c in target.parents if namespace_of(c) == namespace}
    shared = added & source.parents.keys()
    # Two modules of one ontology share a namespace, and few concepts.
    if not is_credited and 2 * len(shared) < max(1, min(len(added), len(source.parents))):
        return None
    return next(_differences(step, target, sorted(added), fused), None)


def _differences(
    step: Step, target: Ontology, added: Collection[str], fused: Mapping[str, str]
) -> Iterator[str]:
    source = step.source
    # A merge gives other parents to a concept with an is-a cell, or below one that is left out.
    by_cell = {cell.source for cell in step.matches.is_a}
    left_out = step.plan.placement.dropped | source.obsolete | target.obsolete
    # What fuses only now may have been left out then.
    left_out |= {old for old, new in step.fused.items() if old != new and old not in fused}
    from_source = {*added, *fused.values()}
    for concept in added:
        if concept not in source.parents:
            if not concept.endswith(OTHERS_SUFFIX):
                yield f"it has <{concept}>, which the source has not"
        elif _is_renamed(concept, source, target):
            yield f"it calls <{concept}> {target.label(concept)!r}, not {source.label(concept)!r}"
        elif concept not in by_cell and left_out.isdisjoint(stated := source.parents[concept]):
            had, now = target.parents[concept], step.plan.renamed.get
            if stated and had and from_source.issuperset(had):
                if {fused.get(parent) or now(parent, parent) for parent in stated}.isdisjoint(had):
                    yield f"it has <{concept}> under another parent"
    leaves = set(source.parents).difference(*source.parents.values())
    for leaf in sorted(leaves.difference(target.parents, fused, step.fused)):
        if leaf + OTHERS_SUFFIX not in target.parents and leaf not in left_out:
            yield f"it lacks <{leaf}>"


def _is_renamed(concept: str, source: Ontology, target: Ontology) -> bool:
    """`--labels paper` makes a label an alternative one, so any kind will do."""
    known = {text_of(text) for text in labels.of(target, concept, labels.PREDICATES)}
    return bool(known) and concept in source.labels and source.label(concept) not in known
