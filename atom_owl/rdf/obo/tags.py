"""What each OBO tag stands for, in each kind of stanza."""

from collections.abc import Mapping

from atom_owl.rdf import names as n
from atom_owl.rdf.obo import names as o

KINDS = {"Term": n.CLASS, "Typedef": n.OBJECT_PROPERTY, "Instance": n.NAMED_INDIVIDUAL}
"""What each stanza declares. A Typedef that is a metadata tag declares an annotation property."""

TEXTS = {
    "id": o.ID,
    "name": n.LABEL,
    "namespace": o.NAMESPACE,
    "alt_id": o.ALT_ID,
    "comment": o.COMMENT,
    "created_by": o.CREATED_BY,
    "creation_date": o.CREATION_DATE,
}
"""Tags with plain text. So is any tag that is listed nowhere, under its name in oboInOwl."""
HEADER_TEXTS = {
    "format-version": o.FORMAT_VERSION,
    "remark": o.COMMENT,
    "namespace-id-rule": o.OBO_IN_OWL + "NamespaceIdRule",
}
CITED = {
    "def": o.DEFINITION,
    "expand_expression_to": o.OBO + "IAO_0000424",
    "expand_assertion_to": o.OBO + "IAO_0000425",
}
"""Tags with a quoted string and a list of xrefs."""
CHARACTERISTICS = {
    f"is_{tag}": f"{n.OWL}{tag.title().replace('_', '')}Property"
    for tag in (
        "reflexive",
        "symmetric",
        "asymmetric",
        "transitive",
        "functional",
        "inverse_functional",
    )
}
FLAGS = {
    **{
        tag: o.OBO_IN_OWL + tag
        for tag in ("is_anonymous", "builtin", "is_cyclic", *CHARACTERISTICS)
    },
    "is_obsolete": o.DEPRECATED,
    "is_anti_symmetric": o.OBO + "IAO_0000427",
    "is_metadata_tag": o.IS_METADATA_TAG,
    "is_class_level": o.IS_CLASS_LEVEL,
}
"""Tags that are true or false. A characteristic is an annotation only where it is no axiom."""
QUALIFIERS = {**TEXTS, "xref": o.XREF, "def": o.DEFINITION}

_REFERENCES = {
    "subset": (o.IN_SUBSET, None),
    "replaced_by": (o.REPLACED_BY, None),
    "consider": (o.CONSIDER, None),
}
LINKS: Mapping[str, Mapping[str, tuple[str, str | None]]] = {
    n.CLASS: {
        **_REFERENCES,
        "is_a": (n.SUBCLASS_OF, n.CLASS),
        "equivalent_to": (n.EQUIVALENT_CLASS, n.CLASS),
        "disjoint_from": (n.DISJOINT_WITH, n.CLASS),
    },
    n.OBJECT_PROPERTY: {
        **_REFERENCES,
        "is_a": (n.SUBPROPERTY_OF, n.OBJECT_PROPERTY),
        "equivalent_to": (n.EQUIVALENT_PROPERTY, n.OBJECT_PROPERTY),
        "disjoint_from": (n.OWL + "propertyDisjointWith", n.OBJECT_PROPERTY),
        "inverse_of": (n.INVERSE_OF, n.OBJECT_PROPERTY),
        "domain": (n.DOMAIN, n.CLASS),
        "range": (n.RANGE, n.CLASS),
    },
    n.ANNOTATION_PROPERTY: {
        **_REFERENCES,
        "is_a": (n.SUBPROPERTY_OF, n.ANNOTATION_PROPERTY),
        "domain": (n.DOMAIN, None),
        "range": (n.RANGE, None),
    },
    n.NAMED_INDIVIDUAL: {**_REFERENCES, "instance_of": (n.TYPE, n.CLASS)},
}
"""Tags with one id: their predicate, and the kind of entity that the id must then be."""

DEFINITIONS = {
    "subsetdef": (o.SUBSET_PROPERTY, o.COMMENT),
    "synonymtypedef": (o.SYNONYM_TYPE_PROPERTY, n.LABEL),
}
"""Header tags that define a property: its parent, and the predicate of its description."""

LABELS = {
    o.ID: "id",
    o.SHORTHAND: "shorthand",
    o.NAMESPACE: "has_obo_namespace",
    o.FORMAT_VERSION: "has_obo_format_version",
    o.ALT_ID: "has_alternative_id",
    o.DEFINITION: "definition",
    o.XREF: "database_cross_reference",
    o.CREATED_BY: "created by",
    o.CREATION_DATE: "creation date",
    o.IN_SUBSET: "in_subset",
    o.SUBSET_PROPERTY: "subset_property",
    o.SYNONYM_TYPE: "has_synonym_type",
    o.SYNONYM_TYPE_PROPERTY: "synonym_type_property",
    o.SCOPE: "has_scope",
    o.REPLACED_BY: "term replaced by",
    o.CONSIDER: "consider",
    **{predicate: f"has_{scope.lower()}_synonym" for scope, predicate in o.SYNONYMS.items()},
}
"""The labels that an OBO file gives to those of these properties that it uses."""
_OWN = frozenset({*LABELS, *CITED.values(), *FLAGS.values()})


def is_of_the_format(entity: str, kind: str | None) -> bool:
    """Whether it is one of OBO's or OWL's own terms, whose name and kind go without saying."""
    is_tag = kind == n.ANNOTATION_PROPERTY and entity.startswith(o.OBO_IN_OWL)
    return is_tag or entity in _OWN or entity.startswith(n.BUILT_IN)
