"""The public functions that work on a merge once it is done: check it, read it, review it."""
