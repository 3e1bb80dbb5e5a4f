"""Fold the blank nodes that spell OWL's expressions, lists and axioms into single terms."""

from atom_owl.model.errors import InputError
from atom_owl.rdf import names as n
from atom_owl.rdf.anonymous import label_anonymous
from atom_owl.rdf.graph import Draft, Graph, settle
from atom_owl.rdf.terms import BLANK, STANDALONE, Statement, Term, is_blank, node, rdf_list

MAX_DEPTH = 100
MAX_COPIED = 100_000_000
"""Characters that may be copied for blank nodes that several axioms share."""

_STRUCTURAL = frozenset(
    [n.FIRST, n.SUBCLASS_OF, n.SUBPROPERTY_OF]
    + [n.SWRL + name for name in ("body", "head", "argument1", "arguments")]
    + [
        n.XSD + facet
        for facet in ("minInclusive", "maxInclusive", "minExclusive", "maxExclusive", "pattern")
    ]
    + [n.XSD + facet for facet in ("length", "minLength", "maxLength")]
    + [n.OWL + name for name in ("onProperty", "onProperties", "onDatatype", "inverseOf")]
    + [n.OWL + name for name in ("unionOf", "intersectionOf", "complementOf", "oneOf")]
    + [n.OWL + name for name in ("datatypeComplementOf", "members", "distinctMembers")]
    + [n.OWL + name for name in ("annotatedSource", "sourceIndividual")]
)
"""A blank node with one of these predicates is syntax. Any other is an anonymous individual."""


def fold(draft: Draft, name: str) -> Graph:
    """Turn raw triples into a graph whose terms do not depend on blank-node labels."""
    uses = [(s, o) for s, statements in draft.items() for _, o in statements if o[0] == BLANK]
    blank = [subject for subject in draft if subject[0] == BLANK]
    if not uses and not blank:
        return settle(draft)
    referring = {subject for subject, _ in uses}
    folder = _Folder(draft, blank, {value for _, value in uses}, name)
    graph = dict(draft)
    for subject in sorted(referring - folder.syntax.keys()):
        graph[subject] = folder.statements(draft[subject], 0)
    for subject in folder.syntax:
        del graph[subject]
        if subject not in folder.used:
            graph.setdefault(STANDALONE, []).append((STANDALONE, folder.use(subject)))
    if stranded := folder.syntax.keys() - folder.seen:
        raise folder.circular(stranded.pop())
    if folder.found_anonymous:
        touched = {*referring, *blank, STANDALONE}
        graph |= label_anonymous({s: graph.pop(s) for s in [*filter(touched.__contains__, graph)]})
    return settle(graph)


class _Folder:
    def __init__(self, draft: Draft, blank: list[Term], used: set[Term], name: str) -> None:
        self.name, self.used = name, used
        self.syntax = {s: draft[s] for s in blank for p, _ in draft[s] if p in _STRUCTURAL}
        self.found_anonymous = len(self.syntax) < len(blank)
        self.seen: set[Term] = set()
        self.folded: dict[Term, Term] = {}
        self.heights: dict[Term, int] = {}
        self.copied = self.deepest = 0

    def statements(self, said: list[Statement], depth: int) -> list[Statement]:
        return [(s[0], self.use(s[1], depth)) if s[1][0] == BLANK else s for s in said]

    def use(self, term: Term, depth: int = 0) -> Term:
        if term not in self.syntax:
            self.found_anonymous |= is_blank(term)
            return term
        self.deepest = max(self.deepest, depth + self.heights.get(term, 0))
        if self.deepest > MAX_DEPTH:
            raise InputError(
                f"{self.name}: an expression is nested over {MAX_DEPTH} deep, or contains itself"
            )
        if term in self.folded:
            self.copied += len(self.folded[term])
            if self.copied > MAX_COPIED:
                raise InputError(f"{self.name}: its shared blank nodes expand beyond the limit")
            return self.folded[term]
        outer, self.deepest = self.deepest, depth
        self.seen.add(term)
        statements = self.syntax[term]
        made = self._as_list(term, depth + 1) if n.FIRST in dict(statements) else None
        if made is None:
            made = node(self.statements(statements, depth + 1))
        self.folded[term], self.heights[term] = made, self.deepest - depth
        self.deepest = max(outer, self.deepest)
        return made

    def _as_list(self, head: Term, depth: int) -> Term | None:
        """The list that starts here, if its cells say nothing else. Loops, since lists are long."""
        cells: dict[Term, Term] = {}
        cell, cell_type = head, dict(self.syntax[head]).get(n.TYPE)
        expected = {n.FIRST, n.REST, n.TYPE} if cell_type else {n.FIRST, n.REST}
        while cell != n.NIL:
            said = dict(self.syntax.get(cell, ()))
            if said.keys() != expected or len({*self.syntax[cell]}) != len(expected):
                return None
            if said.get(n.TYPE) != cell_type or head not in self.used:
                return None
            if cell in cells:
                raise self.circular(cell)
            cells[cell], cell = said[n.FIRST], said[n.REST]
        self.seen.update(cells)
        return rdf_list([self.use(item, depth) for item in cells.values()], cell_type)

    def circular(self, term: Term) -> InputError:
        predicates = ", ".join(sorted({f"<{p}>" for p, _ in self.syntax[term]}))
        return InputError(f"{self.name}: a blank node with {predicates} contains itself")
