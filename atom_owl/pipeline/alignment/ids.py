"""`--match-ids`: concepts with the same id are equivalent, as in two versions of one catalog."""

from collections.abc import Iterator, Sequence

from atom_owl.model.correspondence import EQUIVALENT, Alignment, Cell
from atom_owl.model.taxonomy import children_of
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import objects
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import is_literal, text_of

_ByKey = dict[str, list[str]]


def cells_by_id(source: Ontology, earlier: Sequence[Ontology]) -> Alignment:
    """An id is a `skos:notation`. Where one side has none at all, the path of labels serves.
    So it does between catalogs for a category without an id, such as one that only paths name."""
    cells = []
    for other in earlier:
        own, theirs = _notations(source), _notations(other)
        by_id = list(_pairs(own, theirs))
        cells += [Cell(a, EQUIVALENT, b, place="the id that both have") for a, b in by_id]
        unnamed = _without_id(source, own) | _without_id(other, theirs)
        are_catalogs = source.provenance.is_catalog and other.provenance.is_catalog
        if not own or not theirs or (unnamed and are_catalogs):
            matched = {concept for pair in by_id for concept in pair}
            cells += [
                Cell(a, EQUIVALENT, b, place="the path that both have")
                for a, b in _pairs(_paths(source), _paths(other))
                if not unnamed.isdisjoint((a, b)) and matched.isdisjoint((a, b))
            ]
    return Alignment(f"--match-ids on {source.name}", cells, [])


def _pairs(own: _ByKey, theirs: _ByKey) -> Iterator[tuple[str, str]]:
    return ((a, b) for key, concepts in own.items() for a in concepts for b in theirs.get(key, ()))


def _without_id(ontology: Ontology, notations: _ByKey) -> set[str]:
    return set(ontology.parents).difference(*notations.values())


def _notations(ontology: Ontology) -> _ByKey:
    found: _ByKey = {}
    for concept in ontology.parents:
        for notation in objects(ontology.graph, concept, n.NOTATION):
            if is_literal(notation):
                found.setdefault(text_of(notation), []).append(concept)
    return found


def _paths(ontology: Ontology) -> _ByKey:
    """Each concept by one path from the top."""
    children = children_of({c: parents[:1] or [""] for c, parents in ontology.parents.items()})
    found: _ByKey = {}
    stack = [("", concept) for concept in children.get("", ())]
    while stack:
        above, concept = stack.pop()
        found.setdefault(path := f"{above}>{ontology.label(concept)}", []).append(concept)
        stack += [(path, child) for child in children.get(concept, ())]
    return found
