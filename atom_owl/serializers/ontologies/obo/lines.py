"""Change the lines of a stanza no more than its axioms have changed."""

from collections.abc import Callable, Iterable, Sequence, Set
from typing import NamedTuple

from atom_owl.rdf.obo import tags
from atom_owl.rdf.obo.axioms import NO_NOTES, Axiom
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
    """name namespace def comment intersection_of union_of domain range instance_of created_by
    creation_date format-version data-version date saved-by auto-generated-by
    default-namespace""".split()  # noqa: SIM905
).union(tags.FLAGS)
"""The tags that a stanza or the header may have for only one axiom (section 4.5)."""


class Line(NamedTuple):
    text: str
    tag: str = ""
    axiom: Axiom | None = None
    """What it says. A line with none always stays."""


Spell = Callable[[Axiom, Set[str]], list[Line]]
"""Gives the lines for an axiom that have none of some tags, if there are such lines."""


class Lines:
    """The lines of the header or of one entity. `order` has the tags as they are usually listed."""

    def __init__(self, lines: Iterable[Line], order: Sequence[str]) -> None:
        self.lines, self._order = list(lines), order

    @property
    def text(self) -> str:
        return "\n".join(line.text for line in self.lines)

    def revise(
        self, wanted: Wanted, is_implied: Callable[[Triple], bool], spell: Spell
    ) -> list[Axiom]:
        """Make the lines say what is wanted. Returns the axioms that no line can say."""
        self.lines = [line for line in self.lines if not line.axiom or line.axiom.triple in wanted]
        stated: dict[Triple, list[Line]] = {}
        for line in self.lines:
            if line.axiom:
                stated.setdefault(line.axiom.triple, []).append(line)
        left = []
        for triple, annotations in wanted.items():
            if old := stated.get(triple, []):
                notes = {line.axiom.notes for line in old if line.axiom}
                holds = notes | {NO_NOTES} == annotations | {NO_NOTES}
            else:
                holds = not any(annotations) and is_implied(triple)
            if not holds and not self._restate(old, joined(triple, annotations), spell):
                left += [Axiom(*triple, notes) for notes in annotations]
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

    def _restate(self, old: Sequence[Line], axioms: Iterable[Axiom], spell: Spell) -> bool:
        """Put lines for some axioms in the place of old ones. False if there are no such lines."""
        others = [line for line in self.lines if line not in old] if old else self.lines
        barred = _ONCE.intersection([line.tag for line in others])
        spelled = [[line for line in old if line.axiom == a] or spell(a, barred) for a in axioms]
        if not all(spelled):
            return False
        new = [line for lines in spelled for line in lines]
        if old:
            at = self.lines.index(old[0])
            self.lines = others[:at] + new + others[at:]
        else:
            self.add(new)
        return True


def _sort_key(line: Line) -> str:
    """As the OWL API sorts: case does not count, and a string comes before a longer one."""
    return line.text.lower().replace('"', "\0")
