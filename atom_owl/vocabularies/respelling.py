"""schema.org's terms begin with `http` or with `https`, and mean the same either way."""

from collections.abc import Iterator, Sequence
from itertools import chain
from operator import itemgetter

from atom_owl.model.correspondence import EQUIVALENT, Correspondence
from atom_owl.rdf import names as n
from atom_owl.rdf.anonymous import label_anonymous
from atom_owl.rdf.graph import draft_of, settle, triples
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import rename_triple
from atom_owl.vocabularies.index import index
from atom_owl.vocabularies.queries import queries
from atom_owl.vocabularies.undeclared import undeclared_iris


def respell(sources: Sequence[Ontology], target: Ontology) -> list[Ontology]:
    """The sources in the target's spelling, or in that of the first source that has one."""
    terms = list(map(_terms, sources))
    known = _terms(target) if any(terms) else set()
    model = known or next(filter(None, terms), set())
    usual = max(n.SCHEMA, key=lambda base: sum(term.startswith(base) for term in model))
    return [
        _respelled(source, {t for t in own - known if not t.startswith(usual)}, usual)
        for source, own in zip(sources, terms, strict=True)
    ]


def _terms(ontology: Ontology) -> set[str]:
    values = map(itemgetter(2), ontology.links)
    types = chain.from_iterable(ontology.individuals.values())
    texts = (ontology.graph, ontology.predicates, ontology.parents, values, types)
    if not any("://schema.org/" in text for text in chain.from_iterable(texts)):
        return set()
    iris = chain(ontology.entities(), ontology.derived(undeclared_iris))
    return {iri for iri in iris if iri.startswith(n.SCHEMA) and _is_term(iri)}


def _is_term(iri: str) -> bool:
    """The site's pages are no terms."""
    return iri.split("/", 3)[3].isalnum()


def _respelled(source: Ontology, terms: set[str], base: str) -> Ontology:
    if not terms:
        return source
    renamed = {term: base + term.rpartition("/")[2] for term in sorted(terms)}
    rewritten = {query.stated: query.renamed(renamed.get) for query in source.derived(queries)}
    draft = draft_of(rename_triple(rewritten.get(t, t), renamed) for t in triples(source.graph))
    was, (other,) = source.provenance, set(n.SCHEMA) - {base}
    warning = (
        f"{was.name} spells schema.org's terms as <{other}>. The result has them as <{base}>, "
        "and the source mapping leads from one to the other"
    )
    provenance = was._replace(
        prefixes={name: base if iri == other else iri for name, iri in was.prefixes.items()},
        warnings=(*was.warnings, warning),
        respelled=renamed,
    )
    return index(settle(label_anonymous(draft)), provenance)


def from_old_spellings(
    source: Ontology, mapping: Sequence[Correspondence]
) -> Iterator[Correspondence]:
    """More of the source mapping: the source's data spells each term as its file did."""
    for old, new in source.provenance.respelled.items():
        same = [row._replace(source=old) for row in mapping if row.source == new]
        yield from same or [Correspondence(old, EQUIVALENT, new)]
