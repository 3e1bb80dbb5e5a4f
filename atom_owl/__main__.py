"""`python -m atom_owl`."""

from atom_owl.cli import main

main()
