"""A user's decisions: look up what they name, apply them, and tell which no longer apply."""

from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from atom_owl.loaders.alignments.listed import make_cell
from atom_owl.model.correspondence import EQUIVALENT, Alignment, Cell
from atom_owl.model.errors import InputError
from atom_owl.model.report import Decision, StaleChoice
from atom_owl.model.taxonomy import Edge
from atom_owl.model.user_decisions import UserDecision, stale_warning
from atom_owl.pipeline.alignment.assignment import Assignment
from atom_owl.pipeline.inputs import Inputs
from atom_owl.pipeline.renamed_catalogs import follow_catalogs
from atom_owl.rdf.names import BROADER, PREFIXES, SUBCLASS_OF
from atom_owl.rdf.terms import Triple

_PERMISSIONS = ("allow", "deny")
_IS_A = ("is_a", "is-a", "SubClassOf", "subClassOf", "broader")


class Rulings(NamedTuple):
    """What overrules one source's merge. The last two come from repair, the rest from the user."""

    keep: frozenset[str] = frozenset()
    cut: frozenset[Edge] = frozenset()
    chosen: frozenset[tuple[str, str]] = frozenset()
    refused: frozenset[Edge] = frozenset()
    permissions: Sequence[UserDecision] = ()
    """Those that allow or deny a change to the target."""
    banned: frozenset[Edge] = frozenset()
    vetoes: Mapping[Triple, str] = {}


class Resolved(NamedTuple):
    choices: list[UserDecision]
    """Those whose entities exist, named by IRI."""
    added: Alignment
    rejected: set[frozenset[str]]
    rulings: Rulings
    warnings: list[str]
    stale: list[StaleChoice]


def resolve(choices: Sequence[UserDecision], inputs: Inputs) -> Resolved:
    found, added, stale = [], [], []
    choices, warnings = follow_catalogs(choices, inputs)
    for choice in choices:
        try:
            resolved = choice._replace(entities=look_up(choice, inputs))
            everywhere = (*inputs.sources, inputs.target)
            gone = [e for e in resolved.entities if not any(o.kind(e) for o in everywhere)]
            if gone and choice.action not in _PERMISSIONS:
                stale.append(StaleChoice(*choice[:2], f"no input has <{gone[0]}>"))
                warnings.append(stale_warning(choice, stale[-1].reason))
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
        permissions=[choice for choice in found if choice.action in _PERMISSIONS],
    )
    alignment = Alignment("the decisions", added, [], is_decided=True)
    rejected = set(map(frozenset, pairs("reject")))
    return Resolved(found, alignment, rejected, rulings, warnings, stale)


def look_up(choice: UserDecision, inputs: Inputs) -> tuple[str, ...]:
    """The IRIs of the entities that a choice names."""
    names = inputs.names
    if choice.action in ("choose", "reject", "add"):
        return names.resolve_pair(*choice.entities)
    if choice.action in _PERMISSIONS:
        subject, used, value = choice.entities
        parent = inputs.target.vocabulary_of(subject := _term(subject, inputs)).parent
        used = parent if used in _IS_A else _term(used, inputs)
        return subject, used, _term(value, inputs, may_be_text=True)
    first, second = names.in_source, names.in_target
    first, second = (second, first) if choice.action == "refuse" else (first, second)
    return tuple(first(name) or second(name) or name for name in choice.entities)


def _term(name: str, inputs: Inputs, may_be_text: bool = False) -> str:
    """What an `allow` names need not be an entity: it may be OWL's own term, or an expression."""
    names = inputs.names
    if not name or name[0] in '"[(' or name.startswith("_:"):
        return name
    prefix, _, local = name.partition(":")
    found = names.in_target(name) or names.in_source(name)
    found = found or (PREFIXES[prefix] + local if prefix in PREFIXES else names.as_iri(name))
    if not found and not may_be_text:
        raise ValueError(f"no input has an entity named {name!r}")
    return found or name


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


def _effects(
    choices: Sequence[UserDecision],
    assignment: Assignment,
    decisions: Sequence[Decision],
    fused: Mapping[str, str],
    unapplied: Sequence[Cell],
) -> Iterator[tuple[UserDecision, str | None]]:
    """Each choice, with the reason if it had no effect. Raises if a guard had to undo one."""
    taken = {(str(d.kind), d.concept, d.other): d for d in decisions}
    ambiguous = {(d.concept, d.related[0]) for d in decisions if d.kind == "ambiguous"}
    skipped = {frozenset((cell.source, cell.target)) for cell in assignment.skipped}
    skipped.update(frozenset((cell.source, cell.target)) for cell in unapplied)
    allowed = {(d.concept, *d.related, d.other) for d in decisions if d.kind == "allowed"}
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
        elif choice.action == "allow":
            _refuse_if_undone(choice, (fused.get(first, first), fused.get(last, last)), taken)
            if choice.entities not in allowed:
                why = "protection holds back no such change to the target"
        elif choice.action == "add":
            settled = taken.get(("settled", fused.get(first, first), last))
            why = settled.reason if settled else unusable.get((first, last))
            _refuse_if_undone(choice, (fused.get(first, first), last), taken)
        yield choice, why


def _refuse_if_undone(
    choice: UserDecision, edge: Edge, taken: Mapping[tuple[str, str, str], Decision]
) -> None:
    is_edge = choice.action == "add" or choice.entities[1] in (SUBCLASS_OF, BROADER)
    for guard, name in (("path-guard", "P4"), ("disjointness-guard", "the target's disjointness")):
        if is_edge and (undone := taken.get((guard, *edge))):
            raise _refusal(choice, name, undone.reason)


def decision_effects(
    resolved: Resolved,
    inputs: Inputs,
    assignment: Assignment,
    decisions: Sequence[Decision],
    fused: Mapping[str, str],
) -> tuple[list[UserDecision], list[StaleChoice], list[str]]:
    """The user's decisions that took effect, those that did not, and the warnings about them."""
    effects = list(_effects(resolved.choices, assignment, decisions, fused, inputs.unapplied))
    stale = [StaleChoice(*choice[:2], why) for choice, why in effects if why]
    warnings = [*resolved.warnings, *(stale_warning(choice, why) for choice, why in effects if why)]
    return [choice for choice, why in effects if not why], resolved.stale + stale, warnings


def _refusal(choice: UserDecision, promise: str, why: str) -> InputError:
    return InputError(f"the {choice} is refused, because it would break {promise}: {why}")
