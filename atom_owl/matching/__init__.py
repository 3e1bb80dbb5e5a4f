"""Propose correspondences between two ontologies, from their names and their structure."""
