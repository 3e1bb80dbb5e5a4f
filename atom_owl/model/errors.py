"""The errors that atom-owl raises. Each message names the file, the place and the cause."""


class AtomError(Exception):
    """Base of every error that atom-owl raises on purpose."""


class InputError(AtomError):
    """An input or an option cannot be used."""


class OutputError(AtomError):
    """A result cannot be written where or how it was asked for."""


class ReasonerError(AtomError):
    """The reasoner could not start, refused the ontology, or ran out of time."""
