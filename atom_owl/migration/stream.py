"""Migrate triples as they come, in constant memory and whatever their order."""

import sqlite3
from collections.abc import Iterable, Iterator
from contextlib import closing
from itertools import groupby

from atom_owl.migration.routes import Routes
from atom_owl.migration.tally import Tally
from atom_owl.rdf import names as n
from atom_owl.rdf.terms import Triple, is_iri


def migrate_triples(triples: Iterable[Triple], routes: Routes, tally: Tally) -> Iterator[Triple]:
    """Rename entities, and retype instances.

    A filter needs an instance's attributes, which may come anywhere in the data. So those and the
    types that wait for them are set aside in a temporary database, and come last.
    """
    name, attributes = routes.renamed.get, routes.attributes()
    split = {concept for concept, route in routes.types.items() if route.filtered}
    with closing(sqlite3.connect("")) as aside:
        aside.execute("CREATE TABLE said (subject, predicate, value)")
        for triple in triples:
            subject, predicate, value = triple
            waits = predicate == n.TYPE and value in split
            if waits or predicate in attributes:
                aside.execute("INSERT INTO said VALUES (?, ?, ?)", triple)
            if waits:
                continue
            if predicate == n.TYPE and is_iri(value) and not value.startswith(n.BUILT_IN):
                yield name(subject, subject), predicate, tally.send(subject, value)
            else:
                yield name(subject, subject), name(predicate, predicate), name(value, value)
        rows = aside.execute("SELECT DISTINCT * FROM said ORDER BY subject, predicate, value")
        for subject, group in groupby(rows, key=lambda row: row[0]):
            statements = [row[1:] for row in group]
            for predicate, value in statements:
                if predicate == n.TYPE and value in split:
                    yield name(subject, subject), predicate, tally.send(subject, value, statements)
