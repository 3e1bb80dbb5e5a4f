"""Text for a terminal."""

import re

_CONTROL = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")


def printable(text: str) -> str:
    """The text with its control characters spelled out, so that a label cannot act as a command."""
    return _CONTROL.sub(lambda found: repr(found[0])[1:-1], text)
