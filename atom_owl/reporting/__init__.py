"""The report of a merge, and the ways in which a person reads it."""
