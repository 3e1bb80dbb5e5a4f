"""The library prints nothing. It logs to `atom_owl`, for a caller who listens."""

import logging

logger = logging.getLogger("atom_owl")
logger.addHandler(logging.NullHandler())
