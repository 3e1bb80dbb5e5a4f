"""A result in its target's syntax is the target's own text, with the merge's changes."""

import gzip
import io
from difflib import ndiff

import pytest
import rdflib

import atom_owl
from atom_owl.loaders.ontologies import load_ontology
from atom_owl.model.options import Options
from atom_owl.rdf.graph import difference, union
from atom_owl.rdf.prefixes import combine
from atom_owl.serializers.ontologies import Content, serialize
from tests.sketch import PREFIXES, S, T, cells, file, turtle

OWL, RDF, RDFS = map(str, (rdflib.OWL, rdflib.RDF, rdflib.RDFS))
PROLOG = f"@prefix owl: <{OWL}> .\n@prefix rdfs: <{RDFS}> .\n@prefix t: <{T}> .\n"
ROOT = f'<rdf:RDF xmlns:rdf="{RDF}"\n    xmlns:rdfs="{RDFS}"\n    xmlns:owl="{OWL}"'
BY_HAND = f"""{PROLOG}
# Vehicles, the general ones first
t:Vehicle a owl:Class ;
  rdfs:label "vehicle" .

t:Car a owl:Class ; # since 1886.
  rdfs:subClassOf t:Vehicle ;
  rdfs:label "car" . # not "automobile"

# Properties
t:wheels a owl:DatatypeProperty .
"""
PROTEGE = f"""<?xml version="1.0"?>
<!DOCTYPE rdf:RDF [ <!ENTITY t "{T}" > ]>
{ROOT}>

    <!-- {T}Car -->

    <owl:Class rdf:about="&t;Car">
        <rdfs:subClassOf rdf:resource="&t;Vehicle"/>
        <rdfs:label>caré</rdfs:label>
    </owl:Class>

    <!-- {T}Vehicle -->

    <owl:Class rdf:about="&t;Vehicle"/>
</rdf:RDF>
<!-- <owl:Class rdf:about="&t;Car"/> -->
"""
LINES = (
    f"# Vehicles\n<{T}Car> <{RDF}type> <{OWL}Class> .\n"
    f"<{T}Car> <{RDFS}subClassOf> <{T}Vehicle> . # so far\n"
    f"<{T}Vehicle> <{RDF}type> <{OWL}Class> .\n"
)
TEXTS = {"t.ttl": BY_HAND, "t.owl": PROTEGE, "t.nt": LINES}
SYNTAXES = {"ttl": "turtle", "owl": "rdfxml", "nt": "ntriples"}
EDGE = "t:Car rdfs:subClassOf t:Vehicle ."
BETWEEN = """t:Car rdfs:subClassOf s:Motor .
s:Motor a owl:Class ; rdfs:label "\u03bc" ; rdfs:subClassOf t:Vehicle ."""


def graph(text, name="t.ttl"):
    return load_ontology(file(text, name), Options(), is_source=True).graph


def edit(given, name, gone=EDGE, new=BETWEEN, meanwhile=lambda: None, **options):
    """The bytes that a target becomes, and the notes. They must state the changed graph."""
    given = file(given, name) if isinstance(given, str | bytes) else given
    target, notes = load_ontology(given, Options(**options)), []
    gone, new = (graph(PREFIXES + said) if said else {} for said in (gone, new))
    wanted = union(difference(target.graph, gone), new)
    meanwhile()
    content = Content(wanted, combine([{"s": S}]), pytest.fail, target, note=notes.append)
    chunks = serialize(content, SYNTAXES[name.rpartition(".")[2]])
    text = b"".join(chunk.encode() if isinstance(chunk, str) else chunk for chunk in chunks)
    assert graph(text, name) == wanted
    return text, notes


def kept(*arguments, **options):
    text, notes = edit(*arguments, **options)
    assert notes == []
    return text.decode()


def diff(text, *arguments):
    lines = ndiff(text.splitlines(), kept(text, *arguments).splitlines())
    return "".join(line[0] + line[2:] + "\n" for line in lines if line[0] in "+-")


def test_turtle_keeps_its_comments_and_order():
    assert kept(BY_HAND, "t.ttl") == (
        BY_HAND.replace(PROLOG, f"{PROLOG}@prefix s: <{S}> .\n")
        .replace("subClassOf t:Vehicle", "subClassOf s:Motor")
        .replace(
            "\n# Properties",
            '\ns:Motor a owl:Class ;\n  rdfs:subClassOf t:Vehicle ;\n  rdfs:label "\u03bc" .\n'
            "\n# Properties",
        )
    )


def test_rdf_xml_follows_the_entities_and_the_headings():
    end = '"&t;Vehicle"/>\n</rdf:RDF>'
    assert kept(PROTEGE, "t.owl") == (
        PROTEGE.replace('resource="&t;Vehicle"', f'resource="{S}Motor"').replace(
            end,
            f""""&t;Vehicle"/>

    <!-- {S}Motor -->

    <owl:Class rdf:about="{S}Motor">
        <rdfs:subClassOf rdf:resource="&t;Vehicle"/>
        <rdfs:label>\u03bc</rdfs:label>
    </owl:Class>
</rdf:RDF>""",
        )
    )


def test_n_triples_changes_only_the_line_that_changes():
    assert kept(LINES, "t.nt").startswith(LINES.replace(f"<{T}Vehicle> . #", f"<{S}Motor> . #"))


def test_new_statement_changes_no_line():
    assert diff(BY_HAND, "t.ttl", "", 't:Vehicle rdfs:comment "moves" .') == (
        '+  rdfs:comment "moves" ;\n'
    )


def test_text_with_one_line_for_each_statement_gets_whole_lines():
    text = f'{PROLOG}t:A a owl:Class ; t:n 1 . t:B a owl:Class .\nt:p rdfs:label "p" .\n'
    assert diff(text, "t.ttl", "", "t:A t:n 2 ; t:is true .") == "+t:A t:n 2 ; t:is true .\n"


def test_new_block_takes_its_place_in_a_sorted_section():
    text = PROLOG + "".join(f"\nt:{name} a owl:Class.\n" for name in "ABDEF") + "\nt:p a t:P.\n"
    assert kept(text, "t.ttl", "", "t:C a owl:Class .") == text.replace(
        "t:D", "t:C a owl:Class.\n\nt:D"
    )


def test_turtle_is_aligned_as_protege_aligns_it():
    block = "\n\n###  {0}{1}\nt:{1} rdf:type owl:Class ;\n{2}rdfs:label {3} .\n".format
    text = f"@prefix rdf: <{RDF}> .\n{PROLOG}" + "".join(
        block(T, name, " " * (len(name) + 3), '"x"') for name in ("Car", "Vehicle")
    )
    new = "t:Van a owl:Class ; rdfs:subClassOf [ a owl:Class ; owl:complementOf t:Car ] , t:Car ."
    assert kept(text, "t.ttl", "", new).removeprefix(text) == (
        f"\n\n###  {T}Van\nt:Van rdf:type owl:Class ;\n"
        "      rdfs:subClassOf [ rdf:type owl:Class ;\n"
        "                        owl:complementOf t:Car\n"
        "                      ], t:Car .\n"
    )


@pytest.mark.parametrize(
    ("before", "after"),
    [
        ("t:Car rdfs:subClassOf t:A, t:Vehicle , t:B .", "t:Car rdfs:subClassOf t:A, t:B ."),
        ("t:Car rdfs:subClassOf t:A, t:Vehicle.", "t:Car rdfs:subClassOf t:A."),
        ("t:Car rdfs:subClassOf t:Vehicle;a t:A;.", "t:Car a t:A;."),
        ("t:Car a t:A ; # a; b\n rdfs:subClassOf t:Vehicle .", "t:Car a t:A  # a; b\n  ."),
        (f"t:Car<{RDFS}subClassOf><{T}\\u0056ehicle>;a t:A.", "t:Car a t:A."),
        (f"{EDGE}\nt:A t:p '{EDGE}' .\n{EDGE}", f"t:A t:p '{EDGE}' ."),
        (
            f"BASE <{T}x/>\n<../Car> a t:A ; rdfs:subClassOf <../Vehicle> .",
            f"BASE <{T}x/>\n<../Car> a t:A .",
        ),
    ],
)
def test_statement_is_cut_out_of_turtle_however_it_is_spelled(before, after):
    start = f"{PROLOG}t:A a owl:Class .\n"
    assert kept(start + before, "t.ttl", EDGE, "") == start + after


def test_prefix_that_changes_its_meaning_is_followed():
    text = f"{PROLOG}{EDGE}\n@prefix t: <{S}> .\nt:Car a owl:Class .\n"
    new = "t:Car rdfs:seeAlso s:Car . s:Car rdfs:seeAlso t:Car ."
    assert kept(text, "t.ttl", "", new).endswith(f"rdfs:seeAlso <{T}Car> .\n")


def test_nested_description_survives_the_statement_that_held_it():
    text = f"""{ROOT} xml:base="{T}">
  <owl:Class rdf:about="Car">
    <rdfs:subClassOf>
      <owl:Class rdf:about="Vehicle">
        <rdfs:label>a
      b</rdfs:label>
      </owl:Class>
    </rdfs:subClassOf>
    <rdfs:label>car</rdfs:label>
  </owl:Class>
</rdf:RDF>"""
    assert '\n  <owl:Class rdf:about="Vehicle">\n    <rdfs:label>a\n      b<' in kept(text, "t.owl")


def test_statement_in_an_attribute_has_its_block_rewritten_with_its_comments():
    text = PROTEGE.replace('"&t;Car">', '"&t;Car" rdfs:comment="old"><!-- why -->')
    edited = kept(text, "t.owl", 't:Car rdfs:comment "old" .', 't:Car rdfs:comment "new" .')
    assert "<!-- why -->" in edited
    assert edited.endswith(text[text.index(f"\n    <!-- {T}Vehicle") :])


@pytest.mark.parametrize("where", ["<rdf:RDF", '<owl:Class rdf:about="&t;Car"'])
def test_plain_text_does_not_inherit_a_language(where):
    text = PROTEGE.replace(where, f'{where} xml:lang="fr"', 1)
    assert '<rdfs:comment xml:lang="">x<' in kept(text, "t.owl", "", 't:Car rdfs:comment "x" .')


def annotation(parent):
    return (
        "[] a owl:Axiom ; owl:annotatedSource t:Car ; owl:annotatedProperty rdfs:subClassOf ; "
        f'owl:annotatedTarget {parent} ; rdfs:comment "says who" .'
    )


@pytest.mark.parametrize(("name", "format_"), [("t.ttl", "ttl"), ("t.owl", "xml"), ("t.nt", "nt")])
def test_annotation_moves_with_its_statement(name, format_):
    stated = EDGE + annotation("t:Vehicle")
    text = rdflib.Graph().parse(data=PREFIXES + stated).serialize(format=format_)
    assert kept(text, name, stated, BETWEEN + annotation("s:Motor")).count("says who") == 1


@pytest.mark.parametrize("name", TEXTS)
def test_new_blank_node_does_not_take_a_label_of_the_text(name):
    first = kept(TEXTS[name], name, "", "t:Car t:p [ t:q 1 ] .").replace("Car", "Cart")
    kept(first, name, "", "t:Car t:p [ t:q 1 ] .")


SAVINGS = {
    "crlf": lambda text: text.replace("\n", "\r\n").encode(),
    "cr": lambda text: text.replace("\n", "\r").encode(),
    "mixed": lambda text: text.encode() + b"\r\n",
    "mark": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: f"\ufeff{text}".encode("utf-16-be"),
}


@pytest.mark.parametrize("saved", SAVINGS.values(), ids=SAVINGS)
@pytest.mark.parametrize("name", TEXTS)
def test_result_is_saved_as_its_target_was(name, saved):
    assert edit(saved(TEXTS[name]), name) == (saved(kept(TEXTS[name], name)), [])


def test_xml_stays_in_the_encoding_that_it_declares():
    text = PROTEGE.replace('"1.0"', '"1.0" encoding="ISO-8859-1"').encode("latin-1")
    edited, _ = edit(text, "t.owl")
    assert b">car\xe9<" in edited
    assert b">&#956;<" in edited


def test_target_may_be_packed_or_an_open_text_file(tmp_path):
    (tmp_path / "t.ttl.gz").write_bytes(gzip.compress(BY_HAND.encode()))
    assert kept(tmp_path / "t.ttl.gz", "t.ttl") == kept(BY_HAND, "t.ttl")
    assert kept(io.StringIO(BY_HAND), "t.ttl") == kept(BY_HAND, "t.ttl")


UNSAFE = {
    "had to be mended": (f"{BY_HAND}<{T}a b> a owl:Class .", "t.ttl", {}),
    "told apart": (f'{PROLOG}{EDGE[:-1]}; t:p "x"@en.t:A t:p 1 ; t:q 2 .', "t.ttl", {}),
    "named graphs": (f"{BY_HAND}t:g {{ t:A a owl:Class }}", "t.ttl", {}),
    "has named graphs": (f"{LINES}<{T}a> <{T}b> <{T}c> <{T}g> .", "t.nt", {}),
    "need the base": (f"{BY_HAND}<A> a owl:Class .", "t.ttl", {"base": T}),
    "requires UTF-8": (f"{BY_HAND}# \xe9".encode("cp1252"), "t.ttl", {"encoding": "cp1252"}),
    "does not declare": (PROTEGE.encode("cp1252"), "t.owl", {"encoding": "cp1252"}),
    "not at the very start": (f"\n{PROTEGE}", "t.owl", {}),
    "more than plain entities": (PROTEGE.replace("]>", '<!ENTITY e "<a/>">]>'), "t.owl", {}),
    "xml:base": (PROTEGE.replace('Car">', f'Car" xml:base="{S}">', 1), "t.owl", {}),
}


@pytest.mark.parametrize("reason", UNSAFE)
def test_target_that_cannot_be_edited_is_rewritten_with_a_note(reason):
    text, name, options = UNSAFE[reason]
    [note] = edit(text, name, **options)[1]
    assert note.startswith("the target was rewritten whole, because ")
    assert reason in note


def test_target_that_has_changed_since_it_was_read_is_rewritten(tmp_path):
    (path := tmp_path / "t.ttl").write_text(BY_HAND)
    change = lambda: path.write_text(BY_HAND.replace("Car", "Bus"))  # noqa: E731
    assert "has changed" in edit(path, "t.ttl", meanwhile=change)[1][0]


@pytest.mark.parametrize("name", TEXTS)
def test_merging_again_gives_the_same_bytes(tmp_path, name):
    source = turtle("Car<Motor<Vehicle | <urn:x:o> a owl:Ontology . s:Motor s:by [ s:name 'N' ] .")
    texts = [TEXTS[name].encode()]
    for _ in range(2):
        result = atom_owl.merge(
            file(source), file(texts[-1], name), cells("Car=Car Vehicle=Vehicle")
        )
        texts.append(result.write(tmp_path / name).files[0].read_bytes())
    assert texts[0][:60] == texts[1][:60]
    assert texts[0] != texts[1] == texts[2]


def test_direction_that_an_edited_xml_file_cannot_hold_is_reported(tmp_path):
    source = turtle('Bus<Vehicle | :Bus rdfs:label "x"@ar--rtl .')
    result = atom_owl.merge(file(source), file(PROTEGE, "t.owl"), cells("Vehicle=Vehicle"))
    [warning] = result.write(tmp_path / "m.owl").warnings
    assert "direction" in warning
    assert '<rdfs:label xml:lang="ar">x<' in (tmp_path / "m.owl").read_text("utf-8")


@pytest.mark.parametrize(
    ("said", "has_labels"),
    [
        ("[ :path :p ; :or ( [ :min 1 ] [ :min 2 ] ) ], [ :path [ :back :p ] ]", False),
        ("[ :min 1 ], [ :min 1 ]", True),
        ("_:shared . :A :property _:shared . _:shared :min 1", True),
        ("[ :next " * 30 + "1" + " ]" * 30, True),
    ],
)
@pytest.mark.parametrize(
    ("name", "target"), [("t.ttl", BY_HAND), ("t.owl", PROTEGE)], ids=["ttl", "owl"]
)
def test_new_blank_node_that_is_used_once_is_written_in_its_place(
    tmp_path, name, target, said, has_labels
):
    source = turtle(f"A | :Shape a :NodeShape ; :property {said} .")
    result = atom_owl.merge(file(source), file(target, name))
    result.write(tmp_path / name)
    text = (tmp_path / name).read_text()
    assert ("_:" in text or "nodeID" in text) == has_labels
    assert len(rdflib.Graph().parse(tmp_path / name)) == len(result.to_rdflib())
