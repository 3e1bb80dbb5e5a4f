"""Find the entity that a person means by an IRI, a CURIE, a label, an id or a path."""

import re
from collections.abc import Sequence
from functools import cached_property

from atom_owl.model.catalog import is_column
from atom_owl.model.correspondence import Alignment, Cell
from atom_owl.model.errors import InputError
from atom_owl.model.filter import Comparison, rewrite
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import objects
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.prefixes import combine
from atom_owl.rdf.terms import is_literal, local_name, loosely, mend_iri, text_of
from atom_owl.vocabularies import labels
from atom_owl.vocabularies.references import References

_CURIE = re.compile(r"([A-Za-z][\w.-]*)?:(\S+)")


class Directory:
    """The names of one ontology's entities."""

    def __init__(self, ontology: Ontology) -> None:
        self.ontology, self.references = ontology, ontology.derived(References)

    def find(self, name: str, *, as_attribute: bool = False) -> list[str]:
        """The entities of that name. A label wins over an id, and that over another spelling."""
        if self.ontology.kind(name):
            return [name]
        curie = _CURIE.fullmatch(name)
        if curie and (namespace := self.ontology.provenance.prefixes.get(curie[1] or "")):
            if self.ontology.kind(iri := mend_iri(namespace + curie[2])):
                return [iri]
        if curie and (term := self.references.find(name)):
            return [term]
        for table, key in zip(self._tables, (name, name, name, loosely(name)), strict=True):
            if found := [iri for iri in table.get(key, ()) if self._fits(iri, as_attribute)]:
                return sorted(found)
        if term := self.references.find(name):  # The id of an OBO relation has no prefix.
            return [term]
        *above, last = (step.strip() for step in name.split(">"))
        found = self.find(last) if above else []
        return [iri for iri in found if self._has_path(iri, above)]

    def _fits(self, iri: str, as_attribute: bool) -> bool:
        """A catalog's column may have the name of a category."""
        return iri in self.ontology.properties if as_attribute else not is_column(iri)

    def _has_path(self, iri: str, above: Sequence[str]) -> bool:
        level = {iri}
        for step in reversed(above):
            parents = {p for concept in level for p in self.ontology.parents.get(concept, ())}
            level = {p for p in parents if loosely(self.ontology.label(p)) == loosely(step)}
        return bool(level)

    @cached_property
    def alternatives(self) -> dict[str, list[str]]:
        """The entities that have each alternative label."""
        found: dict[str, list[str]] = {}
        for iri in self.ontology.entities():
            for text in set(map(text_of, labels.of(self.ontology, iri, [n.ALT_LABEL]))):
                found.setdefault(text, []).append(iri)
        return found

    @cached_property
    def _tables(self) -> tuple[dict[str, set[str]], ...]:
        named, ids, local, loose = tables = tuple[dict[str, set[str]], ...]({} for _ in range(4))
        for iri in self.ontology.entities():
            local.setdefault(end := local_name(iri), set()).add(iri)
            loose.setdefault(loosely(end), set()).add(iri)
            for notation in filter(is_literal, objects(self.ontology.graph, iri, n.NOTATION)):
                ids.setdefault(text_of(notation), set()).add(iri)
            for text in map(text_of, labels.of(self.ontology, iri)):
                named.setdefault(text, set()).add(iri)
                loose.setdefault(loosely(text), set()).add(iri)
        return tables


class Names:
    """Looks names up in the inputs of one merge. Raises ValueError where a name is unusable."""

    def __init__(self, sources: Sequence[Ontology], target: Ontology) -> None:
        self._sources, self._target = [Directory(s) for s in sources], [Directory(target)]
        self._prefixes = combine(o.provenance.prefixes for o in (target, *sources))
        for ontology in (*sources, target):
            self._prefixes = {**ontology.provenance.prefixes, **self._prefixes}

    def in_source(self, name: str) -> str | None:
        return self._one(name, self._sources)

    def in_target(self, name: str) -> str | None:
        return self._one(name, self._target)

    def as_iri(self, name: str) -> str | None:
        """The IRI that a name spells out, whether or not an input has it."""
        curie = _CURIE.fullmatch(name)
        if curie and (curie[1] or "") in self._prefixes:
            return mend_iri(self._prefixes[curie[1] or ""] + curie[2])
        if re.match(r"\w[\w+.-]*://|urn:|mailto:|tag:", name):
            return mend_iri(name)
        for directory in (*self._target, *self._sources) if curie else ():
            if directory.references.knows_prefix_of(name):
                return directory.references.ids.iri(name)
        if curie:
            known = ", ".join(f"{prefix}:" for prefix in sorted(self._prefixes))
            raise ValueError(f"no input declares the prefix of {name!r}. They declare {known}")
        return None

    def resolve(self, alignment: Alignment) -> Alignment:
        """The alignment with an IRI for each name that is known. Others will not fit."""
        if not alignment.by_name:
            return alignment

        def resolved(cell: Cell) -> Cell:
            try:
                return self.resolve_cell(cell)
            except ValueError as error:
                raise InputError(f"{cell.place}: {error}") from None

        cells, denied = list(map(resolved, alignment.cells)), tuple(map(resolved, alignment.denied))
        return alignment._replace(cells=cells, denied=denied, by_name=False)

    def resolve_cell(self, cell: Cell) -> Cell:
        source, target = self.resolve_pair(cell.source, cell.target)
        condition = cell.filter and rewrite(cell.filter, self._resolve_comparison)
        return cell._replace(source=source, target=target, filter=condition)

    def resolve_pair(self, first: str, second: str) -> tuple[str, str]:
        """Two names, as a source and a target entity if they can be, else the other way round."""
        first, second = (re.sub("^<(.*)>$", r"\1", name) for name in (first, second))
        for here, there in ((self._sources, self._target), (self._target, self._sources)):
            if (one := self._one(first, here)) and (other := self._one(second, there)):
                return one, other
        # An earlier merge may have made the target's label an alternative one.
        if not self.in_target(second) and (one := self.in_source(first)):
            if len(former := self._target[0].alternatives.get(second, [])) == 1:
                return one, former[0]
        return (
            self.in_source(first) or self.in_target(first) or self.as_iri(first) or first,
            self.in_target(second) or self.in_source(second) or self.as_iri(second) or second,
        )

    def _one(self, name: str, directories: Sequence[Directory]) -> str | None:
        found = sorted({iri for directory in directories for iri in directory.find(name)})
        if len(found) > 1:
            listed = ", ".join(f"<{iri}>" for iri in found)
            raise ValueError(f"{name!r} is ambiguous. Use one of {listed}")
        if not found and (curie := _CURIE.fullmatch(name)):
            iri = mend_iri(self._prefixes.get(curie[1] or "", f"{curie[1]}:") + curie[2])
            found = [iri for directory in directories if directory.ontology.kind(iri)]
        return found[0] if found else None

    def _resolve_comparison(self, comparison: Comparison) -> Comparison:
        name, value = comparison.attribute, comparison.value
        # The paper writes `Mouse.brand`.
        for attempt in (name, name.rpartition(".")[2]) if ":" not in name else (name,):
            found = {
                i
                for d in self._sources
                for i in d.find(attempt, as_attribute=True)
                if i in d.ontology.properties
            }
            if len(found) > 1:
                listed = ", ".join(f"<{iri}>" for iri in sorted(found))
                raise ValueError(f"the attribute {name!r} is ambiguous. Use one of {listed}")
            if found:
                break
        attribute = found.pop() if found else self.as_iri(name)
        if attribute is None:
            raise ValueError(
                f"the source has no attribute {name!r}. If only data has, give its IRI"
            )
        if comparison.kind == "iri":
            value = self.in_source(value) or self.as_iri(value) or value
        return comparison._replace(attribute=attribute, value=value)
