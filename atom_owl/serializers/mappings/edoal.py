"""The Alignment format: level 0, or EDOAL if a cell has a filter."""

from collections.abc import Iterator
from functools import cache

from atom_owl.model.correspondence import INVERSE_IS_A, IS_A, OTHERS_SUFFIX, Cell
from atom_owl.model.filter import Comparison, Filter, Junction
from atom_owl.rdf import names as n
from atom_owl.serializers.mappings.sheet import Sheet
from atom_owl.serializers.markup import xml_attribute, xml_text

_ELEMENTS = {"concept": "Class", "object property": "Relation", "individual": "Instance"}
_COMPARATORS = {"=": "equals", "<": "lower-than", ">": "greater-than"}
_DATATYPES = {"text": "string", "number": "double", "date": "date", "boolean": "boolean"}


def write(sheet: Sheet) -> Iterator[str]:
    expressive, claim = any(cell.filter for cell in sheet.cells), cache(_claim)
    yield (
        f'<?xml version="1.0" encoding="UTF-8"?>\n<rdf:RDF xmlns="{n.ALIGN}"\n'
        f'    xmlns:edoal="{n.EDOAL}#"\n    xmlns:rdf="{n.RDF}">\n<Alignment>\n  <xml>yes</xml>\n'
        f"  <level>{'2EDOAL' if expressive else '0'}</level>\n  <type>**</type>\n"
    )
    for number, iri in enumerate((sheet.source_iri, sheet.target_iri), 1):
        if iri:
            yield f'  <onto{number}><Ontology rdf:about="{xml_attribute(iri)}"/></onto{number}>\n'
    for cell in sheet.cells:
        source, relation, target = cell.source, cell.relation, cell.target
        first, second = source.replace("&", "&amp;"), target.replace("&", "&amp;")
        if expressive:
            element = _ELEMENTS.get(sheet.kind(source) or "concept", "Property")
            first = f'<edoal:{element} rdf:about="{first}"/>'
            if isinstance(cell.filter, Comparison | Junction):
                first = _operation("and", [first, _filter(cell.filter)])
                # In EDOAL, only `<` and `=` say that what passes the filter is in the target.
                if relation == INVERSE_IS_A and not target.startswith(source + OTHERS_SUFFIX):
                    relation = IS_A
            second = f'<edoal:{element} rdf:about="{second}"/>'
            sides = f"<entity1>{first}</entity1>\n    <entity2>{second}</entity2>"
        else:
            sides = f'<entity1 rdf:resource="{first}"/>\n    <entity2 rdf:resource="{second}"/>'
        comment = ""
        if isinstance(cell, Cell) and cell.reason:
            comment = f'    <comment xmlns="{n.RDFS}">{xml_text(cell.reason)}</comment>\n'
        said = claim(relation, cell.confidence)
        yield f"  <map><Cell>\n    {sides}\n    {said}\n{comment}  </Cell></map>\n"
    yield "</Alignment>\n</rdf:RDF>\n"


def _claim(relation: str, confidence: float) -> str:
    measure = f'<measure rdf:datatype="{n.XSD}float">{float(confidence)}</measure>'
    return f"<relation>{xml_text(relation)}</relation>{measure}"


def _operation(operator: str, operands: list[str]) -> str:
    collection = "" if operator == "not" else ' rdf:parseType="Collection"'
    inner = "".join(f"\n    {operand}" for operand in operands).replace("\n", "\n  ")
    return (
        f"<edoal:Class><edoal:{operator}{collection}>{inner}\n    </edoal:{operator}></edoal:Class>"
    )


def _filter(condition: Filter) -> str:
    if isinstance(condition, Junction):
        return _operation(condition.connective, list(map(_filter, condition.operands)))
    attribute, operator, text, kind = condition
    if operator not in _COMPARATORS:  # EDOAL has only three comparators.
        halves = "<>" if operator == "!=" else operator
        return _operation("or", [_filter(condition._replace(operator=half)) for half in halves])
    if kind == "iri":
        element, value = "Relation", f'<edoal:Instance rdf:about="{xml_attribute(text)}"/>'
    else:
        datatype = n.XSD + _DATATYPES[kind] + "Time" * (kind == "date" and "T" in text)
        element = "Property"
        value = f'<edoal:Literal edoal:string="{xml_attribute(text)}" edoal:type="{datatype}"/>'
    return (
        "<edoal:AttributeValueRestriction>\n"
        f'      <edoal:onAttribute><edoal:{element} rdf:about="{xml_attribute(attribute)}"/>'
        "</edoal:onAttribute>\n"
        f'      <edoal:comparator rdf:resource="{n.EDOAL}#{_COMPARATORS[operator]}"/>\n'
        f"      <edoal:value>{value}</edoal:value>\n    </edoal:AttributeValueRestriction>"
    )
