"""What an entity takes of the source's labels, and of what there may be only one of.

These are the rules of OWL. SKOS and OBO tighten them.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import ClassVar, NamedTuple, Self

from atom_owl.model.catalog import is_column
from atom_owl.model.report import NOTATION_STANDS
from atom_owl.rdf import names as n
from atom_owl.rdf.obo import names as obo
from atom_owl.rdf.terms import Statement, Term, Triple, is_iri, is_literal, language_of
from atom_owl.vocabularies import labels, obsoletion
from atom_owl.vocabularies.pair import Pair, Plan
from atom_owl.vocabularies.vetoes import Vetoes

IDENTIFYING = {obo.ID: "id", obo.SHORTHAND: "shorthand", obo.NAMESPACE: "namespace"}
"""What belongs to an IRI, and does not go with an entity that gets another."""

Ruling = Sequence[Statement] | str
"""The forms in which a statement comes over, or the reason why it does not."""


class Reconciled(NamedTuple):
    """All in the source's own IRIs."""

    vetoes: Vetoes
    changed: dict[Triple, Triple]
    """The statements that come over in another form, with their annotations."""
    added: list[Triple]
    """The further forms of a statement."""


class Entry:
    """What the result says of one entity, as the source's statements come in."""

    def __init__(
        self, iri: str, is_fused: bool, is_supplement: bool, known: Sequence[Statement]
    ) -> None:
        self.iri, self.is_fused, self._known = iri, is_fused, known
        self._is_supplement = is_supplement
        """Whether the source only adds to the target's entity, as a file of translations does."""
        self.values: defaultdict[str, set[Term]] = defaultdict(set)
        """By predicate. Labels count by their text, and SKOS-XL's as the plain kind too."""

    def had(self, predicate: str) -> bool:
        """Whether the target itself gives it such a value."""
        return any(stated == predicate for stated, _ in self._known)

    def has_room(self, predicate: str, text: Term) -> bool:
        """Whether a text may stand beside the entity's others."""
        others = self.values[predicate] - {text}
        if not self._is_supplement or not is_literal(text):
            return is_in_a_new_language(text, others)
        # Its maker has seen the target's texts, so an untagged one is in the usual language.
        languages = {language_of(other) or "en" for other in others if is_literal(other)}
        return (language_of(text) or "en") not in languages


class Annotations:
    targets_own: ClassVar[Mapping[str, str]] = {
        n.NOTATION: NOTATION_STANDS,
        n.LITERAL_FORM: "a SKOS-XL label has one text, and the target's stands",
        n.MEMBER_LIST: "an ordered collection has one list, and the target's stands",
    }
    """What the source cannot add a value to, and why."""
    watched: ClassVar[frozenset[str]] = frozenset(
        {*labels.PREDICATES, *obsoletion.MARKS, *targets_own, *IDENTIFYING, obo.DEFINITION}
    )
    """The predicates that some rule is about."""

    def __init__(self, plan: Plan) -> None:
        self.plan, self.source, self.target = plan, plan.pair.source, plan.pair.target
        self._columns = set(filter(is_column, self.source.properties))
        self._watched = self.watched | self._columns
        self._supplemented = supplemented(plan.pair)
        self._concepts = plan.pair.skos_concepts
        self._applies: Callable[[Term], bool] | None = None

    def about(self, applies: Callable[[Term], bool]) -> Self:
        """Limit these rules to some of the source's entities."""
        self._applies = applies
        return self

    def reconcile(self, vetoes: Mapping[Triple, str], found: Reconciled) -> None:
        """Rule on each watched statement that is not vetoed already."""
        for new, offered in self._offers(vetoes).items():
            known = self.target.graph.get(new, ())
            old = offered[0][0]
            is_supplement = old in self._supplemented
            entry = Entry(new, is_supplement or old in self.plan.pair.fused, is_supplement, known)
            self._note(entry, known)
            for triple in sorted(offered, key=self._turn) if len(offered) > 1 else offered:
                ruling = self.rule(entry, triple)
                if isinstance(ruling, str):
                    found.vetoes[triple] = ruling
                    continue
                self._note(entry, ruling)
                if ruling[0] != triple[1:]:
                    found.changed[triple] = (triple[0], *ruling[0])
                found.added.extend((triple[0], *form) for form in ruling[1:])

    def subjects(self) -> Iterable[Term]:
        """The source entities that the rules apply to. In OWL the others come over as they are."""
        pair = self.plan.pair
        if pair.changes_vocabulary or n.LITERAL_FORM in self.source.predicates:
            return self.source.graph
        return [*pair.fused, *sorted(self._supplemented.difference(pair.fused))]

    def rule(self, entry: Entry, triple: Triple) -> Ruling:
        old, predicate, value = triple
        if predicate in labels.PREDICATES:
            return self._label(entry, triple)
        if predicate in IDENTIFYING and old != entry.iri:
            return f"the fused entity keeps the target's {IDENTIFYING[predicate]}"
        if predicate in obsoletion.MARKS and entry.is_fused:
            if entry.iri not in self.target.obsolete:
                return obsoletion.WOULD_DEPRECATE
            if entry.had(predicate):
                return "the target's account of this obsolete entity stands"
        elif predicate in self.targets_own and entry.had(predicate):
            return self.targets_own[predicate]
        elif predicate in self._columns and entry.is_fused:
            if entry.had(predicate):
                return "the fused concept keeps the target's value in this column"
        elif predicate == obo.DEFINITION and entry.is_fused:
            if entry.values[predicate] - {value} and not entry.has_room(predicate, value):
                return "an entity has one definition, and the target's stands"
        return [(predicate, value)]

    def may_prefer(self, entry: Entry, kind: str, text: Term) -> bool:
        """Whether a text may be one more preferred label. If not, it is an alternative."""
        return not entry.is_fused or entry.has_room(kind, text)

    def forms(self, entry: Entry, triple: Triple, kind: str, text: Term) -> Ruling:
        """How to state a label whose kind is settled."""
        if triple[1] not in labels.AS_PLAIN:
            return [(kind, text)]
        link = labels.AS_XL.get(kind, triple[1])
        is_stated = (link, self.plan.renamed.get(triple[2], triple[2]))
        if is_stated in self.target.graph.get(entry.iri, ()):
            return [(link, triple[2])]
        if text in entry.values[link]:
            return "the concept has this label already"
        # A program that reads the target may know nothing of SKOS-XL.
        is_plain = self.target.vocabulary.has_classes or n.PREF_LABEL in self.target.predicates
        return [(link, triple[2]), (kind, text)] if is_plain else [(link, triple[2])]

    def _label(self, entry: Entry, triple: Triple) -> Ruling:
        old, stated, value = triple
        if not (text := self._text(stated, value)):
            return [(stated, value)]
        kind = labels.AS_PLAIN.get(stated, stated)
        is_main = (
            kind == self.source.vocabulary_of(old).label or stated == labels.AS_XL[n.PREF_LABEL]
        )
        if is_main and old in self.source.parents:
            kind = self.plan.vocabulary_of(entry.iri).label
        if kind in labels.PREFERRED and text not in entry.values[kind]:
            kind = kind if self.may_prefer(entry, kind, text) else n.ALT_LABEL
        return self.forms(entry, triple, kind, text)

    def _offers(self, vetoes: Mapping[Triple, str]) -> dict[str, list[Triple]]:
        """For each merged entity, the watched statements that are news to the target."""
        offers: dict[str, list[Triple]] = {}
        theirs, ours = self.source.graph.get, self.target.graph.get
        name, watched = self.plan.renamed.get, self._watched
        for old in filter(self._applies, self.subjects()):
            said, known = theirs(old, ()), ours(new := name(old, old), ())
            for statement in said if said != known else ():
                if statement[0] in watched and statement not in known:
                    if (triple := (old, *statement)) not in vetoes:
                        offers.setdefault(new, []).append(triple)
        return offers

    def _turn(self, triple: Triple) -> tuple[int, ...]:
        """Preferred labels go first, because the other kinds must differ from them."""
        old, stated, value = triple
        main = n.PREF_LABEL if old in self._concepts else self.target.vocabulary.label
        kind, text = labels.AS_PLAIN.get(stated, stated), self._text(stated, value)
        return (
            kind not in labels.PREFERRED,
            kind != main,
            kind == n.HIDDEN_LABEL,
            labels.rank(text) if text else 0,
        )

    def _note(self, entry: Entry, said: Iterable[Statement]) -> None:
        for predicate, value in said:
            if predicate in labels.AS_PLAIN:
                if text := self._text(predicate, value):
                    entry.values[predicate].add(text)
                    entry.values[labels.AS_PLAIN[predicate]].add(text)
            elif predicate in self.watched:
                entry.values[predicate].add(value)

    def _text(self, predicate: str, value: Term) -> Term | None:
        if predicate not in labels.AS_PLAIN:
            return value if is_literal(value) else None
        own = labels.literal_form(self.plan.renamed.get(value, value), self.target.graph)
        return own or labels.literal_form(value, self.source.graph)


def is_in_a_new_language(text: Term, others: Iterable[Term]) -> bool:
    """Such a text displaces none of the others. A text with no language could be in any."""
    if not is_literal(text) or language_of(text) is None:
        return False
    languages = {language_of(other) for other in others if is_literal(other)}
    return bool(languages) and languages.isdisjoint((None, language_of(text)))


def supplemented(pair: Pair) -> set[Term]:
    """What the source says something of, though only the target says what it is."""
    source, target, name = pair.source, pair.target, pair.fused.get
    undeclared = source.graph.keys() - source.parents.keys()
    return {
        iri
        for iri in undeclared
        if not source.kind(iri) and is_iri(iri) and target.kind(name(iri, iri))
    }
