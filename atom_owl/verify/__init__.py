"""Judges a merged ontology by its triples and mappings. It shares no logic with `algorithm`."""
