"""Find unsatisfiable classes and the axioms that cause them, for the repair and for `check`."""
