"""What a fused entity takes from the source: its label and IRI only as alternatives."""

from collections.abc import Iterator, Mapping

from atom_owl.owl.vetoes import Vetoes
from atom_owl.rdf import names as n
from atom_owl.rdf.ontology import SKOS, Ontology
from atom_owl.rdf.terms import Triple, language_of

_LABELS = (n.LABEL, n.PREF_LABEL)
_SKOS_LABELS = (n.PREF_LABEL, n.ALT_LABEL, n.HIDDEN_LABEL)
_TARGETS_OWN = {
    n.OWL + "deprecated": "it would deprecate a target entity",
    n.NOTATION: "the fused concept keeps the target's id",
}
_WATCHED = frozenset({*_LABELS, *_SKOS_LABELS, *_TARGETS_OWN})


def reconcile(
    source: Ontology, target: Ontology, fused: Mapping[str, str]
) -> tuple[dict[Triple, Triple], Vetoes]:
    """The source labels that become `skos:altLabel`, and the statements that must not come over."""
    demoted: dict[Triple, Triple] = {}
    vetoes: Vetoes = {}
    as_target = {source.vocabulary.label: target.vocabulary.label}
    taken: set[tuple[str, str, str | None]] = set()
    for old, new in fused.items():
        known = target.graph.get(new, ())
        for statement in source.graph.get(old, ()):
            if statement[0] not in _WATCHED or statement in known:
                continue
            stated, value = statement
            triple, predicate = (old, stated, value), as_target.get(stated, stated)
            if (predicate, value) in known and old in source.parents:
                continue
            if stated in _TARGETS_OWN:
                if stated != n.NOTATION or any(p == n.NOTATION for p, _ in known):
                    vetoes[triple] = _TARGETS_OWN[stated]
                continue
            if stated in _LABELS and value[0] == '"':
                languages = {language_of(o) for p, o in known if p == predicate and o[0] == '"'}
                slot = (new, predicate, language_of(value))
                if languages and None not in languages and slot[2] not in {*languages, None}:
                    if slot not in taken:  # A label in a new language displaces nothing.
                        taken.add(slot)
                        continue
                demoted[triple], predicate = (old, n.ALT_LABEL, value), n.ALT_LABEL
            if target.vocabulary == SKOS and any(
                (other, value) in known for other in _SKOS_LABELS if other != predicate
            ):
                demoted.pop(triple, None)
                vetoes[triple] = "the target has this text as another kind of label"
    return demoted, vetoes


def matches(fused: Mapping[str, str]) -> Iterator[Triple]:
    return ((new, n.EXACT_MATCH, old) for old, new in fused.items() if old != new)
