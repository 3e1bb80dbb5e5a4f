"""The terms with which OWL, OBO and SKOS each spell a taxonomy."""

from typing import NamedTuple

from atom_owl.rdf import names as n


class Vocabulary(NamedTuple):
    name: str
    concept_types: tuple[str, ...]
    has_classes: bool
    """Whether its concepts are classes, which a reasoner heeds, or individuals."""
    label: str
    parent: str
    upward: tuple[str, ...]
    """Every predicate that leads to a parent: `parent`, and the special kinds of it."""
    child: str | None = None
    downward: tuple[str, ...] = ()
    scheme_links: tuple[str, ...] = ()
    """The predicates that put a concept in a scheme."""
    top_links: tuple[str, ...] = ()
    """Those of them that put it at the top."""


_KINDS = ("Generic", "Instantial", "Partitive")

OWL = Vocabulary(
    name="OWL",
    concept_types=(n.CLASS, n.RDFS + "Class"),
    has_classes=True,
    label=n.LABEL,
    parent=n.SUBCLASS_OF,
    upward=(n.SUBCLASS_OF,),
)
OBO = OWL._replace(name="OBO")
SKOS = Vocabulary(
    name="SKOS",
    concept_types=(n.CONCEPT,),
    has_classes=False,
    label=n.PREF_LABEL,
    parent=n.BROADER,
    upward=(n.BROADER, *(f"{n.ISO_THES}broader{kind}" for kind in _KINDS)),
    child=n.NARROWER,
    downward=(n.NARROWER, *(f"{n.ISO_THES}narrower{kind}" for kind in _KINDS)),
    scheme_links=(n.IN_SCHEME, n.TOP_CONCEPT_OF, n.HAS_TOP_CONCEPT),
    top_links=(n.TOP_CONCEPT_OF, n.HAS_TOP_CONCEPT),
)
