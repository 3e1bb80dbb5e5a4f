"""An .xlsx file as ECMA-376 has it: a zip archive of XML parts, which relationships connect.

The parts are handled as text, so that an edit leaves every other byte of them as it was.
"""

import io
import posixpath
import re
import zipfile
from functools import cache
from html import unescape
from typing import NamedTuple
from urllib.parse import unquote

from atom_owl.model.catalog import Position

ATTRIBUTES = r"""(?:\s+[\w:]+\s*=\s*(?:"[^"]*"|'[^']*'))*+\s*"""


@cache
def element(name: str) -> re.Pattern[str]:
    """A pattern for elements that do not nest, under any prefix."""
    return re.compile(
        rf"<(?P<tag>(?:\w+:)?(?:{name}))(?P<attributes>{ATTRIBUTES})"
        r"(?:/>|>(?P<content>(?:[^<]++|<(?!/(?P=tag)>))*+)</(?P=tag)>)"
    )


def attribute(attributes: str, name: str) -> str:
    found = re.search(rf"""\s{name}\s*=\s*(["'])(.*?)\1""", attributes, re.DOTALL)
    return unescape(found[2]) if found else ""


@cache
def column_number(letters: str) -> int:
    """From 0 for A."""
    return sum((ord(c) - 64) * 26**power for power, c in enumerate(reversed(letters))) - 1


def position(address: str) -> Position:
    letters = address.rstrip("0123456789")
    return int(address[len(letters) :]) - 1, column_number(letters)


class Relationship(NamedTuple):
    id: str
    kind: str
    """The end of its type, such as `worksheet` or `comments`."""
    part: str


class Package:
    def __init__(self, data: bytes) -> None:
        self._archive = zipfile.ZipFile(io.BytesIO(data))
        self.names = {name: self._archive.getinfo(name) for name in self._archive.namelist()}
        self._changed: dict[str, str] = {}

    def read(self, part: str) -> str:
        """Empty if there is no such part."""
        if part in self._changed or part not in self.names:
            return self._changed.get(part, "")
        with self._archive.open(part) as member:  # One that is longer than it says fails its check.
            return member.read(self.names[part].file_size + 1).decode(errors="surrogateescape")

    def write(self, part: str, text: str) -> None:
        self.names.setdefault(part, zipfile.ZipInfo(part))
        self._changed[part] = text

    def related(self, part: str) -> list[Relationship]:
        found = []
        for entry in element("Relationship").finditer(self.read(relationships_of(part))):
            id_, type_, target = (attribute(entry[0], key) for key in ("Id", "Type", "Target"))
            path = posixpath.join("/", posixpath.dirname(part), unquote(target))
            found.append(Relationship(id_, type_.rpartition("/")[2], posixpath.normpath(path)[1:]))
        return found

    @property
    def workbook(self) -> str:
        return next((r.part for r in self.related("") if r.kind == "officeDocument"), "")

    def sheets(self) -> dict[str, str]:
        """The part of each sheet, by its name."""
        parts = {relationship.id: relationship.part for relationship in self.related(self.workbook)}
        return {
            attribute(sheet[0], "name"): parts.get(attribute(sheet[0], r"\w+:id"), "")
            for sheet in element("sheet").finditer(self.read(self.workbook))
        }

    def zipped(self, compression: int = zipfile.ZIP_DEFLATED) -> bytes:
        """Each part has the same date, so that the same inputs give the same bytes."""
        with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
            for name in self.names:
                text = self._changed.get(name)
                data = self._archive.read(name) if text is None else _encoded(text)
                archive.writestr(zipfile.ZipInfo(name), data, compression)
        return file.getvalue()


def relationships_of(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


def _encoded(text: str) -> bytes:
    return text.encode(errors="surrogateescape")
