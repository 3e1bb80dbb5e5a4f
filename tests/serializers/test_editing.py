"""A result in its target's syntax is the target's own text, with the merge's changes."""

import gzip
import io
from difflib import ndiff

import pytest
import rdflib

import atom_owl
from atom_owl.loaders.ontologies import load_ontology
from atom_owl.model.options import Options
from atom_owl.serializers.ontologies import Content, serialize
from tests.sketch import S, T, cells, file, turtle

OWL, RDF, RDFS = map(str, (rdflib.OWL, rdflib.RDF, rdflib.RDFS))
PROLOG = f"@prefix owl: <{OWL}> .\n@prefix rdfs: <{RDFS}> .\n@prefix t: <{T}> .\n"
ROOT = f'<rdf:RDF xmlns:rdf="{RDF}"\n    xmlns:rdfs="{RDFS}"\n    xmlns:owl="{OWL}"'
BY_HAND = f"""{PROLOG}
# Vehicles, the general ones first
t:Vehicle a owl:Class ;
  rdfs:label "vehicle" .

t:Car a owl:Class ; # since 1886.
  rdfs:subClassOf t:Vehicle ;
  rdfs:label "car" . # not "automobile"

# Properties
t:wheels a owl:DatatypeProperty .
"""
PROTEGE = f"""<?xml version="1.0"?>
<!DOCTYPE rdf:RDF [ <!ENTITY t "{T}" > ]>
{ROOT}>

    <!-- {T}Car -->

    <owl:Class rdf:about="&t;Car">
        <rdfs:subClassOf rdf:resource="&t;Vehicle"/>
        <rdfs:label>caré</rdfs:label>
    </owl:Class>

    <!-- {T}Vehicle -->

    <owl:Class rdf:about="&t;Vehicle"/>
</rdf:RDF>
<!-- <owl:Class rdf:about="&t;Car"/> -->
"""
LINES = (
    f"# Vehicles\n<{T}Car> <{RDF}type> <{OWL}Class> .\n"
    f"<{T}Car> <{RDFS}subClassOf> <{T}Vehicle> . # so far\n<{T}Vehicle> <{RDF}type> <{OWL}Class> .\n"
)
TEXTS = {"t.ttl": BY_HAND, "t.owl": PROTEGE, "t.nt": LINES}
SYNTAXES = {"ttl": "turtle", "owl": "rdfxml", "nt": "ntriples"}
SOURCE = "Car<Motor<Vehicle | s:Motor rdfs:label 'motor' ."


def merged(target, name, source=SOURCE, before=None, **options):
    """The result's bytes, which must state what a rewrite states, and the notes on it."""
    target = file(target, name) if isinstance(target, str | bytes) else target
    alignment = cells("Car=Car Vehicle=Vehicle")
    outcome = atom_owl.merge(file(turtle(source)), target, alignment, **options)._outcome
    if before:
        before()
    notes, syntax = [], SYNTAXES[name.rpartition(".")[2]]
    whole = Content(outcome.own_graph, outcome.prefixes, pytest.fail)
    kept = whole._replace(target=outcome.inputs.target, note=notes.append)
    edited, rewritten = (
        b"".join(c.encode() if isinstance(c, str) else c for c in serialize(content, syntax))
        for content in (kept, whole)
    )
    assert graph(edited, name) == graph(rewritten, name)
    return edited, notes


def graph(text, name):
    return load_ontology(file(text, name), Options()).graph


def diff(text, name, **options):
    """The lines that change, but for the header and the mappings that every merge adds."""
    edited, notes = merged(text, name, **options)
    assert notes == []
    lines = ndiff(text.splitlines(), edited.decode().splitlines())
    return [line for line in lines if line[0] in "+-"]


def test_show():
    for name,text in TEXTS.items():
        print(merged(text,name)[0].decode())
