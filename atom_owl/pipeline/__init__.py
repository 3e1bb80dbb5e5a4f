"""Runs the algorithm and the carrying over for real inputs: several sources, decisions, repair."""
