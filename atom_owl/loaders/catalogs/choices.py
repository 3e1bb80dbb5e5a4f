"""What the user says about a table: `--columns` and `--sheet`."""

import re
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from atom_owl.loaders.catalogs.grid import Grid
from atom_owl.loaders.document import Document
from atom_owl.model.catalog import CatalogLayout, letters
from atom_owl.model.errors import InputError
from atom_owl.model.options import Options
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.terms import loosely

ROLES = ("id", "parent", "name", "levels", "path", "code", "depth", "header")
_SIDE = re.compile(r"(?is)\s*(?:(source|target)\s*:\s*)?(.*)")

_UNSUITED = {
    "id": ("parent", "name", "path", "depth", "level"),
    "code": ("parent", "name", "path", "depth", "level"),
    "parent": ("id", "name", "path", "depth", "level"),
    "depth": ("id", "parent", "name", "path", "level"),
    "path": ("id", "parent", "name", "depth", "level"),
    "name": ("id", "parent", "depth", "level"),
    "levels": ("id", "parent", "path"),
}
"""For each role, the kinds of heading that its column would hardly have."""

Given = dict[str, tuple[int, ...]]
"""The columns of each role that the user has named. No column means that none has the role."""


class Choice(NamedTuple):
    value: str
    """As the user wrote it."""
    text: str
    """Without the side."""
    is_binding: bool
    """Whether it names this side. If not, it may be meant for another input."""


class OptionMismatchError(InputError):
    """A choice names a column or a sheet that the file does not have."""


def for_side(values: str | Sequence[str] | None, is_source: bool) -> list[Choice]:
    """The choices that may be for an input, the binding ones first."""
    choices = []
    for value in _listed(values):
        side, text = next(_SIDE.finditer(value)).groups()
        if not side or (side.lower() == "source") == is_source:
            choices.append(Choice(value, text, bool(side)))
    return sorted(choices, key=lambda choice: not choice.is_binding)


def for_only_input(values: str | Sequence[str] | None) -> list[str]:
    """Where there is one file, each choice is binding for it."""
    return [f"target:{next(_SIDE.finditer(value))[2]}" for value in _listed(values)]


def require_followed(options: Options, ontologies: Iterable[Ontology]) -> None:
    """Refuse a choice that fitted no input, as one with a slip of the pen does."""
    layouts = [
        layout
        for ontology in ontologies
        if isinstance(layout := ontology.provenance.layout, CatalogLayout)
    ]
    followed = {value for layout in layouts for value in layout.followed}
    for flag, values in (("--columns", options.columns), ("--sheet", options.sheet)):
        for value in _listed(values):
            if value not in followed:
                causes = [why for layout in layouts for v, why in layout.mismatches if v == value]
                kind = "table" if flag == "--columns" else "workbook"
                cause = "; ".join(dict.fromkeys(causes)) or f"it is for a {kind}"
                raise InputError(f"{flag} {value!r} fits no input: {cause}")


def _listed(values: str | Sequence[str] | None) -> Sequence[str]:
    return [values] if isinstance(values, str) else values or ()


def parse(text: str, roles: Sequence[str] = ROLES) -> dict[str, str]:
    """`id=A,name=Name, short` by role. A comma ends a value only where a role follows."""
    found: dict[str, str] = {}
    for part in re.split(r",\s*(?=[\w ]+=)", text.strip().removesuffix(",")):
        role, equals, value = (piece.strip() for piece in part.partition("="))
        role = "levels" if role.lower() == "level" else role.lower()
        if not equals or role not in roles:
            raise InputError(
                f"--columns {text!r}: each part must be ROLE=COLUMN, as in {roles[0]}=A, and the "
                f"roles are {', '.join(roles)}"
            )
        is_further = role == "levels" and role in found
        found[role] = f"{found[role]}+{value}" if is_further else value
    if not re.fullmatch(r"\d{1,9}|none|", found.get("header", "")):
        raise InputError(f"--columns {text!r}: header must be the number of a row, or none")
    return found


def header_line(named: dict[str, str]) -> int | None:
    return None if "header" not in named else int(named["header"].replace("none", "") or 0)


def resolve(named: dict[str, str], grid: Grid) -> Given:
    def columns(role: str, text: str) -> tuple[int, ...]:
        if text in ("", "none"):
            return ()
        if role == "levels":
            return tuple(require_columns(text, grid.headings, grid.document))
        return (require_column(text, grid.headings, grid.document),)

    return {role: columns(role, text) for role, text in named.items() if role != "header"}


def contradicts(named: dict[str, str], given: Given, grid: Grid) -> bool:
    """Whether columns that are named by their place have headings that suit another role. Such a
    choice is probably meant for the other input."""
    for role, columns in given.items():
        if find_heading(re.split("[+:,]", named[role])[0], grid.headings) is None:
            if any(grid.kinds[at] in _UNSUITED[role] for at in columns):
                return True
    return False


def require_columns(text: str, headings: Sequence[str], document: Document) -> Iterator[int]:
    """Columns joined by `+` or commas, where `B:E` is a range."""
    for part in re.split("[+,]", text):
        first, _, last = part.partition(":")
        start, end = (require_column(name, headings, document) for name in (first, last or first))
        yield from range(start, end + 1)


def require_column(text: str, headings: Sequence[str], document: Document) -> int:
    """A column by its heading, its letter or its number."""
    numbers = range(len(headings))
    for names in (headings, list(map(letters, numbers)), [str(at + 1) for at in numbers]):
        if (at := find_heading(text, names)) is not None:
            return at
    listed = ", ".join(
        f"{letters(at)} {heading!r}" for at, heading in enumerate(headings) if heading
    )
    raise OptionMismatchError(
        f"{document.place()} has no column {text.strip()!r}. "
        f"It has {listed or f'A to {letters(len(headings) - 1)}'}"
    )


def find_heading(text: str, headings: Sequence[str]) -> int | None:
    return next((at for at, name in enumerate(headings) if loosely(name) == loosely(text)), None)
