"""Find the catalog in a file: its sheet, its separator, and the options that are meant for it."""

import re
from contextlib import suppress

from atom_owl.loaders.catalogs import choices, one_column, outline
from atom_owl.loaders.catalogs.choices import Choice, OptionMismatchError
from atom_owl.loaders.catalogs.grid import Grid
from atom_owl.loaders.catalogs.headings import BASIC, is_only_a_heading
from atom_owl.loaders.catalogs.shapes import NoShapeError
from atom_owl.loaders.catalogs.tables import ParsedTable, read_table
from atom_owl.loaders.document import Document
from atom_owl.loaders.table import Header, dialect_of, find_dialect, find_header
from atom_owl.model.catalog import MAPPING_HEADINGS, Dialect
from atom_owl.model.errors import InputError
from atom_owl.rdf.terms import loosely

TABLE_SUFFIXES = {".csv": ",", ".tsv": "\t", ".tab": "\t"}
_LIST_SUFFIXES = (".txt", ".text", ".md")


def is_list(document: Document) -> bool:
    lines = _first_lines(document)
    if any(line.lstrip().startswith(("<", "@prefix")) for line in lines[:5]):
        return False
    if document.suffix in _LIST_SUFFIXES or _has_paths(document):
        return True
    indented = [line for line in lines if line.startswith((" ", "\t", "- ", "* "))]
    return not document.suffix and 3 * len(indented) >= len(lines) > 0


def _first_lines(document: Document) -> list[str]:
    lines = document.head.decode(errors="ignore").split("\n")
    return [line for line in lines if line.strip() and not line.lstrip().startswith("#")]


def _has_paths(document: Document) -> bool:
    lines = _first_lines(document)
    return 2 * sum(">" in line for line in lines) >= len(lines) > 0


class CatalogReader:
    """Reads one file, and notes which of the user's choices were for it."""

    def __init__(self, columns: list[Choice], sheets: list[Choice], format_: str | None) -> None:
        self._columns, self._sheets, self._format = columns, sheets, format_
        self.followed: list[str] = []
        self.mismatches: list[tuple[str, str]] = []
        self.is_basic = False
        self.choice: str | None = None

    def read(self, document: Document) -> ParsedTable:
        if not document.sheets:
            return self._read(document)
        for choice in self._sheets:
            named = [s for s in document.sheets if loosely(s.sheet or "") == loosely(choice.text)]
            if named:
                self.followed.append(choice.value)
                return self._read(named[0])
            self._note(
                choice,
                f"{document.name} has no sheet {choice.text!r} with cells in it. "
                f"It has {_names(document.sheets)}",
            )
        return self._only_catalog(document)

    def _note(self, choice: Choice, cause: str) -> None:
        if choice.is_binding:
            raise InputError(cause)
        self.mismatches.append((choice.value, cause))

    def _only_catalog(self, workbook: Document) -> ParsedTable:
        """The one sheet that holds a catalog. Notes may look like a list, so tables go first."""
        hidden = {sheet.name for sheet in workbook.saved.workbook if sheet.is_hidden}
        mapping = "\t".join(MAPPING_HEADINGS).encode()
        sheets = [s for s in workbook.sheets if not s.data.startswith(mapping)] or workbook.sheets
        outcomes: list[tuple[int, Document, ParsedTable | InputError]] = []
        for sheet in [sheet for sheet in sheets if sheet.sheet not in hidden] or sheets:
            try:
                found = self._read(sheet)
                is_weak = len(found.grid.filled_columns()) == 1 and found.reading.shape != "paths"
                outcomes.append((1 if found.reading.shape == "list" else 3 - is_weak, sheet, found))
            except InputError as error:
                is_table = b"\t" in sheet.head and not isinstance(error, NoShapeError)
                outcomes.append((3 if is_table else 1, sheet, error))
        highest = max(rank for rank, _, _ in outcomes)
        best = [(sheet, outcome) for rank, sheet, outcome in outcomes if rank == highest]
        if len(best) > 1:
            several = (
                "several sheets could be the catalog" if highest > 1 else "no sheet has a hierarchy"
            )
            raise InputError(
                "".join(f"{cause}. " for _, cause in self.mismatches[:1])
                + f"{workbook.name}: {several}: {_names([sheet for sheet, _ in best])}. Choose "
                "one with --sheet NAME, or for one side with --sheet source:NAME or target:NAME"
            )
        if isinstance(outcome := best[0][1], InputError):
            raise outcome
        return outcome

    def _read(self, document: Document) -> ParsedTable:
        basic = None if self._format == "paths" else find_header(document, BASIC)
        dialect = dialect_of(document, basic.separator) if basic else self._dialect(document)
        self.is_basic = document.sheet is None and bool(basic)
        failure = None
        for choice in self._columns if dialect.separator else ():
            try:
                found = self._as_chosen(document, dialect, basic, choice)
            except InputError as error:
                self._note(choice, str(error))
                failure = failure or error
            else:
                self.followed.append(choice.value)
                self.choice = choice.text
                return found
        try:
            return self._by_content(document, dialect, basic)
        except InputError as error:
            raise failure or error from None

    def _as_chosen(
        self, document: Document, dialect: Dialect, basic: Header | None, choice: Choice
    ) -> ParsedTable:
        named = choices.parse(choice.text)
        line = choices.header_line(named)
        grid = Grid(document, dialect, basic.line if basic and line is None else line)
        given = choices.resolve(named, grid)
        if not choice.is_binding and choices.contradicts(named, given, grid):
            if self._reads_by_content(document, dialect, basic):
                raise OptionMismatchError(
                    f"{document.place()} has headings that contradict it. If it is meant for "
                    "this file, start it with source: or target:"
                )
        return read_table(grid, given)

    def _reads_by_content(self, document: Document, dialect: Dialect, basic: Header | None) -> bool:
        with suppress(InputError):
            return bool(self._by_content(document, dialect, basic))
        return False

    def _by_content(
        self, document: Document, dialect: Dialect, basic: Header | None
    ) -> ParsedTable:
        if basic:
            grid = Grid(document, dialect, basic.line)
            return read_table(grid, {role: (at,) for role, at in basic.columns.items()})
        is_text = document.sheet is None and document.suffix not in TABLE_SUFFIXES
        if dialect.separator and not (is_text and self._format is None and is_list(document)):
            found = read_table(Grid(document, dialect), {})
            self.is_basic = document.sheet is None and _is_plain_list(found)
            return found
        if dialect.separator:
            with suppress(NoShapeError):
                found = read_table(Grid(document, dialect), {})
                if found.grid.header is not None or not _reads_as_lines(found):
                    return found
        self.is_basic = True
        return read_table(Grid(document, Dialect()), {})

    def _dialect(self, document: Document) -> Dialect:
        if self._format == "paths" and document.sheet is None:
            return Dialect()
        dialect, lines = find_dialect(document), _first_lines(document)
        if dialect.separator not in ("", "\t") and one_column.is_path_list(lines):
            if not any(map(is_only_a_heading, lines[0].split(dialect.separator)[1:])):
                dialect = Dialect()
        if dialect.separator or document.suffix not in TABLE_SUFFIXES:
            return dialect
        # One column of a table has a header and quotes, but a comma in it may be part of a name.
        has_bare_comma = re.search(rb'(?m)^(?!").*,', document.data)
        return Dialect("\t" if has_bare_comma else TABLE_SUFFIXES[document.suffix])


def _is_plain_list(found: ParsedTable) -> bool:
    """Paths with `>` in a table's file, with no header and at most an id before a tab."""
    grid, reading = found.grid, found.reading
    has_paths = reading.shape == "paths" and reading.style.path[1].strip() == ">"
    return has_paths and (grid.width == 1 or (grid.header is None and _reads_as_lines(found)))


def _reads_as_lines(found: ParsedTable) -> bool:
    """Whether the separators in a text are only indents, or tabs after ids, or part of names."""
    grid = found.grid
    if grid.dialect.separator != "\t":
        return _has_paths(grid.document) and found.columns.id is None
    is_indented = not any("\t" in name for name in outline.split_indents(grid.records)[1])
    return is_indented or (found.reading.shape == "paths" and grid.width == 2)


def _names(sheets: list[Document] | tuple[Document, ...]) -> str:
    return ", ".join(repr(sheet.sheet) for sheet in sheets)
