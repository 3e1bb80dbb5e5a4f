"""Seeded pairs of ontologies in RDF/XML, with their alignments."""

import random
import re
from pathlib import Path
from string import ascii_letters, ascii_lowercase

_RDF = """<?xml version="1.0"?>
<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#"
  xmlns:rdfs="http://www.w3.org/2000/01/rdf-schema#" xmlns:owl="http://www.w3.org/2002/07/owl#"
  xmlns="http://knowledgeweb.semanticweb.org/heterogeneity/alignment#">
"""
SOURCE, TARGET = "http://source.example/catalog#", "http://target.example/catalog#"


def catalogs(folder: Path, source_size: int, target_size: int, shared: int):
    """Two versions of a catalog: most categories match, 2% moved, and both have new ones."""
    rng = random.Random(1)
    common = {
        n: [rng.randrange(max(0, n // 8 - 20), n // 8 + 1)] if n > 30 else [] for n in range(shared)
    }
    target = common | {n: [rng.randrange(n)] for n in range(shared, target_size)}
    source = {
        n: [rng.randrange(n)] if above and rng.random() < 0.02 else above
        for n, above in common.items()
    }
    for n in range(shared, source_size):
        # A new branch grows from a new category, and some take over a category that was there.
        parent = (
            rng.randrange(shared, n) if n > shared and rng.random() < 0.7 else rng.randrange(shared)
        )
        source[n] = [parent]
        if rng.random() < 0.1 and (child := rng.randrange(shared // 2, shared)):
            source[n], source[child] = common[child] or [0], [n]
    return _write(folder, source, target, [(n, n) for n in range(shared)])


def tangle(folder: Path, size: int):
    """Up to four parents a concept. The source sees 5% of the concepts in another's place."""
    rng = random.Random(2)

    def graph():
        return {
            n: sorted({rng.randrange(n // 4, n // 2 + 1) for _ in range(rng.randint(1, 4))})
            if n > 3
            else []
            for n in range(size)
        }

    target, other = graph(), graph()
    source = {n: target[n] if rng.random() < 0.7 else other[n] for n in range(size)}
    equals = list(range(size))
    for n in rng.sample(range(4, size), size // 20):
        # Swapping a concept with its parent turns an edge round, and so makes a cycle.
        parent = rng.choice(target[n])
        equals[n], equals[parent] = equals[parent], equals[n]
    return _write(
        folder, source, target, [(n, t) for n, t in enumerate(equals) if rng.random() < 0.9]
    )


def mice(path: Path, count: int):
    """N-Triples for the running example's source, grouped by subject."""
    shop, kind = "http://example.org/shop#", "<http://www.w3.org/1999/02/22-rdf-syntax-ns#type>"
    with path.open("w") as file:
        for n in range(count):
            item, brand = f"<http://example.org/item/{n}>", ("HP", "Dell", "Other")[n % 3]
            file.write(f'{item} {kind} <{shop}Mouse> .\n{item} <{shop}brand> "{brand}" .\n')


def _write(folder, source, target, cells):
    folder.mkdir(parents=True, exist_ok=True)
    files = [folder / name for name in ("source.owl", "target.owl", "alignment.rdf")]
    for path, namespace, parents in zip(files, (SOURCE, TARGET), (source, target), strict=False):
        with path.open("w") as file:
            file.write(f'{_RDF}<owl:Ontology rdf:about="{namespace[:-1]}"/>\n')
            for n, above in parents.items():
                edges = "".join(
                    f'  <rdfs:subClassOf rdf:resource="{namespace}c{p}"/>\n' for p in above
                )
                file.write(
                    f'<owl:Class rdf:about="{namespace}c{n}">\n'
                    f"  <rdfs:label>Category {n}</rdfs:label>\n{edges}</owl:Class>\n"
                )
            file.write("</rdf:RDF>\n")
    with files[2].open("w") as file:
        file.write(f"{_RDF}<Alignment>\n")
        for one, other in cells:
            file.write(
                f'<map><Cell>\n  <entity1 rdf:resource="{SOURCE}c{one}"/>\n'
                f'  <entity2 rdf:resource="{TARGET}c{other}"/>\n'
                '  <measure rdf:datatype="xsd:float">1.0</measure>\n'
                "  <relation>=</relation>\n</Cell></map>\n"
            )
        file.write("</Alignment>\n</rdf:RDF>\n")
    return files


def tenfold(anatomies, folder: Path):
    """Ten copies of each OAEI anatomy. Each has its own IRIs, and its own cipher for names."""
    paths = []
    for original in anatomies:
        head, _, rest = original.read_text("utf-8").partition("<owl:Class ")
        body = "<owl:Class " + rest.rpartition("</rdf:RDF>")[0]
        paths.append(folder / original.name)
        copies = (_copy(body, number) for number in range(10))
        paths[-1].write_text("".join([head, *copies, "</rdf:RDF>\n"]), "utf-8")
    return paths


def _copy(body, number):
    turned = ascii_lowercase[number:] + ascii_lowercase[:number]
    alphabet = str.maketrans(ascii_letters, turned + turned.upper())
    body = re.sub(r"(\.owl#(?:NCI_C|MA_|genid)\d+)", rf"\1_{number}", body)
    return re.sub(r"(?<=>)[^<>&]+(?=</rdfs:label>)", lambda m: m[0].translate(alphabet), body)
