"""The IRIs of the vocabularies that the merge understands."""

RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
RDFS = "http://www.w3.org/2000/01/rdf-schema#"
OWL = "http://www.w3.org/2002/07/owl#"
XSD = "http://www.w3.org/2001/XMLSchema#"
SKOS = "http://www.w3.org/2004/02/skos/core#"
SKOS_XL = "http://www.w3.org/2008/05/skos-xl#"
ISO_THES = "http://purl.org/iso25964/skos-thes#"
SH = "http://www.w3.org/ns/shacl#"
DCTERMS = "http://purl.org/dc/terms/"
SCHEMA = ("http://schema.org/", "https://schema.org/")
SWRL = "http://www.w3.org/2003/11/swrl#"
ALIGN = "http://knowledgeweb.semanticweb.org/heterogeneity/alignment#"
EDOAL = "http://ns.inria.org/edoal/1.0/"

SSSOM = "https://w3id.org/sssom/"

PREFIXES = {"owl": OWL, "rdf": RDF, "rdfs": RDFS, "skos": SKOS, "xsd": XSD}
SSSOM_PREFIXES = PREFIXES | {"semapv": "https://w3id.org/semapv/vocab/", "sssom": SSSOM}
BUILT_IN = (RDF, RDFS, OWL, XSD, SWRL)

TYPE = RDF + "type"
FIRST = RDF + "first"
REST = RDF + "rest"
NIL = RDF + "nil"

LABEL = RDFS + "label"
COMMENT = RDFS + "comment"
SUBCLASS_OF = RDFS + "subClassOf"
SUBPROPERTY_OF = RDFS + "subPropertyOf"
DOMAIN = RDFS + "domain"
RANGE = RDFS + "range"

CLASS = OWL + "Class"
THING = OWL + "Thing"
NOTHING = OWL + "Nothing"
ONTOLOGY = OWL + "Ontology"
IMPORTS = OWL + "imports"
VERSION_IRI = OWL + "versionIRI"
DEPRECATED = OWL + "deprecated"
OBJECT_PROPERTY = OWL + "ObjectProperty"
DATA_PROPERTY = OWL + "DatatypeProperty"
ANNOTATION_PROPERTY = OWL + "AnnotationProperty"
NAMED_INDIVIDUAL = OWL + "NamedIndividual"
EQUIVALENT_CLASS = OWL + "equivalentClass"
EQUIVALENT_PROPERTY = OWL + "equivalentProperty"
SAME_AS = OWL + "sameAs"
INVERSE_OF = OWL + "inverseOf"
DISJOINT_WITH = OWL + "disjointWith"
DISJOINT_UNION_OF = OWL + "disjointUnionOf"
ALL_DISJOINT_CLASSES = OWL + "AllDisjointClasses"
MEMBERS = OWL + "members"
ON_PROPERTY = OWL + "onProperty"
PROPERTY_CHAIN = OWL + "propertyChainAxiom"
ANNOTATED_SOURCE = OWL + "annotatedSource"
ANNOTATED_PROPERTY = OWL + "annotatedProperty"
ANNOTATED_TARGET = OWL + "annotatedTarget"

CONCEPT = SKOS + "Concept"
CONCEPT_SCHEME = SKOS + "ConceptScheme"
BROADER = SKOS + "broader"
NARROWER = SKOS + "narrower"
RELATED = SKOS + "related"
IN_SCHEME = SKOS + "inScheme"
TOP_CONCEPT_OF = SKOS + "topConceptOf"
HAS_TOP_CONCEPT = SKOS + "hasTopConcept"
PREF_LABEL = SKOS + "prefLabel"
ALT_LABEL = SKOS + "altLabel"
HIDDEN_LABEL = SKOS + "hiddenLabel"
NOTATION = SKOS + "notation"
MEMBER = SKOS + "member"
MEMBER_LIST = SKOS + "memberList"
LITERAL_FORM = SKOS_XL + "literalForm"
EXACT_MATCH = SKOS + "exactMatch"
CLOSE_MATCH = SKOS + "closeMatch"
BROAD_MATCH = SKOS + "broadMatch"
NARROW_MATCH = SKOS + "narrowMatch"
RELATED_MATCH = SKOS + "relatedMatch"

ENTITY_TYPES = frozenset(
    {
        CLASS,
        OBJECT_PROPERTY,
        DATA_PROPERTY,
        ANNOTATION_PROPERTY,
        NAMED_INDIVIDUAL,
        RDFS + "Datatype",
    }
)
BUILT_IN_ANNOTATIONS = frozenset(
    [RDFS + name for name in ("label", "comment", "seeAlso", "isDefinedBy")]
    + [OWL + name for name in ("deprecated", "versionInfo", "priorVersion")]
    + [OWL + name for name in ("backwardCompatibleWith", "incompatibleWith")]
)
CHARACTERISTICS = frozenset(
    f"{OWL}{name}Property"
    for name in (
        "Functional",
        "InverseFunctional",
        "Transitive",
        "Symmetric",
        "Asymmetric",
        "Reflexive",
        "Irreflexive",
    )
)
