"""The OBO flat file. A target that was read from one keeps every line that still holds."""

import re
from bisect import bisect
from collections.abc import Iterator, Sequence, Set
from dataclasses import replace

from atom_owl.rdf import names as n
from atom_owl.rdf.graph import Graph, has, objects
from atom_owl.rdf.obo import Layout, syntax, tags
from atom_owl.rdf.obo import names as o
from atom_owl.rdf.obo.axioms import NO_NOTES, Axiom, as_triples, entity_of, standalone_axioms
from atom_owl.rdf.obo.ids import Ids
from atom_owl.rdf.obo.meaning import Meaning, merged_into
from atom_owl.rdf.obo.syntax import Stanza
from atom_owl.rdf.terms import STANDALONE, Term, Triple, is_iri, literal, text_of
from atom_owl.serializers.ontologies import Content

