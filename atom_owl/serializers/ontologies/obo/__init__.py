"""OBO, as a flat file and as OBO Graphs JSON."""
