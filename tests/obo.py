"""Small OBO files, and the way from a graph to OBO and back."""

import subprocess
from collections import defaultdict

import pytest

from atom_owl.loaders.ontologies import load_ontology
from atom_owl.model.options import Options
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import triples
from atom_owl.rdf.obo import names as o
from atom_owl.rdf.prefixes import Abbreviator
from atom_owl.serializers.ontologies import Content, serialize
from tests import owl_api
from tests.sketch import PREFIXES, ROOT, file

FIXTURES = ROOT / "fixtures" / "obo"
EVERY_TAG = FIXTURES / "every-tag.obo"
NAMES = {"": o.OBO, "o": o.OBO_IN_OWL, "x": o.OBO + "x#"}
_SHORT = Abbreviator(n.PREFIXES | NAMES)


def term(lines, header=""):
    """A file in which the term X:1 has these lines."""
    return f"format-version: 1.2\nontology: x\n{header}\n\n[Term]\nid: X:1\n{lines}\n"


def owl(statements):
    """Turtle in which `:` is OBO's namespace, `o:` is oboInOwl and `:X_1` is a class."""
    prefixes = "".join(f"@prefix {prefix}: <{iri}> .\n" for prefix, iri in NAMES.items())
    return f"{PREFIXES}{prefixes}:x.owl a owl:Ontology . :X_1 a owl:Class . {statements}"


def load(text, name="file"):
    return load_ontology(file(text, name), Options())


def said(text):
    """The triples of an ontology or a text, as in Turtle."""
    graph = (load(text) if isinstance(text, str) else text).graph
    return set(map(_SHORT.triple, triples(graph)))


def write(ontology, format_="obo", target=None):
    """The text and the warnings. With no target, each line is spelled anew."""
    warnings = []
    content = Content(ontology.graph, n.PREFIXES | NAMES, warnings.append, target)
    return "".join(serialize(content, format_)), warnings


def logical_axioms(paths):
    """What the OWL API finds in each file, by the file's name."""
    if not owl_api.is_installed():
        pytest.skip("the OWL API is absent: install Debian's libowlapi-java")
    program = ROOT / "tests" / "serializers" / "obo" / "Logic.java"
    command = [*owl_api.JAVA, "-cp", owl_api.class_path(), program, *paths]
    found = defaultdict(set)
    for line in subprocess.check_output(command, text=True, timeout=300).splitlines():
        name, _, axiom = line.partition("\t")
        kind, _, operands = axiom.removesuffix(")").partition("(")
        is_symmetric = kind == "InverseObjectProperties"
        found[name].add(" ".join([kind, *sorted(operands.split())]) if is_symmetric else axiom)
    return found
