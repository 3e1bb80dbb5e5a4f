"""Migration of instances by the source mapping (section V)."""
