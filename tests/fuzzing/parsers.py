"""The parsers that we wrote ourselves, each with seeds. Any outcome but an AtomError is a fault."""

from contextlib import suppress

import atom_owl
from atom_owl.loaders.alignments import load_alignment
from atom_owl.loaders.ontologies import load_ontology
from atom_owl.model.options import Options
from atom_owl.pipeline.alignment.assignment import assign_cells
from atom_owl.pipeline.inputs import load
from tests.sketch import BASE, EXAMPLE, EXTENDED, HARDWARE, file

_INPUTS = load(*EXAMPLE, None, Options())


def _use(given):
    with suppress(atom_owl.AtomError):
        resolved = _INPUTS.names.resolve(load_alignment(given))
        [cells] = assign_cells([resolved], _INPUTS.sources, _INPUTS.target, Options()).cells
        atom_owl.migration_sparql([cell[:5] for cell in cells if cell.filter])


def alignment(data):
    _use(file(data, "a"))


def filter_(data):
    _use([("Mouse", ">", "Mouse HP", 1, data.decode(errors="replace"))])


def table(data):
    with suppress(atom_owl.AtomError):
        load_ontology(file(data, "catalog.csv"), Options())


def paths(data):
    with suppress(atom_owl.AtomError):
        load_ontology(file(data, "catalog.txt"), Options())


PARSERS = {"alignment": alignment, "filter": filter_, "table": table, "paths": paths}


def seeds(parser, folder):
    if parser == "alignment":
        result = atom_owl.merge(*EXAMPLE, [BASE, EXTENDED])
        formats = ("edoal", "skos", "sssom")
        written = [result.write(folder / "m.ttl", mapping_format=name).files[1] for name in formats]
        return [path.read_bytes() for path in (*written, BASE, HARDWARE / "extended.csv")]
    return {
        "filter": [b"brand = 'HP' and not (cpu < 2.5 or brand != shop:x)", b"brand >= 2020-01-01"],
        "table": [b'Title;;\nID;Parent;Name\n1;;Top\n2;1;"a;b"\n', b"id\tparent\tname\n1\t1\tx\n"],
        "paths": [b"# v1\n1 - A\n2 - A > B\n", b"A > B > C\nD\n", b"1\tA\n2\tA > B\n"],
    }[parser]
