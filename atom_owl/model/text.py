"""Text for messages."""

import re

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")


def printable(text: str) -> str:
    """The text with its control characters spelled out, so that a label cannot act as a command."""
    return _CONTROL.sub(lambda found: repr(found[0])[1:-1], text)


def counted(number: int, noun: str) -> str:
    """
    >>> counted(1, "class"), counted(2, "class"), counted(1200, "property")
    ('1 class', '2 classes', '1,200 properties')
    """
    plural = re.sub("y$", "ie", re.sub("s$", "se", noun)) + "s"
    return f"{number:,} {noun if number == 1 else plural}"
