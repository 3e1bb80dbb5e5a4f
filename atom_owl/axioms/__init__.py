"""From the merged taxonomy back to an ontology: each source axiom is carried over or omitted."""
