"""Cells with their confidences and reasons, in each format that holds them."""

import csv
from pathlib import Path

import pytest

import atom_owl
from atom_owl.loaders.alignments import load_alignment
from atom_owl.model.correspondence import Cell
from atom_owl.model.filter import Comparison
from atom_owl.serializers.mappings import alignment_writer
from atom_owl.serializers.mappings.sheet import Sheet
from tests.sketch import S, T, file, merge

OBO = "http://purl.obolibrary.org/obo/"
CELLS = [
    Cell(S + "A", "=", T + "a&b(c)", 0.875, reason='both are "a, <b> & c"', is_proposed=True),
    Cell(OBO + "MA_0000001", "<", "urn:x:y", 0.5, reason="=1+1"),
    Cell(S + "caf\u00e9", ">", T + "path/"),
    Cell(S + "D", "closeMatch", "http://t.example/#"),
]
DENIED = [Cell(S + "E", "=", T + "E", reason="no")]


def written(name, cells=CELLS):
    labels = (lambda _: '=HYPERLINK("x")', lambda _: "# a\tb\nc")
    sheet = Sheet(cells, S, T, lambda _: "concept", {"s": S}, *labels, denied=DENIED)
    return "".join(alignment_writer(Path(name))(sheet))


@pytest.mark.parametrize("name", ["a.rdf", "a.sssom.tsv", "a.tsv", "a.CSV"])
def test_cells_read_back_with_confidence_and_reason(name):
    back = load_alignment(file(written(name))).cells
    assert [(*cell[:4], cell.reason) for cell in back] == [(*c[:4], c.reason) for c in CELLS]


@pytest.mark.parametrize("name", ["a.sssom.tsv", "a.tsv"])
def test_spreadsheet_sees_no_formula(name):
    values = [
        value for row in csv.reader(written(name).splitlines(True), "excel-tab") for value in row
    ]
    assert '\'=HYPERLINK("x")' in values
    assert not [value for value in values if value.startswith(tuple("=+-@"))]


@pytest.mark.parametrize("name", ["a.rdf", "a.csv"])
def test_filter_still_moves_its_instances(name):
    condition = Comparison(S + "v", "=", "7", "number")
    text = written(name, [Cell(S + "X", ">", T + "B", filter=condition)])
    assert merge("X", "B", file(text)).source_mapping[0] == (S + "X", "=", T + "B", 1, condition)


def test_sssom_is_valid_and_keeps_denials(tmp_path):
    from sssom.constants import DEFAULT_VALIDATION_TYPES
    from sssom.parsers import parse_sssom_table
    from sssom.validators import validate

    (path := tmp_path / "a.sssom.tsv").write_text(written(path.name))
    table = parse_sssom_table(path)
    reports = validate(table, DEFAULT_VALIDATION_TYPES, fail_on_error=True)
    assert [finding for report in reports.values() for finding in report.results] == []
    assert dict(zip(table.df.subject_id, table.df.mapping_justification, strict=True)) == {
        "s:A": "semapv:CompositeMatching",
        "MA:0000001": "semapv:UnspecifiedMatching",
        "caf:": "semapv:UnspecifiedMatching",
        "s:D": "semapv:UnspecifiedMatching",
        "s:E": "semapv:ManualMappingCuration",
    }
    assert "urn" not in table.prefix_map
    assert [cell[:3] for cell in load_alignment(path).denied] == [DENIED[0][:3]]


def test_unknown_extension_is_refused_with_the_known_ones():
    with pytest.raises(atom_owl.OutputError, match=r"a\.txt: .*\.rdf, \.sssom\.tsv"):
        written("a.txt")
