"""A pandas DataFrame, or sssom-py's mapping set, as an alignment."""

import subprocess
import sys

import pandas as pd
import pytest

import atom_owl
from tests.sketch import EXAMPLE, EXTENDED, S, T, drawn, merge, shape, written

SSSOM = ["subject_id", "predicate_id", "object_id", "predicate_modifier", "confidence"]


def test_a_table_read_by_pandas_merges_as_its_file_does(tmp_path):
    results = (atom_owl.merge(*EXAMPLE, given) for given in (EXTENDED, pd.read_csv(EXTENDED)))
    from_file, from_frame = (written(result, tmp_path)["merged.ttl"] for result in results)
    assert from_frame == from_file


@pytest.mark.parametrize(
    "change",
    [
        lambda frame: frame,
        lambda frame: frame.convert_dtypes(),
        lambda frame: frame.set_index("SrcEntity"),
        lambda frame: frame.reindex([7, 1, 0]),
        lambda frame: [frame[:1], frame[1:]],
    ],
)
def test_a_matchers_frame_needs_no_relation_and_may_have_gaps(change):
    columns = {"SrcEntity": [S + "A", "C"], "TgtEntity": [T + "B", "D"], "Score": [None, 0.4]}
    result = merge("X<A Y<C", "B D", change(pd.DataFrame(columns)), min_confidence=0.5)
    assert shape(result) == drawn("X<B Y<C D")


def test_ids_that_pandas_made_floats_still_name_their_concepts():
    frame = pd.DataFrame({"source": [1, None], "target": [2, None]})
    assert shape(merge("X<1", "2", frame)) == drawn("X<2")


def test_sssom_columns_use_the_inputs_prefixes_and_may_deny():
    rows = [
        ["s:A", "skos:exactMatch", "t:B", None, 0.9],
        ["s:C", "skos:exactMatch", "t:D", "Not", None],
    ]
    result = merge("X<A Y<C", "B D", [pd.DataFrame(rows, columns=SSSOM), (S + "C", T + "D")])
    assert shape(result) == drawn("X<B Y<C D")


@pytest.mark.filterwarnings("ignore")
def test_a_mapping_set_brings_its_own_prefixes():
    from curies import Converter
    from sssom.util import MappingSetDataFrame

    frame = pd.DataFrame([["t:A", "skos:broadMatch", "s:B"]], columns=SSSOM[:3])
    mappings = MappingSetDataFrame(frame, Converter.from_prefix_map({"t": S, "s": T}))
    assert shape(merge("A", "B", mappings)) == drawn("A<B")


@pytest.mark.parametrize(
    ("columns", "message"),
    [
        ({"left": ["A"], "right": ["B"]}, "the DataFrame: it needs the columns .* has left, right"),
        ({"source": ["A", "A"], "target": ["B", None]}, "DataFrame, row 2: the target is missing"),
    ],
)
def test_a_bad_frame_gets_an_error_that_names_the_place(columns, message):
    with pytest.raises(atom_owl.InputError, match=message):
        merge("A", "B", pd.DataFrame(columns))


def test_neither_library_is_imported():
    code = "import atom_owl.loaders.alignments, sys; print({'pandas', 'sssom'} & {*sys.modules})"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"
