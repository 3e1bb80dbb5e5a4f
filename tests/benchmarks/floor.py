"""The least that any merge must do: parse both files and write their triples, with pyoxigraph."""

import sys

from pyoxigraph import RdfFormat, parse, serialize

source, target, output = sys.argv[1:]
triples = [quad for path in (source, target) for quad in parse(path=path, format=RdfFormat.RDF_XML)]
serialize(triples, output, RdfFormat.RDF_XML)
