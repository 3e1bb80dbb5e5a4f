"""Alignments in every format, as tools and people really write them."""

import pytest
import rdflib

import atom_owl
from atom_owl.loaders.alignments import load_alignment
from atom_owl.model.filter import Comparison
from tests.sketch import PREFIXES, S, T, drawn, file, merge, shape

ALIGN = "http://knowledgeweb.semanticweb.org/heterogeneity/alignment"
EDOAL = "http://ns.inria.org/edoal/1.0/"
SSSOM = f"#curie_map:\n#  s: {S}\n#  t: {T}\n"
COLUMNS = "subject_id\tpredicate_id\tobject_id\n"


def document(cells, namespace=ALIGN + "#", edoal=EDOAL):
    return f"""<?xml version="1.0"?>
    <rdf:RDF xmlns="{namespace}" xmlns:rdf="{rdflib.RDF}" xmlns:e="{edoal}">
    <Alignment><onto1>plain text</onto1>{cells}</Alignment></rdf:RDF>"""


def cell(first, relation, second, more=""):
    sides = [
        f"<entity{n}>{side}</entity{n}>"
        if side[0] == "<"
        else f'<entity{n} rdf:resource="{side}"/>'
        for n, side in ((1, first), (2, second))
    ]
    return f"<map><Cell>{sides[0]}{sides[1]}<relation>{relation}</relation>{more}</Cell></map>"


def named(iri, kind="Class"):
    return f'<e:{kind} rdf:about="{iri}"/>'


def joined(operator, *operands):
    return (
        f'<e:Class><e:{operator} rdf:parseType="Collection">{"".join(operands)}</e:{operator}>'
        "</e:Class>"
    )


def read(text):
    return [tuple(cell[:5]) for cell in load_alignment(file(text, "a")).cells]


SAME = {
    "alignment": document(
        cell(S + "A", "=", T + "A") + cell(S + "X", "&lt;", T + "B") + cell(S + "Y", ">", T + "B")
    ),
    "reversed": document(
        cell(T + "A", "=", S + "A") + cell(T + "B", ">", S + "X") + cell(T + "B", "&lt;", S + "Y")
    ),
    "edoal": document(
        "".join(
            cell(named(S + a), r, named(T + b))
            for a, r, b in ["A=A", ("X", "SubsumedBy", "B"), ("Y", "Subsumes", "B")]
        )
    ),
    "skos": PREFIXES
    + "s:A skos:exactMatch t:A . s:X skos:broadMatch t:B . s:Y skos:narrowMatch t:B .",
    "skos reversed": PREFIXES
    + "t:A skos:exactMatch s:A . t:B skos:narrowMatch s:X ; skos:broadMatch s:Y .",
    "owl": PREFIXES
    + "s:A owl:equivalentClass t:A . s:X rdfs:subClassOf t:B . t:B rdfs:subClassOf s:Y .",
    "sssom": SSSOM
    + COLUMNS
    + "s:A\tskos:exactMatch\tt:A\ns:X\tskos:broadMatch\tt:B\ns:Y\tskos:narrowMatch\tt:B\n",
    "csv of labels": "source,relation,target\nA,=,A\nX,<,B\nY,>,B\n",
    "tsv of iris": (
        f"Source\tRelation\tTarget\ns:A\t=\t{T}A\ns:X\tis-a\tt:B\n<{S}Y>\tinverse is-a\tt:B\n"
    ),
    "untidy sheet": (
        "My alignment;;;\r\n\r\nSOURCE;Relation;Target;Confidence\r\n"
        "A;'=;A;0,9\r\n;;;\r\nX;<;B;\r\nY ;>;B;80%\r\n"
    ),
}


@pytest.mark.parametrize("text", SAME.values(), ids=SAME)
def test_same_correspondences_in_each_format_give_the_same_merge(text):
    assert shape(merge("X<A Y<A", "B<A", file(text, "a"))) == drawn("X<B<A Y_others<A")


def test_alignment_that_rdflib_has_parsed_reads_the_same():
    graph = rdflib.Graph().parse(data=SAME["alignment"].replace(ALIGN + "#", ALIGN), format="xml")
    assert shape(merge("X<A Y<A", "B<A", graph)) == drawn("X<B<A Y_others<A")


def test_table_may_be_any_sheet_of_a_workbook(tmp_path):
    import xlsxwriter

    with xlsxwriter.Workbook(path := tmp_path / "a.xlsx") as book:
        book.add_worksheet("Notes").write_row(0, 0, ["Agreed in May"])
        sheet = book.add_worksheet("Links")
        sheet.write_row(0, 0, ["Source", "Relation", "Target", "Confidence"])
        sheet.write_row(1, 0, ["X", "is-a", "B", 0.5])
    assert shape(merge("X", "B", path)) == drawn("X<B")


def test_files_of_mixed_formats_combine():
    files = [file(PREFIXES + "s:A skos:exactMatch t:A ."), file("source,relation,target\nX,<,B\n")]
    assert shape(merge("X<A", "B<A", files)) == drawn("X<B<A")


@pytest.mark.parametrize(
    "template", [PREFIXES + "s:X skos:{} t:B .", SSSOM + COLUMNS + "s:X\tskos:{}\tt:B\n"]
)
@pytest.mark.parametrize(
    ("match", "expected"), [("broadMatch", "X<B"), ("narrowMatch", "X_others B")]
)
def test_broad_match_points_at_the_broader_concept(template, match, expected):
    assert shape(merge("X", "B", file(template.replace("{}", match)))) == drawn(expected)


@pytest.mark.parametrize(
    ("spelling", "relation"),
    [
        ("<", "<"),
        ("Equivalence", "="),
        ("fr.inrialpes.exmo.align.impl.rel.EquivRelation", "="),
        ("x.rel.SubsumeRelation", ">"),
        ("x.rel.SubsumedRelation", "<"),
    ],
)
def test_relation_is_read_however_a_matcher_spells_it(spelling, relation):
    assert read(document(cell("urn:a", spelling, "urn:b"), ALIGN)) == [
        ("urn:a", relation, "urn:b", 1, None)
    ]


@pytest.mark.parametrize(
    ("measure", "value"),
    [
        ("", 1),
        ("<measure>1.</measure>", 1),
        ('<measure rdf:datatype="xsd:float">0.5</measure>', 0.5),
    ],
)
def test_measure_may_be_missing_or_oddly_typed(measure, value):
    assert read(document(cell("urn:a", "=", "urn:b", measure)))[0][3] == value


def test_raw_ampersand_in_an_iri_is_read():
    assert read(document(cell("urn:R&D", "=", "urn:a&amp;b")))[0][:3] == ("urn:R&D", "=", "urn:a&b")


@pytest.mark.parametrize("namespace", [EDOAL, EDOAL + "#"])
@pytest.mark.parametrize(
    ("value", "expected"),
    [
        ('<e:Literal e:string="HP"/>', ("HP", "text")),
        ("12", ("12", "number")),
        (named("urn:hp", "Instance"), ("urn:hp", "iri")),
    ],
)
def test_edoal_restriction_is_a_filter(namespace, value, expected):
    restriction = f"""<e:AttributeValueRestriction>
        <e:onAttribute>{named("urn:v", "Property")}</e:onAttribute>
        <e:comparator rdf:resource="{namespace}lower-than"/>
        <e:value>{value}</e:value></e:AttributeValueRestriction>"""
    text = document(
        cell(joined("and", named("urn:x"), restriction), "=", named("urn:b")), edoal=namespace
    )
    assert read(text) == [("urn:x", "=", "urn:b", 1, Comparison("urn:v", "<", *expected))]


RESTRICTED = joined(
    "and",
    named(S + "X"),
    f"""<e:AttributeValueRestriction><e:onAttribute>{named(S + "v", "Property")}</e:onAttribute>
    <e:comparator rdf:resource="{EDOAL}equals"/><e:value>7</e:value>
    </e:AttributeValueRestriction>""",
)


@pytest.mark.parametrize(
    ("sides", "moves"),
    [
        ((RESTRICTED, "=", named(T + "B")), True),
        ((RESTRICTED, "&lt;", named(T + "B")), True),
        ((named(T + "B"), "Subsumes", RESTRICTED), True),
        ((RESTRICTED, ">", named(T + "B")), False),
        ((named(T + "B"), "SubsumedBy", RESTRICTED), False),
    ],
)
def test_edoal_filter_moves_instances_only_if_passing_it_is_enough(sides, moves):
    result = merge("X", "B", file(document(cell(*sides))))
    moved = atom_owl.migrate(file(PREFIXES + "s:i a s:X ; s:v 7 ."), result.source_mapping).moves
    assert moved == {(S + "X", T + "B" if moves else S + "X_others"): 1}
    assert any("its filter moves no instance" in w for w in result.report.warnings) != moves


@pytest.mark.parametrize("separator", "|\t")
def test_logmap_text_is_read(separator):
    text = f"# found\n{S}A|{T}A|=|0.93|CLS\n\n{S}p|{T}q|<|1.0|OPROP\n{S}B|{T}B|>\n"
    assert read(text.replace("|", separator)) == [
        (S + "A", "=", T + "A", 0.93, None),
        (S + "p", "<", T + "q", 1, None),
        (S + "B", ">", T + "B", 1, None),
    ]
    with pytest.raises(atom_owl.InputError, match="a, line 6: expected IRI"):
        read(text + f"{S}C|{T}")


def test_edoal_union_gives_an_inverse_is_a_for_each_member():
    text = document(cell(named("urn:x"), "=", joined("or", named("urn:a"), named("urn:b"))))
    assert [cell[:3] for cell in read(text)] == [("urn:x", ">", "urn:a"), ("urn:x", ">", "urn:b")]


def test_edoal_inverse_is_read():
    inverse = f"<e:Relation><e:inverse>{named('urn:q', 'Relation')}</e:inverse></e:Relation>"
    assert read(document(cell(named("urn:p", "Relation"), "=", inverse)))[0][:3] == (
        "urn:p",
        "inverseOf",
        "urn:q",
    )


@pytest.mark.parametrize(("relation", "operator"), [("&lt;", "or"), ("=", "and")])
def test_edoal_cell_without_a_meaning_for_a_merge_is_skipped(relation, operator):
    text = document(
        cell(named("urn:x"), relation, joined(operator, named("urn:a"), named("urn:b")))
    )
    alignment = load_alignment(file(text))
    assert (len(alignment.cells), len(alignment.skipped)) == (0, 1)


def test_sssom_takes_padded_header_lines_or_a_file_beside_it(tmp_path):
    rows = COLUMNS + "s:A\tskos:exactMatch\tt:A\n"
    assert read(SSSOM.replace("\n", "\t\t\n") + rows) == [(S + "A", "=", T + "A", 1, None)]
    (tmp_path / "a.sssom.tsv").write_text(rows)
    (tmp_path / "a.sssom.yml").write_text(SSSOM.replace("#", ""))
    assert load_alignment(tmp_path / "a.sssom.tsv").cells[0].source == S + "A"


def test_other_relations_are_counted_and_fuse_nothing():
    rows = (
        "s:A\tskos:closeMatch\tt:A\t\ns:A\tskos:relatedMatch\tt:B\t\n"
        "s:A\tskos:exactMatch\tt:B\tNot\ns:A\tskos:exactMatch\tsssom:NoTermFound\t\n"
    )
    text = SSSOM + COLUMNS.replace("\n", "\tpredicate_modifier\n") + rows
    counts = merge("A", "A B", file(text)).report.counts
    assert (counts.fused, counts.cells_skipped) == (0, 4)
    assert merge("A", "A B", file(text), close_match=True).report.counts.fused == 1


def test_min_confidence_skips_weaker_cells():
    result = merge("A B", "A B", [("A", "=", "A", 0.8), ("B", "=", "B", 0.79)], min_confidence=0.8)
    assert (result.report.counts.fused, result.report.counts.cells_skipped) == (1, 1)


def test_cells_for_other_ontologies_are_counted_with_one_warning():
    result = merge(
        "A",
        "A",
        file(document(cell(S + "A", "=", T + "A") + cell("urn:a", "=", "urn:b") * 2), "a.rdf"),
    )
    assert result.report.counts.cells_skipped == 2
    assert result.report.warnings == [
        "a.rdf: 2 of its 3 correspondences do not fit these ontologies. "
        "The first is a.rdf, correspondence 2, where no input has <urn:a>"
    ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            document(cell("http://s.example#A", "=", T + "A")),
            f"a: none of its 1 correspondences fits.*<http://s.example#A>.*the source has <{S}A>",
        ),
        (
            "source,relation,target,filter\nA,>,A,v = \n",
            "a, row 2: bad filter 'v =': expected a value",
        ),
        ("source,relation,target,filter\nA,>,A,__import__('os')\n", "a, row 2: bad filter"),
        (
            "source,relation,target,filter\nA,>,A,nothing = 1\n",
            "row 2: the source has no attribute 'nothing'",
        ),
        (
            "source,relation,target\nA,=,A\nzz:A,=,A\n",
            "row 3: no input declares the prefix of 'zz:A'",
        ),
        (
            "source,relation,target\nTwin,=,A\n",
            f"row 2: 'Twin' is ambiguous. Use one of <{S}A>, <{S}B>",
        ),
        ("source,relation,target\nA,likes,A\n", "row 2: unknown relation 'likes'"),
        ("source,relation,target,confidence\nA,=,A,high\n", "row 2: the confidence 'high'"),
        (
            COLUMNS + "zz:A\tskos:exactMatch\tzz:A\n",
            "a, line 2: the prefix of 'zz:A' is not in the curie_map",
        ),
        (document(cell(S + "A", "=", T + "A"))[:-30], "line 3: the file is cut off"),
        (PREFIXES + "s:A a owl:Class .", "If it is an ontology"),
        (PREFIXES + "s:B rdfs:subClassOf s:A .", "if this is an ontology, it is no alignment"),
    ],
)
def test_bad_alignment_is_refused_with_the_place_and_the_cause(text, message):
    with pytest.raises(atom_owl.InputError, match=message):
        merge('A B | :A rdfs:label "Twin" . :B rdfs:label "Twin" .', "A", file(text, "a"))


def test_alignment_with_no_cells_is_a_warning():
    result = merge("A | t:A a owl:Class .", "A", file("source,relation,target\n", "a.csv"))
    assert result.report.warnings == ["a.csv: it gives no correspondence"]


def test_cell_in_a_comment_is_not_read():
    measure = "<measure>0.5</measure>"
    text = document(cell(S + "A", "&lt;", T + "A", measure) + cell(S + "B", "Subsumes", T + "B"))
    assert read(text) == [(S + "A", "<", T + "A", 0.5, None), (S + "B", ">", T + "B", 1, None)]
    commented = text.replace("<Alignment>", f"<Alignment><!-- {cell('urn:a', '=', 'urn:b')} -->")
    assert load_alignment(file(text)) == load_alignment(file(commented))
