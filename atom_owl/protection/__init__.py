"""Keep what a source adds from changing the meaning of the target's own terms."""
