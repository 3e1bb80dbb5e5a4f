"""A merged hierarchy as a catalog, laid out as the target's file was."""
