"""The Alignment format, as OAEI's tools really write it.

It is read as XML by local names, not as RDF: real files leave the `#` off the namespace, and
put a raw `&` in IRIs and a raw `<` in the relation.
"""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from pathlib import PurePath
from urllib.parse import urljoin
from xml.etree.ElementTree import Element, SubElement

from atom_owl.loaders import xml
from atom_owl.loaders.alignments import edoal
from atom_owl.loaders.alignments.relations import confidence_of, relation_of
from atom_owl.loaders.document import Document
from atom_owl.model.correspondence import Alignment, Cell, SkippedCell
from atom_owl.model.errors import InputError
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Draft, objects
from atom_owl.rdf.terms import Term, datatype_of, is_blank, is_literal, mend_iri, text_of

_NAMESPACE = n.ALIGN.rstrip("#")
_RESOURCE = f"{{{n.RDF}}}resource"


def can_read(document: Document) -> bool:
    """Whether the elements are nested as usual. Flattened RDF/XML goes by `read_triples`."""
    head = document.head
    if not xml.root_name(document) or not re.search(rb"<([\w.-]+:)?(Alignment|Cell)[\s>/]", head):
        return False
    if re.search(rb"entity1\s+[\w.-]+:nodeID", head):
        return False
    return _NAMESPACE.encode() in head or b"<entity1" in head


def read(document: Document) -> Alignment:
    base = re.search(rb"""xml:base\s*=\s*["']([^"'&]*)""", document.head)
    base_iri = base[1].decode(errors="replace") if base else ""
    try:
        return _read_cells(document, xml.elements(document, "Cell"), base_iri)
    except InputError:
        mended = _escape_raw_characters(document)
        return _read_cells(document, xml.elements(mended, "Cell"), base_iri)


def read_triples(document: Document, draft: Draft) -> Alignment | None:
    """The alignment in a graph, as when the file was Turtle or a library has parsed it."""
    cells = [
        _as_element(draft, subject, document, [100_000])
        for subject, statements in draft.items()
        if any(p in (n.ALIGN + "entity1", _NAMESPACE + "entity1") for p, _ in statements)
    ]
    cells.sort(key=lambda cell: [(e.tag, e.items(), e.text or "") for e in cell.iter()])
    kinds = [(n.TYPE, namespace + "Alignment") for namespace in (n.ALIGN, _NAMESPACE)]
    if cells or any(kind in statements for statements in draft.values() for kind in kinds):
        return _read_cells(document, iter(cells), "")
    return None


def _escape_raw_characters(document: Document) -> Document:
    declared = re.findall(rb"<!ENTITY\s+(\S+)", document.data)
    known = b"|".join([rb"amp|lt|gt|quot|apos|#\d+|#x[0-9a-fA-F]+", *map(re.escape, declared)])
    data = re.sub(rb"&(?!(?:%b);)" % known, b"&amp;", document.data)
    data = re.sub(rb"(relation[^<>]{0,200}>\s*>?)<(?=[=>]?\s*</)", rb"\1&lt;", data)
    return document._replace(data=data)


def _read_cells(document: Document, elements: Iterator[Element], base: str) -> Alignment:
    alignment = Alignment(document.name, [], [])
    file_name = PurePath(document.name).name
    name = cache(lambda tag: tag.rpartition("}")[2])
    relation_for, confidence_for = cache(relation_of), lru_cache(confidence_of)
    absent = Element("")

    def absolute(iri: str) -> str:
        return mend_iri(iri if ":" in iri or not base else urljoin(base, iri))

    for number, element in enumerate(elements, 1):
        parts = {name(child.tag): child for child in element}
        for key, value in element.items():  # RDF/XML lets a literal be an attribute.
            parts.setdefault(name(key), Element(key)).text = value
        place = f"{file_name}, correspondence {number}"
        try:
            stated = parts.get("relation", absent)
            relation = relation_for(stated.text or stated.get(_RESOURCE) or "=")
            confidence = confidence_for(parts.get("measure", absent).text)
            reason = (parts.get("comment", absent).text or "").strip()
            one, other = parts["entity1"].get(_RESOURCE, ""), parts["entity2"].get(_RESOURCE, "")
            cell = Cell(absolute(one), relation, absolute(other), confidence, None, place, reason)
            if one and other and "transformation" not in parts:
                alignment.cells.append(cell)
            else:
                alignment.cells.extend(edoal.read_cell(parts, cell, absolute))
        except KeyError as missing:
            raise document.error(f"correspondence {number} has no {missing.args[0]}") from None
        except ValueError as error:
            raise document.error(f"correspondence {number}: {error}") from None
        except edoal.NoMeaningError as error:
            sides = edoal.first_iri(parts["entity1"]), edoal.first_iri(parts["entity2"])
            alignment.skipped.append(SkippedCell(place, sides[0], relation, sides[1], str(error)))
    return edoal.keep_sufficient_filters(alignment)


def _as_element(
    draft: Draft, term: Term, document: Document, budget: list[int], depth: int = 0
) -> Element:
    """A node and what hangs from it, as the striped RDF/XML that the cell reader takes."""
    budget[0] -= 1
    if depth > 2 * edoal.MAX_DEPTH or budget[0] < 0:
        raise document.error("a correspondence is nested too deeply, or contains itself")
    kind = min(objects(draft, term, n.TYPE), default="")
    in_edoal = kind.startswith(n.EDOAL)
    element = Element(re.split("[#/]", kind)[-1] if in_edoal else "Description")
    if not is_blank(term) and depth:
        element.set("about", term)
        return element
    for predicate, value in sorted(draft.get(term, ())):
        child = SubElement(element, re.split("[#/]", predicate.removeprefix(_NAMESPACE))[-1])
        if is_literal(value):
            child.text = text_of(value)
            child.attrib |= {"datatype": datatype} if (datatype := datatype_of(value)) else {}
        elif not is_blank(value):
            child.attrib |= {} if value == n.NIL else {_RESOURCE: value}
        elif not objects(draft, value, n.FIRST):
            child.append(_as_element(draft, value, document, budget, depth + 1))
        while items := objects(draft, value, n.FIRST):
            child.append(_as_element(draft, items[0], document, budget, depth + 1))
            value = min(objects(draft, value, n.REST), default=n.NIL)
    return element
