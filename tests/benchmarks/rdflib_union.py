"""A plain union with rdflib."""

import sys

from rdflib import Graph

source, target, output = sys.argv[1:]
Graph().parse(source, format="xml").parse(target, format="xml").serialize(output, format="xml")
