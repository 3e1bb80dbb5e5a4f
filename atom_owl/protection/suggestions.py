"""Tell each statement that was held back as a change that the target's owner could make."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache, cached_property

from atom_owl.axioms.carry import Change, HeldBack
from atom_owl.model.branches import Branches
from atom_owl.model.correspondence import EQUIVALENT, IS_A, Cell
from atom_owl.model.report import HANDS_DOWN_LOGIC, LEAVES_THE_TOP, Decision, Suggestion
from atom_owl.model.text import counted
from atom_owl.protection.scope import Scope
from atom_owl.protection.statements import INHERITED
from atom_owl.rdf import names as n
from atom_owl.rdf.axiom import UNREADABLE, renamed
from atom_owl.rdf.axiom_reader import AxiomReader
from atom_owl.rdf.axiom_wording import wording
from atom_owl.rdf.graph import objects
from atom_owl.rdf.permissions import statement_key
from atom_owl.rdf.prefixes import Abbreviator
from atom_owl.rdf.terms import Node, Term, Triple, is_iri, is_literal, parts, text_of
from atom_owl.vocabularies.pair import Plan

_LONGEST_TEXT = 200


def suggest(scope: Scope, plan: Plan, held: HeldBack, cells: Sequence[Cell]) -> list[Suggestion]:
    """`cells` are the correspondences that took effect. The widest changes come first."""
    writer = _Writer(scope, plan, cells)
    found = [writer.edge(d) for d in plan.placement.decisions if d.kind == "protected"]
    found += [writer.statement(*item) for item in held.statements.items() if item[1].implies]
    distinct = {suggestion[:4]: suggestion for suggestion in reversed(found)}
    return sorted(distinct.values(), key=lambda suggestion: (-suggestion.affected, suggestion[:4]))


class _Writer:
    def __init__(self, scope: Scope, plan: Plan, cells: Sequence[Cell]) -> None:
        self._scope, self._renamed, self._label = scope, plan.renamed, cache(scope.label)
        self._used = cells

    def edge(self, refusal: Decision) -> Suggestion:
        _, child, parent, reason, (cause,) = refusal
        triple, size = self._scope.edge(child, parent), self._branches.size(child)
        moved = f"{self._branch(child, size)} would"
        if reason == LEAVES_THE_TOP:
            implies = f"{moved} move, and it would stop being a top-level concept."
        elif reason == HANDS_DOWN_LOGIC:
            implies = f"{moved} inherit the logic of {self._label(cause)}."
        else:
            implies = f"{moved} be under {self._label(cause)}."
        link = "SubClassOf" if triple[1] == n.SUBCLASS_OF else "broader"
        statement = f"{self._label(child)} {link} {self._label(parent)}"
        return self._suggestion(triple, statement, implies, size, (child, parent, cause))

    def statement(self, stated: Triple, change: Change) -> Suggestion:
        key = statement_key(change.triple)
        is_inherited = self._scope.source.is_logical(stated[1])
        size = self._branches.size(key[0]) if is_inherited else 1
        implies = change.implies
        if implies == INHERITED:
            implies = implies.format(self._branch(key[0], size))
        named = (key[0], key[1], *parts(key[2]))
        return self._suggestion(key, self._words(stated, change.triple, key), implies, size, named)

    def _branch(self, concept: str, size: int) -> str:
        return self._label(concept) + f" and the {counted(size - 1, 'concept')} below it" * (
            size > 1
        )

    def _suggestion(
        self, key: Triple, statement: str, implies: str, size: int, named: Iterable[Term]
    ) -> Suggestion:
        """Of the correspondences that it rests on, the least sure is the one to look at."""
        cell = self._placing.get(key[::2]) or min(
            filter(None, map(self._cells.get, named)),
            key=lambda cell: (cell.confidence, cell.source == cell.target),
            default=Cell("", "", ""),
        )
        brought_by = cell.source, cell.target, cell.grounds, cell.confidence
        return Suggestion(key[0], key[1], key[2], statement, implies, size, *brought_by)

    def _words(self, stated: Triple, triple: Triple, key: Triple) -> str:
        label, (subject, predicate, value) = self._label, key
        if isinstance(triple[2], Node) and is_iri(value):  # By far the commonest kind.
            return f"{label(subject)} SubClassOf {label(predicate)} some {label(value)}"
        if predicate.startswith(n.BUILT_IN) or isinstance(value, Node):
            for axiom in self._reader.read([stated]).keys() - {UNREADABLE}:
                return wording(renamed(axiom, self._renamed), lambda iri: label(iri).strip("'"))
        if is_literal(value):
            text = text_of(value)
            shown = f'"{text[:_LONGEST_TEXT]}{"..." * (len(text) > _LONGEST_TEXT)}"'
            return f"{label(subject)} {label(predicate)} {shown}"
        if is_iri(value):
            return f"{label(subject)} {label(predicate)} {label(value)}"
        if paths := objects(self._scope.source.graph, stated[2], n.SH + "path"):
            return (
                f"{label(subject)} has a shape for {label(self._renamed.get(paths[0], paths[0]))}"
            )
        return self._names.triple(triple)

    @cached_property
    def _cells(self) -> Mapping[str, Cell]:
        """By the target entity that each leads to."""
        return {cell.target: cell for cell in self._used if cell.relation == EQUIVALENT}

    @cached_property
    def _placing(self) -> Mapping[tuple[str, str], Cell]:
        name = self._renamed.get
        return {(name(c.source, c.source), c.target): c for c in self._used if c.relation == IS_A}

    @cached_property
    def _branches(self) -> Branches:
        return Branches(self._scope.original.parents)

    @cached_property
    def _reader(self) -> AxiomReader:
        return AxiomReader(self._scope.source)

    @cached_property
    def _names(self) -> Abbreviator:
        sides = self._scope.source, self._scope.original
        return Abbreviator({**sides[0].provenance.prefixes, **sides[1].provenance.prefixes})
