"""Relative IRIs."""

import re

import pyoxigraph as ox

from atom_owl.rdf.terms import mend_iri

_has_scheme = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:").match


def resolve(reference: str, base: str) -> str:
    """The IRI that a parser makes of a reference. `urljoin` knows only a few schemes."""
    if _has_scheme(reference) or not base:
        return reference
    if not reference or reference[0] == "#":
        return base.partition("#")[0] + reference
    text = f"<{mend_iri(reference)}> a [] ."
    try:
        return str(next(ox.parse(text, ox.RdfFormat.TURTLE, base_iri=base)).subject)[1:-1]
    except (SyntaxError, ValueError):  # Whoever reads the text says what is wrong with it.
        return reference
