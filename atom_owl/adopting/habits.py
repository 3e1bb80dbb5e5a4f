"""How an ontology writes its terms, as the terms themselves show it."""

from collections import Counter
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property

from atom_owl.adopting.ownership import imported_entities
from atom_owl.rdf import names as n
from atom_owl.rdf.graph import objects
from atom_owl.rdf.obo import names as obo
from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.property_kinds import hinted_at
from atom_owl.rdf.terms import Term, is_literal, language_of, local_name, split_literal, text_of
from atom_owl.rdf.vocabulary import OBO, SKOS
from atom_owl.vocabularies import labels
from atom_owl.vocabularies.references import References

_DC = (n.DCTERMS, "http://purl.org/dc/elements/1.1/")
_NAMES = (*labels.PREFERRED, *(dc + "title" for dc in _DC), *(s + "name" for s in n.SCHEMA))
SYNONYMS = (
    obo.SYNONYMS["EXACT"],
    n.ALT_LABEL,
    obo.OBO + "IAO_0000118",
    n.DCTERMS + "alternative",
    *(schema + "alternateName" for schema in n.SCHEMA),
)
DEFINITIONS = (
    obo.DEFINITION,
    n.SKOS + "definition",
    *(base + "description" for base in (*_DC, *n.SCHEMA)),
)
HOME = (obo.NAMESPACE, n.RDFS + "isDefinedBy")
"""The properties that say which ontology, or which part of it, a term belongs to."""
_SAMPLE = 2000


class Habits:
    """Those of one kind of term. Each is None or empty where the terms show none."""

    def __init__(self, ontology: Ontology, terms: Iterable[str]) -> None:
        live = sorted(set(terms) - ontology.obsolete - ontology.derived(imported_entities))
        # A bare IRI that the ontology only mentions shows nothing.
        described = [iri for iri in live if iri in ontology.labels] or live
        self._ontology, self.terms = ontology, described[:: 1 + len(described) // _SAMPLE]
        self._uses = Counter(
            p for iri in self.terms for p in {p for p, _ in ontology.graph.get(iri, ())}
        )
        self._vocabulary = ontology.vocabulary_of(self.terms[0]) if self.terms else None

    def uses(self, predicate: str) -> bool:
        return predicate in self._uses

    @cached_property
    def labels(self) -> list[str]:
        """The property for a term's name, and each other one that mostly repeats it."""
        main = self._commonest(_NAMES)
        if main is None or not self._is_usual(self._uses[main]):
            return []
        repeating = self._mostly(lambda iri: objects(self._ontology.graph, iri, main))
        return [main, *(predicate for predicate in repeating if predicate != main)]

    @cached_property
    def synonym(self) -> str | None:
        usual = {OBO: obo.SYNONYMS["EXACT"], SKOS: n.ALT_LABEL}
        return self._commonest(SYNONYMS) or (self._vocabulary and usual.get(self._vocabulary))

    @cached_property
    def definition(self) -> str | None:
        """`rdfs:comment`, only where no property that is meant for definitions is as common."""
        if self._vocabulary in (OBO, SKOS):
            usual = obo.DEFINITION if self._vocabulary == OBO else n.SKOS + "definition"
            return self._commonest(DEFINITIONS) or usual
        best = self._commonest(DEFINITIONS)
        is_rare = 2 * self._uses[best or ""] < self._uses[n.COMMENT]
        return n.COMMENT if is_rare else best

    @cached_property
    def types(self) -> set[str]:
        """The types that some term is declared with."""
        return {kind for iri in self.terms for kind in objects(self._ontology.graph, iri, n.TYPE)}

    @cached_property
    def class_type(self) -> str | None:
        kinds = (n.CLASS, n.RDFS + "Class")
        stated = (objects(self._ontology.graph, iri, n.TYPE) for iri in self.terms)
        return _first(Counter(kind for types in stated for kind in types if kind in kinds))

    @cached_property
    def hints(self) -> dict[str, str]:
        """The `domainIncludes` and `rangeIncludes` that stand in for RDFS's properties."""
        used = sorted(self._ontology.predicates)
        rivals = {p: [p, *(u for u in used if hinted_at(u) == p)] for p in (n.DOMAIN, n.RANGE)}
        return {
            p: best
            for p in rivals
            if (best := self._commonest(rivals[p])) not in (None, p) and best
        }

    @cached_property
    def languages(self) -> dict[str, str | None]:
        """The usual language tag of each property's texts. English counts before others."""
        found: dict[str, Counter[str | None]] = {}
        for iri in self.terms:
            said = self._ontology.graph.get(iri, ())
            texts = [(p, o) for p, o in said if is_literal(o) and o[-1] != ">"]
            for predicate, text in dict(sorted(texts, key=lambda s: -labels.rank(s[1]))).items():
                found.setdefault(predicate, Counter())[language_of(text)] += 1
        return {predicate: tags.most_common(1)[0][0] for predicate, tags in found.items()}

    @property
    def language(self) -> str | None:
        """The language tag of its names."""
        return self.languages.get(self.labels[0]) if self.labels else None

    @cached_property
    def ids(self) -> dict[str, tuple[int, Term]]:
        """The properties that repeat a term's id: which of `id_forms`, and in what datatype."""
        found: Counter[tuple[str, tuple[int, Term]]] = Counter()
        for iri in self.terms:
            forms = id_forms(self._ontology, iri)
            for predicate, value in self._ontology.graph.get(iri, ()):
                if is_literal(value) and (text := text_of(value)) in forms:
                    found[predicate, (forms.index(text), split_literal(value)[1])] += 1
        usual = dict(way for way, times in found.items() if self._is_usual(times))
        return {p: way for p, way in usual.items() if p not in (*_NAMES, *self.labels, obo.XREF)}

    @cached_property
    def home(self) -> dict[str, Term]:
        """The commonest value of each property of `HOME` that most terms have."""
        graph, usual = self._ontology.graph, (p for p in HOME if self._is_usual(self._uses[p]))
        values = {
            p: Counter(v for iri in self.terms for v in objects(graph, iri, p)) for p in usual
        }
        return {predicate: times.most_common(1)[0][0] for predicate, times in values.items()}

    def _mostly(self, values_of: Callable[[str], Sequence[Term]]) -> list[str]:
        """The properties by which most terms have one of certain values."""
        found: Counter[str] = Counter()
        for iri in self.terms:
            values = values_of(iri)
            found.update({p for p, o in self._ontology.graph.get(iri, ()) if o in values})
        return sorted(predicate for predicate, times in found.items() if self._is_usual(times))

    def _commonest(self, predicates: Iterable[str]) -> str | None:
        return _first({p: self._uses[p] for p in predicates if p in self._uses})

    def _is_usual(self, times: int) -> bool:
        return 2 * times > len(self.terms)


class Style:
    """An ontology's habits for each kind of term. Get it with `Ontology.derived`."""

    def __init__(self, ontology: Ontology) -> None:
        classes = Habits(ontology, ontology.parents.keys() - ontology.skos_concepts)
        concepts = Habits(ontology, ontology.skos_concepts)
        logical = (p for p, kind in ontology.properties.items() if kind != "annotation property")
        properties = Habits(ontology, logical)
        # Where it has no term of a kind, the nearest kind shows the way.
        self._classes = classes if classes.terms else concepts
        self._concepts = concepts if concepts.terms else classes
        self._properties = properties if properties.terms else self._classes

    def of(self, iri: str, origin: Ontology) -> Habits:
        """The habits for terms like this entity of `origin`."""
        if iri in origin.properties:
            return self._properties
        return self._concepts if iri in origin.skos_concepts else self._classes


def id_forms(ontology: Ontology, iri: str) -> tuple[str, ...]:
    """The ways in which an ontology might spell the id of an IRI."""
    return ontology.derived(References).ids.regular_id(iri), local_name(iri), iri


def _first(counts: Mapping[str, int]) -> str | None:
    return max(counts, key=counts.__getitem__, default=None)
