"""The least that any merge must do: parse both files and write their triples, with pyoxigraph."""

import sys

from pyoxigraph import RdfFormat, parse, serialize

source, target, output = sys.argv[1:]
triples = [quad for path in (source, target) for quad in parse(path=path, format=RdfFormat.RDF_XML)]
with open(output, "wb") as file:  # Given a path, pyoxigraph would also wait for the disk.
    serialize(triples, file, RdfFormat.RDF_XML)
