"""`--match-ids`: concepts with the same id are equivalent, as in two versions of one catalog."""

from collections.abc import Sequence

from atom_owl.model.correspondence import EQUIVALENT, Alignment, Cell
from atom_owl.model.taxonomy import children_of
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import objects
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import is_literal, text_of


def cells_by_id(source: Ontology, earlier: Sequence[Ontology]) -> Alignment:
    """An id is a `skos:notation`. Where one side has none at all, the path of labels serves."""
    cells = []
    for other in earlier:
        own, theirs, place = _notations(source), _notations(other), "the id that both have"
        if not own or not theirs:
            own, theirs, place = _paths(source), _paths(other), "the path that both have"
        cells += [
            Cell(concept, EQUIVALENT, equal, place=place)
            for key, concepts in own.items()
            for concept in concepts
            for equal in theirs.get(key, ())
        ]
    return Alignment(f"--match-ids on {source.name}", cells, [])


def _notations(ontology: Ontology) -> dict[str, list[str]]:
    found: dict[str, list[str]] = {}
    for concept in ontology.parents:
        for notation in objects(ontology.graph, concept, n.NOTATION):
            if is_literal(notation):
                found.setdefault(text_of(notation), []).append(concept)
    return found


def _paths(ontology: Ontology) -> dict[str, list[str]]:
    """Each concept by one path from the top."""
    children = children_of({c: parents[:1] or [""] for c, parents in ontology.parents.items()})
    found: dict[str, list[str]] = {}
    stack = [("", concept) for concept in children.get("", ())]
    while stack:
        above, concept = stack.pop()
        found.setdefault(path := f"{above}>{ontology.label(concept)}", []).append(concept)
        stack += [(path, child) for child in children.get(concept, ())]
    return found
