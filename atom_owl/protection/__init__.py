"""Keep what a source adds from changing the meaning of the target's own terms.

That is the conservativity principle. The correspondences stay, and only the statements that do
harm are held back: edges while the concepts are placed (`refinements`), and all others as they
are carried over (`screening`).
"""
