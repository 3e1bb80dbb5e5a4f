"""A user's decisions: look up what they name, apply them, and tell which no longer apply."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from atom_owl.loaders.alignments.listed import make_cell
from atom_owl.model.correspondence import EQUIVALENT, Alignment, Cell
from atom_owl.model.errors import InputError
from atom_owl.model.report import Decision
from atom_owl.model.taxonomy import Edge
from atom_owl.model.user_decisions import UserDecision, stale_warning
from atom_owl.pipeline.alignment.assignment import Assignment
from atom_owl.pipeline.inputs import Inputs
from atom_owl.pipeline.renamed_catalogs import follow_catalogs
from atom_owl.rdf.terms import Triple


class Rulings(NamedTuple):
    """What overrules one source's merge. The last two come from repair, the rest from the user."""

    keep: frozenset[str] = frozenset()
    cut: frozenset[Edge] = frozenset()
    chosen: frozenset[tuple[str, str]] = frozenset()
    refused: frozenset[Edge] = frozenset()
    banned: frozenset[Edge] = frozenset()
    vetoes: Mapping[Triple, str] = {}


class Resolved(NamedTuple):
    choices: list[UserDecision]
    """Those whose entities exist, named by IRI."""
    added: Alignment
    rejected: set[frozenset[str]]
    rulings: Rulings
    warnings: list[str]


def resolve(choices: Sequence[UserDecision], inputs: Inputs) -> Resolved:
    found, added = [], []
    choices, warnings = follow_catalogs(choices, inputs)
    for choice in choices:
        try:
            resolved = choice._replace(entities=look_up(choice, inputs))
            everywhere = (*inputs.sources, inputs.target)
            if gone := [e for e in resolved.entities if not any(o.kind(e) for o in everywhere)]:
                warnings.append(stale_warning(choice, f"no input has <{gone[0]}>"))
                continue
            _refuse_if_harmful(resolved, inputs)
            added += [_added_cell(resolved, inputs)] if choice.action == "add" else []
        except ValueError as error:
            raise InputError(f"{choice}: {error}") from None
        found.append(resolved)

    def pairs(action: str) -> frozenset[tuple[str, str]]:
        return frozenset((c.entities[0], c.entities[-1]) for c in found if c.action == action)

    equated = {(c.source, c.target) for c in added if c.relation == EQUIVALENT}
    rulings = Rulings(
        keep=frozenset(concept for concept, _ in pairs("keep")),
        cut=pairs("cut"),
        chosen=pairs("choose") | equated | {(b, a) for a, b in equated},
        refused=pairs("refuse"),
    )
    alignment = Alignment("the decisions", added, [], is_decided=True)
    return Resolved(found, alignment, set(map(frozenset, pairs("reject"))), rulings, warnings)


def look_up(choice: UserDecision, inputs: Inputs) -> tuple[str, ...]:
    """The IRIs of the entities that a choice names."""
    names = inputs.names
    if choice.action in ("choose", "reject", "add"):
        return names.resolve_pair(*choice.entities)
    first, second = names.in_source, names.in_target
    first, second = (second, first) if choice.action == "refuse" else (first, second)
    return tuple(first(name) or second(name) or name for name in choice.entities)


def _added_cell(choice: UserDecision, inputs: Inputs) -> Cell:
    source, target = choice.entities
    cell = make_cell(source, choice.relation or EQUIVALENT, target, None, choice.filter)
    return inputs.names.resolve_cell(cell)._replace(place="a decision")


def _refuse_if_harmful(choice: UserDecision, inputs: Inputs) -> None:
    target, first, last = inputs.target, choice.entities[0], choice.entities[-1]
    shared = target.kind(first) and any(source.kind(first) for source in inputs.sources)
    only_in_target = not any(s.kind(e) for s in inputs.sources for e in choice.entities)
    if choice.action == "cut" and last in target.parents.get(first, ()):
        raise _refusal(choice, "P2", "this edge is the target's, and every target edge stays")
    if choice.action == "add" and only_in_target:
        raise _refusal(choice, "P5", "both are target entities, and the target is never changed")
    if shared and choice.action == ("reject" if first == last else "choose"):
        raise _refusal(choice, "P5", f"both inputs have <{first}>, so it is one entity")


def review_effects(
    choices: Sequence[UserDecision],
    assignment: Assignment,
    decisions: Sequence[Decision],
    fused: Mapping[str, str],
) -> Iterator[tuple[UserDecision, str | None]]:
    """Each choice, with a warning if it had no effect. Raises if a guard had to undo one."""
    taken = {(str(d.kind), d.concept, d.other): d for d in decisions}
    ambiguous = {(d.concept, d.related[0]) for d in decisions if d.kind == "ambiguous"}
    skipped = {frozenset((cell.source, cell.target)) for cell in assignment.skipped}
    unusable = {
        (c.source, c.target): c.reason for c in assignment.skipped if c.place == "a decision"
    }
    for choice in choices:
        first, last = choice.entities[0], choice.entities[-1]
        why = None
        if choice.action == "keep" and ("kept", first, "") not in taken:
            why = "it is no concept that the merge would drop"
        elif choice.action == "leave" and first in fused:
            why = "it is fused, and so has a place"
        elif choice.action == "cut" and ("cycle", first, last) not in taken:
            why = "that is no source edge on a cycle"
        elif choice.action == "choose" and (first, last) not in ambiguous:
            why = "that is not one among several equivalents"
        elif choice.action == "reject" and frozenset((first, last)) not in skipped:
            why = "the alignment has no such correspondence"
        elif choice.action == "refuse" and ("refinement-refused", first, last) not in taken:
            why = "that is no target edge that the source would refine"
        elif choice.action == "add":
            settled = taken.get(("settled", fused.get(first, first), last))
            why = settled.reason if settled else unusable.get((first, last))
            for guard, name in (
                ("path-guard", "P4"),
                ("disjointness-guard", "the target's disjointness"),
            ):
                undone = taken.get((guard, fused.get(first, first), last))
                if undone:
                    raise _refusal(choice, name, undone.reason)
        yield choice, why and stale_warning(choice, why)


def _refusal(choice: UserDecision, promise: str, why: str) -> InputError:
    return InputError(f"the {choice} is refused, because it would break {promise}: {why}")
