"""What changed from one merge to another, and how `diff` prints it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from atom_owl.model.changes import ChangedId, Fusion, Moved, Named, Placed, Renamed, StaleDecision
from atom_owl.model.correspondence import (
    Correspondence,
)
from atom_owl.model.text import printable


@dataclass(frozen=True)
class Diff:
    """What changed from one merge to another. It prints as `atom-owl diff` does."""

    added: list[Placed]
    removed: list[Placed]
    moved: list[Moved]
    renamed: list[Renamed]
    fusions: list[Fusion]
    decisions: list[StaleDecision]
    mapping: list[Correspondence] = field(repr=False)
    """From each concept of the old result to the new, as `migrate` takes it."""
    files: list[Path] = field(default_factory=list)
    """Those that were written."""
    ids: list[ChangedId] = field(default_factory=list)
    """Of a catalog's categories, and of the entities that `--mint` gave an id."""
    warnings: list[str] = field(default_factory=list)

    def __str__(self) -> str:
        sections: Mapping[str, list[str]] = {
            "Added": list(map(_placed, self.added)),
            "Removed": list(map(_placed, self.removed)),
            "Moved": list(map(_moved, self.moved)),
            "Renamed": [f"{c.old_label} is now {c.concept.path}" for c in self.renamed],
            "Ids that changed": list(map(_changed_id, self.ids)),
            "Fusions that changed": list(map(_fusion, self.fusions)),
            "Decisions that no longer apply": list(map(_stale, self.decisions)),
        }
        blocks = [
            "\n  ".join([f"{title} ({len(lines):,})", *map(printable, lines)])
            for title, lines in sections.items()
            if lines
        ]
        if self.ids:
            blocks.append(
                "To keep the ids of what a merge adds, merge again with --previous and the "
                "earlier report."
            )
        return "\n\n".join(blocks) or "No concept, fusion or decision has changed."


def compared_reports(mapping: Path) -> tuple[Path, Path]:
    """The copies of the old and the new report that go with a mapping between catalogs.

    A table of products names a category by id, name or path, and a mapping holds none of these.
    """
    old, new = (mapping.with_name(f"{mapping.name}.{which}.json") for which in ("old", "new"))
    return old, new


def _listed(parents: list[Named]) -> str:
    return "; ".join(parent.path for parent in parents) or "the top level"


def _placed(change: Placed) -> str:
    place = f"{'under' if change.parents else 'at'} {_listed(change.parents)}"
    return f"{change.concept.label}, {place}" + f": {change.reason}" * bool(change.reason)


def _moved(change: Moved) -> str:
    before, after = _listed(change.old_parents), _listed(change.new_parents)
    return f"{change.concept.label}, from {before} to {after}"


def _changed_id(change: ChangedId) -> str:
    id_ = f"{change.old} is now {change.new}" if change.old else f"added as {change.new}"
    holder = change.former_holder
    return f"{change.concept.path}: {id_}" + (f", which was {holder.path}" if holder else "")


def _fusion(change: Fusion) -> str:
    concept, old, new = change.concept.path, change.old, change.new
    if old and new:
        return f"{concept} is now fused with {new.path}, not {old.path}"
    if old:
        return f"{concept} is no longer fused with {old.path}"
    return f"{concept} is now fused with {new and new.path}"


def _stale(change: StaleDecision) -> str:
    named = ", ".join(entity.path for entity in change.entities if entity.path)
    return f"[[{change.action}]] {named}: {change.reason}"
