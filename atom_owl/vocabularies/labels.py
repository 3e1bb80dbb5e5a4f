"""Labels: which one to show, and what becomes of the source's beside the target's."""

from collections.abc import Iterator, Sequence

from atom_owl.rdf import names as n
from atom_owl.rdf.pair import Pair
from atom_owl.rdf.terms import Statement, Term, Triple, is_literal, language_of
from atom_owl.rdf.vetoes import Vetoes

PREFERRED = (n.LABEL, n.PREF_LABEL)
_SKOS_LABELS = (n.PREF_LABEL, n.ALT_LABEL, n.HIDDEN_LABEL)
_TARGETS_OWN = {
    n.OWL + "deprecated": "it would deprecate a target entity",
    n.NOTATION: "the fused concept keeps the target's id",
}
_WATCHED = frozenset({*PREFERRED, *_SKOS_LABELS, *_TARGETS_OWN})


def is_better_to_show(label: Term, than: Term) -> bool:
    """English or untagged comes first."""

    def rank(term: Term) -> int:
        language = language_of(term) or "en"
        return 0 if language == "en" else 1 if language.startswith("en-") else 2

    return rank(label) < rank(than)


def translate(
    pair: Pair, concept: str, said: Sequence[Statement]
) -> Iterator[tuple[Triple, Triple]]:
    """Each label of a source concept, and the same as the target's vocabulary has it."""
    theirs, ours = pair.source.vocabulary, pair.target.vocabulary
    languages = set()
    for predicate, value in sorted(said, key=lambda statement: statement[0] != ours.label):
        if predicate in (theirs.label, ours.label) and is_literal(value):
            is_second = ours.has_strict_labels and language_of(value) in languages
            is_copy = predicate != ours.label and (ours.label, value) in said
            languages.add(language_of(value))
            new = n.ALT_LABEL if is_second and not is_copy else ours.label
            yield (concept, predicate, value), (concept, new, value)


def reconcile(pair: Pair) -> tuple[dict[Triple, Triple], Vetoes]:
    """The source labels that become `skos:altLabel`, and the statements that must not come over."""
    source, target, fused = pair.source, pair.target, pair.fused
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
    for triple in sorted(differing, key=lambda triple: triple[1] not in PREFERRED):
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
        if stated in PREFERRED and not _is_in_a_new_language(value, predicate, said):
            predicate = n.ALT_LABEL
        others = ((kind, value) for kind in _SKOS_LABELS if kind != predicate)
        if target.vocabulary.has_strict_labels and any(other in said for other in others):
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
