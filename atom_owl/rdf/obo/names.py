"""The IRIs that OBO's tags stand for."""

from atom_owl.rdf import names as n
from atom_owl.rdf.terms import literal

OBO = "http://purl.obolibrary.org/obo/"
OBO_IN_OWL = "http://www.geneontology.org/formats/oboInOwl#"

ID = OBO_IN_OWL + "id"
SHORTHAND = OBO_IN_OWL + "shorthand"
NAMESPACE = OBO_IN_OWL + "hasOBONamespace"
DEFAULT_NAMESPACE = OBO_IN_OWL + "default-namespace"
FORMAT_VERSION = OBO_IN_OWL + "hasOBOFormatVersion"
ALT_ID = OBO_IN_OWL + "hasAlternativeId"
DEFINITION = OBO + "IAO_0000115"
COMMENT = n.RDFS + "comment"
XREF = OBO_IN_OWL + "hasDbXref"
CREATED_BY = OBO_IN_OWL + "created_by"
CREATION_DATE = OBO_IN_OWL + "creation_date"

IN_SUBSET = OBO_IN_OWL + "inSubset"
SUBSET_PROPERTY = OBO_IN_OWL + "SubsetProperty"
SYNONYM_TYPE = OBO_IN_OWL + "hasSynonymType"
SYNONYM_TYPE_PROPERTY = OBO_IN_OWL + "SynonymTypeProperty"
SCOPE = OBO_IN_OWL + "hasScope"
SYNONYMS = {
    scope: f"{OBO_IN_OWL}has{scope.title()}Synonym"
    for scope in ("EXACT", "NARROW", "BROAD", "RELATED")
}

DEPRECATED = n.OWL + "deprecated"
REPLACED_BY = OBO + "IAO_0100001"
CONSIDER = OBO_IN_OWL + "consider"
OBSOLESCENCE_REASON = OBO + "IAO_0000231"
TERMS_MERGED = OBO + "IAO_0000227"

IS_METADATA_TAG = OBO_IN_OWL + "is_metadata_tag"
IS_CLASS_LEVEL = OBO_IN_OWL + "is_class_level"
IS_REVERSIBLE_CHAIN = OBO + "IAO_isReversiblePropertyChain"

TRUE = literal("true", datatype=n.XSD + "boolean")
FALSE = literal("false", datatype=n.XSD + "boolean")
