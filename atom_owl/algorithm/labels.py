"""The labels that the paper gives to integrated concepts and attributes (sections III-A and IV)."""

from collections import Counter
from collections.abc import Iterable


def gen_label(labels: Iterable[str]) -> str:
    """Join the labels of fused entities, starring one that recurs.

    >>> gen_label(["Computer", "PC", "PC"])
    'Computer_PC*'
    """
    return "_".join(label + "*" * (times > 1) for label, times in Counter(labels).items())


def others_label(label: str) -> str:
    return f"{label} (others)"


def subset_label(label: str, broader: str) -> str:
    return f"{label} + subset({broader})"
