"""Change the lines of a stanza no more than its axioms have changed."""

from collections.abc import Callable, Iterable, Sequence, Set
from typing import NamedTuple

from atom_owl.rdf.obo import tags
from atom_owl.rdf.obo.axioms import NO_NOTES, Axiom, Notes
from atom_owl.rdf.terms import Triple
from atom_owl.serializers.ontologies.obo.fitting import Wanted, joined

HEADER_ORDER = """format-version data-version date saved-by auto-generated-by subsetdef
    synonymtypedef default-namespace namespace-id-rule idspace treat-xrefs-as-equivalent
    treat-xrefs-as-genus-differentia treat-xrefs-as-reverse-genus-differentia
    treat-xrefs-as-relationship treat-xrefs-as-is_a treat-xrefs-as-has-subclass remark import
    ontology property_value logical-definition-view-relation owl-axioms""".split()  # noqa: SIM905
TERM_ORDER = """id is_anonymous name namespace alt_id def comment subset synonym xref builtin
    instance_of is_a intersection_of union_of equivalent_to disjoint_from relationship
    property_value is_obsolete replaced_by consider created_by creation_date""".split()  # noqa: SIM905
TYPEDEF_ORDER = """id is_anonymous name namespace alt_id def comment subset synonym xref
    property_value domain range builtin holds_over_chain is_anti_symmetric is_cyclic is_reflexive
    is_symmetric is_asymmetric is_transitive is_functional is_inverse_functional is_a
    intersection_of union_of equivalent_to disjoint_from inverse_of transitive_over
    equivalent_to_chain disjoint_over relationship is_obsolete replaced_by consider created_by
    creation_date expand_assertion_to expand_expression_to is_metadata_tag
    is_class_level""".split()  # noqa: SIM905
_ONCE = frozenset(
    {
        *tags.TEXTS,
        *tags.FLAGS,
        "intersection_of",
        "union_of",
        "def",
        "domain",
        "range",
        "instance_of",
    }
    | {
        "format-version",
        "data-version",
        "date",
        "saved-by",
        "auto-generated-by",
        "default-namespace",
    }
) - {"alt_id"}
"""The tags that a stanza or the header may have for only one axiom (section 4.5)."""


class Line(NamedTuple):
    text: str
    tag: str = ""
    axiom: Axiom | None = None
    """What it says. A line with none always stays."""


class Lines:
    """The lines of the header or of one entity. `order` has the tags as they are usually listed."""

    def __init__(self, lines: Iterable[Line], order: Sequence[str]) -> None:
        self.lines, self._order = list(lines), order

    @property
    def text(self) -> str:
        return "\n".join(line.text for line in self.lines)

    def revise(
        self,
        wanted: Wanted,
        is_implied: Callable[[Triple], bool],
        spell: Callable[[Axiom, Set[str]], list[Line]],
    ) -> list[Axiom]:
        """Make the lines say what is wanted. Returns the axioms that no line can say."""
        self.lines = [line for line in self.lines if not line.axiom or line.axiom.triple in wanted]
        stated: dict[Triple, set[Notes]] = {}
        for line in self.lines:
            if line.axiom:
                stated.setdefault(line.axiom.triple, {NO_NOTES}).add(line.axiom.notes)
        left = []
        for triple, annotations in wanted.items():
            if triple in stated:
                if stated[triple] != annotations | {NO_NOTES}:
                    left += self._restate(triple, annotations, spell)
            elif any(annotations) or not is_implied(triple):
                left += self._restate(triple, annotations, spell)
        return left

    def having(self, tag: str) -> list[Line]:
        return [line for line in self.lines if line.tag == tag]

    def drop(self, tag: str) -> None:
        self.lines = [line for line in self.lines if line.tag != tag]

    def add(self, new: Sequence[Line]) -> None:
        """Put lines of one tag in alphabetical order among its others, or where the tag belongs."""
        tag, key = new[0].tag, _sort_key(new[0])
        same = [at for at, line in enumerate(self.lines) if line.tag == tag]
        if same:
            at = next((at for at in same if _sort_key(self.lines[at]) > key), same[-1] + 1)
        else:
            earlier = self._order[: self._order.index(tag)]
            at = max(
                (at + 1 for at, line in enumerate(self.lines) if line.tag in earlier), default=0
            )
        self.lines[at:at] = new

    def _restate(
        self,
        triple: Triple,
        annotations: set[Notes],
        spell: Callable[[Axiom, Set[str]], list[Line]],
    ) -> list[Axiom]:
        old = {at: line for at, line in enumerate(self.lines) if _says(line, triple)}
        barred = _ONCE & {line.tag for at, line in enumerate(self.lines) if at not in old}
        new: list[Line] = []
        for axiom in joined(triple, annotations):
            lines = [line for line in old.values() if line.axiom == axiom] or spell(axiom, barred)
            if not lines:
                return [Axiom(*triple, notes) for notes in annotations]
            new += lines
        if old:
            self.lines = [line for at, line in enumerate(self.lines) if at not in old]
            self.lines[min(old) : min(old)] = new
        else:
            self.add(new)
        return []


def _sort_key(line: Line) -> str:
    """As the OWL API sorts: case does not count, and a string comes before a longer one."""
    return line.text.lower().replace('"', "\0")


def _says(line: Line, triple: Triple) -> bool:
    return line.axiom is not None and line.axiom.triple == triple
