"""How a decision names a change to the target, and which changes the decisions let in."""

from collections.abc import Iterable, Mapping

from atom_owl.model.user_decisions import UserDecision
from atom_owl.rdf import names as n
from atom_owl.rdf.terms import (
    STANDALONE,
    Node,
    Triple,
    is_iri,
    is_literal,
    mentions,
    parts,
    text_of,
)


def statement_key(triple: Triple) -> Triple:
    """The subject, property and object that name a statement.

    "Under part_of some head" goes by `part_of` and `head`, as in OBO. Any other expression stands
    for itself, and an axiom that hangs from no entity goes by the first entity that it mentions.
    """
    subject, predicate, value = triple
    if subject == STANDALONE:
        named = (part for part in parts(value) if is_iri(part) and not part.startswith(n.BUILT_IN))
        kind = value.get(n.TYPE) if isinstance(value, Node) else None
        return next(named, ""), kind or n.SUBCLASS_OF, value
    if predicate == n.SUBCLASS_OF and isinstance(value, Node):
        if (restricted := value.get(n.ON_PROPERTY)) and is_iri(restricted):
            return subject, restricted, value.get(n.OWL + "someValuesFrom") or value
    return triple


class Permissions:
    """The `allow` and `deny` decisions. Of those that name a statement, the most exact wins."""

    def __init__(self, decisions: Iterable[UserDecision], renamed: Mapping[str, str]) -> None:
        self._by_subject: dict[str, list[tuple[str, str, UserDecision]]] = {}
        for decision in decisions:
            if decision.action in ("allow", "deny"):
                subject, used, value = (renamed.get(name, name) for name in decision.entities)
                self._by_subject.setdefault(subject, []).append((used, value, decision))
        self.used: dict[UserDecision, None] = {}
        """The decisions that have let a statement in."""

    def allows(self, triple: Triple) -> bool:
        if not self._by_subject:
            return False
        subject, used, value = statement_key(triple)
        spellings = (value, text_of(value)) if is_literal(value) else (value,)
        naming = [
            decision
            for about in {subject, ""}
            for named, only, decision in self._by_subject.get(about, ())
            if (named == used and only in ("", *spellings))
            or (not only and mentions(triple[2], (named,)))
        ]
        if not naming or max(naming, key=_precedence).action == "deny":
            return False
        self.used |= dict.fromkeys(sorted(d for d in naming if d.action == "allow"))
        return True


def _precedence(decision: UserDecision) -> tuple[int, bool]:
    return sum(map(bool, decision.entities)), decision.action == "deny"
