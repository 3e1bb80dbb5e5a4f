"""OWL/XML, functional and Manchester syntax, through py-horned-owl."""

import re
from collections import Counter
from itertools import accumulate
from typing import Any

from atom_owl.loaders import rdf, xml
from atom_owl.loaders.document import Document
from atom_owl.loaders.mending import RELATIVE
from atom_owl.loaders.rdf import Parsed
from atom_owl.rdf import names as n
from atom_owl.rdf.folding import MAX_DEPTH
from atom_owl.rdf.graph import Draft
from atom_owl.rdf.same_axiom import SYMMETRIC, annotate_rules
from atom_owl.rdf.terms import blank

SYNTAXES = {"owlxml": "owx", "functional": "ofn", "manchester": "omn"}
SUFFIXES = {f".{suffix}": syntax for syntax, suffix in SYNTAXES.items()}

_STARTS = {
    "functional": rb"(\s|#.*)*+(Prefix|Ontology)\s*\(",
    "manchester": rb"(\s|#.*)*+(Prefix|Ontology):\s",
}
_NESTING = rb"[(),]|:(?=\s)|(?<![\w:])(?:and|or|not|some|only|min|max|exactly)(?![\w:])"
_NO_LANGUAGE = rb' xml:lang=""(?=[^<>]*>)'
_RELATIVE = rb'( IRI="(?=[^<>]*>)|<IRI>)(?![\w+.-]+:)([^"<]*)'
_DISJOINT_PROPERTIES = re.compile(r"Disjoint\w+Properties\((?!Annotation)")
_QUOTED = rb'"(?:[^"\\]++|\\.)*+"|<[^>\s]*+>|#.*'


def recognise(document: Document) -> str | None:
    head = document.head
    if xml.root_name(document) == "Ontology" and not re.search(rb"\w:about\s*=", head):
        return "owlxml"
    return next((syntax for syntax, start in _STARTS.items() if re.match(start, head)), None)


def parse(document: Document, syntax: str) -> Parsed:
    warnings: tuple[str, ...] = ()
    if syntax == "owlxml":
        document, warnings = _plain_owl_xml(document)
    else:
        _limit_depth(document, syntax)
    parsed, ontology = _convert(document, SYNTAXES[syntax], syntax)
    annotate_rules(parsed.draft)
    if syntax == "manchester":
        _unmirror(parsed.draft)
    return parsed._replace(
        warnings=(*warnings, *parsed.warnings, *_changed(ontology, document.name))
    )


def _plain_owl_xml(document: Document) -> tuple[Document, tuple[str, ...]]:
    """The parser knows no empty language and no base. As in the OWL API, a base is a prefix."""
    document = xml.normalise(document, MAX_DEPTH)
    root = dict(re.findall(rb' (\S+)="([^"]*)"', document.data.partition(b">")[0]))
    stated = root.get(b"xml:base") or root.get(b"ontologyIRI")
    base = stated or document.base_iri.replace("&", "&amp;").encode()
    data = re.sub(_NO_LANGUAGE, b"", document.data)
    data, count = re.subn(_RELATIVE, lambda m: m[1] + (base + m[2]).replace(b"##", b"#"), data)
    warning = f"{document.name}: {RELATIVE.format(count, document.base_iri)}"
    is_unsure = count and not stated and not document.base
    return document._replace(data=data), (warning,) if is_unsure else ()


def _convert(document: Document, kind: Any, syntax: str) -> tuple[Parsed, Any]:
    import pyhornedowl

    try:
        ontology: Any = pyhornedowl.open_ontology_from_string(document.data.decode() + "\n", kind)
        stand_ins = _list_disjoint_classes(ontology)
        triples = ontology.save_to_string("nt")
    except KeyboardInterrupt:
        raise
    except BaseException as error:  # A panic in Rust is no `Exception`.
        raise _located(str(error), document, syntax) from None
    converted = Document(f"{document.name}, as RDF", triples.encode(), document.path)
    converted = converted._replace(base=document.base)
    parsed = rdf.parse(converted, "turtle")._replace(prefixes=dict(ontology.prefix_mapping))
    for number, stand_in in enumerate(stand_ins):
        members = dict(parsed.draft.pop(stand_in))[n.DISJOINT_UNION_OF]
        said = [(n.TYPE, n.ALL_DISJOINT_CLASSES), (n.MEMBERS, members)]
        parsed.draft[blank(f"disjoint{number}")] = said
    return parsed, ontology


def _list_disjoint_classes(ontology: Any) -> list[str]:
    """On the way to RDF, only the first of many disjoint classes stays apart from the others.

    A disjoint union keeps its whole list, so one stands in for each such axiom.
    """
    import pyhornedowl.model as model

    stand_ins: list[str] = []
    for axiom in ontology.get_axioms():
        said = axiom.component
        if isinstance(said, model.DisjointClasses) and len(said.first) > 2 and not axiom.ann:
            stand_ins.append(f"urn:stand-in:{len(stand_ins)}")
            ontology.remove_axiom(said)
            ontology.add_axiom(
                model.DisjointUnion(model.Class(model.IRI.parse(stand_ins[-1])), said.first)
            )
    return stand_ins


def _limit_depth(document: Document, syntax: str) -> None:
    """The parsers recurse, and would overflow their stack."""
    # In Manchester syntax, `p some q some ...` nests with no brackets until a separator comes.
    steps, runs = [], [0]
    for word in re.findall(_NESTING, re.sub(_QUOTED, b"", document.data)):
        if word == b"(":
            runs.append(0)
            steps.append(1)
        elif word == b")":
            steps.append(-1 - runs.pop() if len(runs) > 1 else 0)
        elif word in (b",", b":", b"and", b"or"):
            steps.append(-runs[-1])
            runs[-1] = 0
        elif syntax == "manchester":
            runs[-1] += 1
            steps.append(1)
    if max(accumulate(steps), default=0) > MAX_DEPTH:
        raise document.error(f"an expression is nested more than {MAX_DEPTH} deep, the limit")


def _located(message: str, document: Document, syntax: str) -> Exception:
    position = re.search(r"Byte(?:Position|Span)\((\d+)", message)
    if expected := re.search(r"positives: \[([^\]]+)\]", message):
        cause = f"expected {expected[1].replace(', ', ' or ')}"
    else:
        cause = message.removeprefix("Failed to open ontology: ")[:300]
    if position and not document.data[int(position[1]) :].strip():
        cause = f"the file is cut off ({cause})"
    line = (
        document.line_at(min(int(position[1]), len(document.data.rstrip()))) if position else None
    )
    return document.error(f"this is not valid {syntax} syntax: {cause}", line)


def _unmirror(draft: Draft) -> None:
    """Manchester syntax repeats a symmetric axiom under both of its entities. Keep it once."""
    annotated = {o for said in draft.values() for p, o in said if p == n.ANNOTATED_SOURCE}
    for subject in sorted(draft, reverse=True):
        if subject not in annotated:
            draft[subject] = [
                (p, o)
                for p, o in draft[subject]
                if p not in SYMMETRIC or o == subject or (p, subject) not in draft.get(o, ())
            ]
        if not draft[subject]:
            del draft[subject]


def _changed(ontology: Any, name: str) -> list[str]:
    """A warning if some axioms do not survive the way to RDF and back."""
    import pyhornedowl

    def axioms(of: Any) -> Counter[str]:
        """Back from RDF, an axiom that is stated twice has just one of its sets of annotations."""
        parts = [part for part in of.get_components() if str(part.component) not in repeated]
        return Counter(re.sub(r"_:\w+", "_:", str(part)) for part in parts)

    stated = Counter(str(part.component) for part in ontology.get_components())
    repeated = {axiom for axiom, count in stated.items() if count > 1}
    try:
        back = pyhornedowl.open_ontology_from_string(ontology.save_to_string("rdf"), "rdf")
    except KeyboardInterrupt:
        raise
    except BaseException:
        return [f"{name}: its conversion to RDF could not be checked. To be sure, save it as RDF"]
    # Many disjoint properties reach RDF whole. It is the way back that skips them.
    changed = sorted(
        a for a in axioms(ontology) - axioms(back) if not _DISJOINT_PROPERTIES.match(a)
    )
    if not changed:
        return []
    return [
        f"{name}: the conversion to RDF may alter or lose {len(changed)} of its axioms. To be "
        f"sure, save it as RDF. They are: {'; '.join(changed[:5])}{'; ...' * (len(changed) > 5)}"
    ]
