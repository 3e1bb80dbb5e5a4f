"""SHACL shapes: which statements make one up, and what it applies to."""

from collections.abc import Iterator

from atom_owl.rdf import names as n
from atom_owl.rdf.graph import objects
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import Term, Triple, is_blank, parts

TARGETS = tuple(f"{n.SH}target{kind}" for kind in ("Class", "Node", "SubjectsOf", "ObjectsOf"))


def is_shacl(triple: Triple) -> bool:
    """Whether a statement is in SHACL's terms. A class that is a shape has others too."""
    return triple[2 if triple[1] == n.TYPE else 1].startswith(n.SH)


class Shapes:
    """The SHACL of one ontology. Get it with `ontology.derived(Shapes)`."""

    def __init__(self, ontology: Ontology) -> None:
        self._ontology = ontology
        is_used = any(predicate.startswith(n.SH) for predicate in ontology.predicates)
        self.nodes: dict[Term, list[Triple]] = {}
        """The SHACL statements of each shape, constraint, path and prefix declaration."""
        for subject, said in ontology.graph.items() if is_used else ():
            if stated := list(filter(is_shacl, ((subject, *statement) for statement in said))):
                self.nodes[subject] = stated

    def roots(self) -> Iterator[Term]:
        """The nodes that have an IRI, or are part of no other."""
        inner = {part for said in self.nodes.values() for _, _, o in said for part in parts(o)}
        return (node for node in self.nodes if not is_blank(node) or node not in inner)

    def statements(self, shape: Term) -> list[Triple]:
        """A shape's own statements, and those of the blank nodes within it."""
        found, seen = list(self.nodes.get(shape, ())), {shape}
        for _, _, value in found:
            for node in filter(is_blank, parts(value)):
                if node not in seen:
                    seen.add(node)
                    found += self.nodes.get(node, ())
        return found

    def targets(self, shape: Term) -> list[Term]:
        """The classes, nodes and properties that it applies to. A class targets itself."""
        graph = self._ontology.graph
        named = [value for target in TARGETS for value in objects(graph, shape, target)]
        return named + [shape] * (shape in self.nodes and shape in self._ontology.parents)
