"""Where cells come from besides the alignments, and which two ontologies each one joins."""
