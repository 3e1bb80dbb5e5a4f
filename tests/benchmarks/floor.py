"""The least that any merge or migration must do: parse the files and write their triples.

python floor.py INPUT... OUTPUT
"""

import sys

from pyoxigraph import RdfFormat, parse, serialize

*inputs, output = sys.argv[1:]
syntax = RdfFormat.N_TRIPLES if output.endswith(".nt") else RdfFormat.RDF_XML
if len(inputs) == 1:  # A migration can stream. A merge must hold both inputs.
    triples = parse(path=inputs[0], format=syntax)
else:
    triples = [quad for path in inputs for quad in parse(path=path, format=syntax)]
with open(output, "wb") as file:  # Given a path, pyoxigraph would also wait for the disk.
    serialize(triples, file, syntax)
