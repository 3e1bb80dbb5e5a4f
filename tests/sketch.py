"""Small ontologies that a person can draw.

A sketch such as "B<A C<B D" has B under A, C under B, and D on its own. Any Turtle may follow a
`|`, in which `:` is the ontology's own namespace, `s:` the source's and `t:` the target's.
"""

import io
import os
import re
import signal
import subprocess
import sys
from contextlib import contextmanager
from pathlib import Path

import rdflib

import atom_owl

ROOT = Path(__file__).parent.parent
COMMAND = (sys.executable, "-m", "atom_owl")
PATIENCE = 120
"""The seconds that a test waits for another process."""
DATA = Path(os.environ.get("ATOM_OWL_DATA", ROOT.parent / "shared" / "data")).resolve()
HARDWARE = ROOT / "fixtures" / "hardware"
EXAMPLE = (HARDWARE / "source.ttl", HARDWARE / "target.ttl")
BASE, EXTENDED = HARDWARE / "equivalences.rdf", HARDWARE / "extended.csv"
S, T = "http://s.example/", "http://t.example/"
PREFIXES = f"""
@prefix s: <{S}> . @prefix t: <{T}> .
@prefix owl: <http://www.w3.org/2002/07/owl#> .
@prefix rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> .
@prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
@prefix xsd: <http://www.w3.org/2001/XMLSchema#> .
"""


def turtle(sketch, namespace=S, skos=False):
    drawing, _, more = sketch.partition("|")
    kind, up = ("skos:Concept", "skos:broader") if skos else ("owl:Class", "rdfs:subClassOf")
    lines = [f":{name} a {kind} ." for name in dict.fromkeys(re.findall(r"\w+", drawing))]
    lines += [
        f":{child} {up} :{parent} ." for child, parent in re.findall(r"(\w+)<(?=(\w+))", drawing)
    ]
    return f"{PREFIXES}@prefix : <{namespace}> .\n" + "\n".join([*lines, more])


def file(text, name="test.ttl"):
    stream = io.BytesIO(text if isinstance(text, bytes) else text.encode())
    stream.name = name
    return stream


def cells(text):
    """ "A=B C<D" relates the source's A and C to the target's B and D."""
    return [(S + a, relation, T + b) for a, relation, b in re.findall(r"(\w+)([=<>])(\w+)", text)]


def merge(source, target, alignment="", **options):
    alignment = cells(alignment) if isinstance(alignment, str) else alignment
    return atom_owl.merge(file(turtle(source)), file(turtle(target, T)), alignment, **options)


def name(iri):
    return re.split("[#/]", str(iri))[-1]


def shape(result):
    """The merged hierarchy in the form that `drawn` gives."""
    return {name(c.iri): {name(parent) for parent in c.parents} for c in result.report.concepts}


def drawn(sketch):
    parents = {concept: set() for concept in re.findall(r"\w+", sketch)}
    for child, parent in re.findall(r"(\w+)<(?=(\w+))", sketch):
        parents[child].add(parent)
    return parents


def decisions(result, kind):
    return [(name(d.concept), name(d.other)) for d in result.report.decisions if d.kind == kind]


def holds(graph, pattern):
    """Whether a result, or an rdflib graph, matches a SPARQL pattern."""
    graph = graph if isinstance(graph, rdflib.Graph) else graph.to_rdflib()
    prefixes = re.sub(r"@prefix (\S+ \S+) \.", r"PREFIX \1", PREFIXES)
    return graph.query(f"{prefixes} ASK {{ {pattern} }}").askAnswer


def written(result, folder, name="merged.ttl", **options):
    """The bytes of each file that a result writes."""
    return {path.name: path.read_bytes() for path in result.write(folder / name, **options).files}


@contextmanager
def started(command, **options):
    """A running process, which is killed unless it ends soon after the block."""
    # A background job inherits an ignored SIGINT, and would hand that on to the process.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    with subprocess.Popen(command, encoding="utf-8", **options) as process:
        try:
            yield process
            process.wait(PATIENCE)
        finally:
            process.kill()


def run(*arguments, env=None, **options):
    command = [*COMMAND, *map(str, arguments)]
    options.setdefault("timeout", PATIENCE)
    environment = os.environ | (env or {})
    return subprocess.run(command, capture_output=True, text=True, env=environment, **options)
