"""What a fused entity takes from the source: its label and IRI only as alternatives."""

from collections.abc import Iterator, Mapping

from atom_owl.axioms.vetoes import Vetoes
from atom_owl.rdf import names as n
from atom_owl.rdf.ontology import SKOS, Ontology
from atom_owl.rdf.terms import Statement, Term, Triple, is_literal, language_of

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
    differing: list[Triple] = []
    for old, new in fused.items():
        known = target.graph.get(new, ())
        for statement in source.graph.get(old, ()):
            if statement[0] in _WATCHED and statement not in known:
                differing.append((old, *statement))
    demoted: dict[Triple, Triple] = {}
    vetoes: Vetoes = {}
    gained: dict[str, list[Statement]] = {}
    as_target = {source.vocabulary.label: target.vocabulary.label}
    # Preferred labels go first, because the other kinds must differ from them.
    for triple in sorted(differing, key=lambda triple: triple[1] not in _LABELS):
        old, stated, value = triple
        new = fused[old]
        predicate = as_target.get(stated, stated) if old in source.parents else stated
        said = [*target.graph.get(new, ()), *gained.get(new, ())]
        if (predicate, value) in said:
            continue
        if stated in _TARGETS_OWN:
            if stated != n.NOTATION or any(p == n.NOTATION for p, _ in said):
                vetoes[triple] = _TARGETS_OWN[stated]
            continue
        if stated in _LABELS and not _is_in_a_new_language(value, predicate, said):
            predicate = n.ALT_LABEL
        others = ((kind, value) for kind in _SKOS_LABELS if kind != predicate)
        if target.vocabulary == SKOS and any(other in said for other in others):
            vetoes[triple] = "the fused concept has this text as another kind of label"
        elif predicate != n.ALT_LABEL:
            gained.setdefault(new, []).append((predicate, value))
        elif stated != n.ALT_LABEL:
            demoted[triple] = (old, n.ALT_LABEL, value)
    return demoted, vetoes


def _is_in_a_new_language(label: Term, predicate: str, said: list[Statement]) -> bool:
    """Such a label displaces nothing. A label with no language could be in any."""
    if not is_literal(label) or language_of(label) is None:
        return False
    languages = {language_of(o) for p, o in said if p == predicate and is_literal(o)}
    return bool(languages) and languages.isdisjoint((None, language_of(label)))


def matches(fused: Mapping[str, str]) -> Iterator[Triple]:
    return ((new, n.EXACT_MATCH, old) for old, new in fused.items() if old != new)
