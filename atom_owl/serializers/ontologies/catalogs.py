"""A hierarchy as lines of text, a table or a workbook."""

from collections.abc import Iterator

from atom_owl.model.catalog import Saved
from atom_owl.serializers.catalogs.layouts import dialect_for
from atom_owl.serializers.catalogs.table import Table, tabulate
from atom_owl.serializers.ontologies import Content, Warn


def write_paths(content: Content) -> Iterator[bytes]:
    return _text(content, "paths")


def write_tsv(content: Content) -> Iterator[bytes]:
    return _text(content, "tsv")


def write_csv(content: Content) -> Iterator[bytes]:
    return _text(content, "csv")


def write_xlsx(content: Content) -> Iterator[bytes]:
    from atom_owl.serializers.catalogs.workbook import write_workbook

    yield write_workbook(tabulate(content, "xlsx"), content.mapping, content.warn)


def _text(content: Content, format_: str) -> Iterator[bytes]:
    table = tabulate(content, format_)
    yield _as_saved("\n".join(_records(table, format_)) + "\n", table.layout.saved, content.warn)


def _as_saved(text: str, saved: Saved, warn: Warn) -> bytes:
    """With the target's line endings, and in its encoding if that has all the characters."""
    if (used := saved.able_to_hold(text)).encoding != saved.encoding:
        warn(f"{saved.encoding} lacks some of the source's characters, so the file is in UTF-8")
    return text.replace("\n", saved.newline).encode(used.encoding)


def _records(table: Table, format_: str) -> Iterator[str]:
    layout = table.layout
    dialect = dialect_for(layout, format_)
    for record, cells, *_ in table.rows:
        if cells is None and record is not None:
            if dialect == layout.dialect:
                yield layout.records[record]
                continue
            cells = next(layout.dialect.split([layout.records[record]]), [])
        yield dialect.join(cells or [])
