"""Data that is too long to hold gives the same triples as short data. The limits are made small."""

import pyoxigraph as ox
import pytest

import atom_owl
from atom_owl.loaders import data, document
from atom_owl.migration import subject_buffer
from tests.sketch import BASE, EXAMPLE, EXTENDED

TYPES = [f"i:m{n} a :Mouse, :LaptopsHP ; :box [ :size ({n} 2) ] ." for n in range(300)]
BRANDS = [f'i:m{n} :brand "HP" ; :note "_:{"a" * 32} ." .' for n in range(0, 300, 3)]
TEXT = "\n".join(["PREFIX : <http://example.org/shop#> PREFIX i: <urn:i:>", *TYPES, *BRANDS, ""])


@pytest.fixture(scope="module")
def mapping(tmp_path_factory):
    result = atom_owl.merge(*EXAMPLE, [BASE, EXTENDED], reasoner="none")
    return result.write(tmp_path_factory.mktemp("out") / "m.ttl").files[1]


def shrink(monkeypatch):
    monkeypatch.setattr(document, "_BLOCK", 1000)
    monkeypatch.setattr(data, "_BATCH", 50)
    monkeypatch.setattr(subject_buffer, "HELD", 4)


def graph(path):
    dataset = ox.Dataset(ox.parse(path=path))
    dataset.canonicalize(ox.CanonicalizationAlgorithm.UNSTABLE)
    return set(dataset)


@pytest.mark.parametrize("ending", [".ttl", ".nt"])
@pytest.mark.parametrize("more", ["", "<urn:a b> a :Mouse .", "i:g { i:x a :Mouse }"])
def test_long_turtle_gives_the_same_graph(tmp_path, monkeypatch, mapping, ending, more):
    (path := tmp_path / "data.ttl").write_text(TEXT + more)
    short, long, again = (tmp_path / f"{name}{ending}" for name in ("short", "long", "again"))
    expected = atom_owl.migrate(path, mapping, short)
    shrink(monkeypatch)
    done = atom_owl.migrate(path, mapping, long)
    assert (done.moves, done.warnings) == (expected.moves, expected.warnings)
    assert graph(long) == graph(short)
    atom_owl.migrate(path, mapping, again)
    assert again.read_bytes() == long.read_bytes()


def test_long_turtle_is_not_read_whole(tmp_path, monkeypatch, mapping):
    (path := tmp_path / "data.ttl").write_text(TEXT)
    shrink(monkeypatch)
    monkeypatch.delattr(data, "whole")
    assert sum(atom_owl.migrate(path, mapping, tmp_path / "out.ttl").moves.values()) == 600


@pytest.mark.parametrize(
    ("ending", "message"),
    [(b"oops oops .\n", "line 402"), (b'i:a i:b "\xe9" .\n', "line 402: byte")],
)
def test_fault_late_in_long_turtle_names_its_line(tmp_path, monkeypatch, mapping, ending, message):
    (path := tmp_path / "data.ttl").write_bytes(TEXT.encode() + ending)
    shrink(monkeypatch)
    with pytest.raises(atom_owl.InputError, match=message):
        atom_owl.migrate(path, mapping, tmp_path / "out.ttl")
    assert list(tmp_path.iterdir()) == [path]
