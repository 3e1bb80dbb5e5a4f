"""Rename the added entities, and give them what each of the target's terms has."""

from collections.abc import Iterable, Mapping, Sequence

from atom_owl.adopting.habits import Style, id_forms
from atom_owl.adopting.ownership import imported_entities
from atom_owl.model.correspondence import EQUIVALENT, Cell, Correspondence
from atom_owl.model.taxonomy import Taxonomy
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Draft, Graph, objects, union
from atom_owl.rdf.obo import names as obo
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Statement, Term, literal, mentions, rename
from atom_owl.rdf.vocabulary import OBO
from atom_owl.vocabularies.queries import queries
from atom_owl.vocabularies.references import References


def renamed(graph: Graph, names: Mapping[str, str], target: Graph) -> Graph:
    """The graph under other names, but for the target's statements, which may mention them too.

    It shares the statements of untouched subjects.
    """
    name, draft, untouched = names.get, Draft(), Graph()

    def value(term: Term) -> Term:
        is_affected = mentions(term, names) or "^^" in term  # A datatype may be renamed too.
        return rename(term, name) if is_affected else term

    for subject, said in graph.items():
        if said == (own := target.get(subject, ())):
            untouched[subject] = said
            continue
        stays = set(own)
        if kept := tuple(statement for statement in said if statement in stays):
            untouched[subject] = kept
        if new := [(name(p, p), value(o)) for p, o in said if (p, o) not in stays]:
            draft.setdefault(name(subject, subject), []).extend(new)
    return union(untouched, draft)


def query_texts(
    sources: Sequence[Ontology], mapping: Iterable[Cell | Correspondence], minted: Mapping[str, str]
) -> dict[Term, Term]:
    """Each query of a SHACL shape as the merge has left it, and as it is with the minted ids."""
    found = [query for source in sources for query in source.derived(queries)]
    equal = (cell for cell in mapping if cell.relation == EQUIVALENT and not cell.filter)
    before = {cell.source: cell.target for cell in equal} if found else {}
    after = {old: minted.get(new, new) for old, new in before.items()}
    return {query.renamed(before.get)[2]: query.renamed(after.get)[2] for query in found}


def identify(
    minted: Mapping[str, str], sources: Sequence[Ontology], target: Ontology, parents: Taxonomy
) -> Draft:
    """What each minted entity says of its id, its home and its old IRI, which `parents` use."""
    style, draft = target.derived(Style), Draft()
    for old, new in minted.items():
        source = next((source for source in sources if source.kind(old)), None)
        habits = style.of(old, source or target)
        said = draft[new] = [trace(old, source, target)] if source and old != new else []
        forms = id_forms(target, new)
        for predicate, (form, empty) in habits.ids.items():
            said.append((predicate, literal(forms[form]) + empty[2:]))
        for predicate, usual in habits.home.items():
            said.append((predicate, _inherited(old, predicate, target, parents) or usual))
    return draft


def trace(old: str, source: Ontology, target: Ontology) -> Statement:
    """The link to an entity's old IRI. In OBO, the xref of a relation would become its IRI."""
    if target.vocabulary == OBO and old not in source.properties:
        return obo.XREF, literal(source.derived(References).xref(old))
    return n.EXACT_MATCH, old


def _inherited(entity: str, predicate: str, target: Ontology, parents: Taxonomy) -> Term | None:
    """The value that the nearest of the target's own ancestors has."""
    pending = [entity]
    for concept in pending:
        if concept not in target.derived(imported_entities):
            if values := objects(target.graph, concept, predicate):
                return values[0]
        pending += [parent for parent in parents.get(concept, ()) if parent not in pending]
    return None
