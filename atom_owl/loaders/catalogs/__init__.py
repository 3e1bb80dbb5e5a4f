"""Catalogs: categories kept as a list or a table."""
