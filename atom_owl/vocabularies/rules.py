"""The merge rules of each vocabulary, and of a taxonomy that has both classes and concepts."""

from collections.abc import Iterable

from atom_owl.rdf.ontology import Ontology
from atom_owl.rdf.vocabulary import OBO, OWL, SKOS
from atom_owl.vocabularies.annotations import Annotations
from atom_owl.vocabularies.base import Rules
from atom_owl.vocabularies.obo import OboRules
from atom_owl.vocabularies.owl import OwlRules
from atom_owl.vocabularies.pair import Pair, Plan
from atom_owl.vocabularies.skos import SkosRules


class _OwlAndSkosRules(SkosRules, OwlRules):
    """Each of the two has its say about its own entities."""

    def label_rules(self, plan: Plan) -> Iterable[Annotations]:
        concepts, name = plan.skos_concepts, plan.renamed.get
        for rules in super().label_rules(plan):
            yield rules.about(lambda old: name(old, old) in concepts)
        for rules in super(SkosRules, self).label_rules(plan):
            yield rules.about(lambda old: name(old, old) not in concepts)


class _OboAndSkosRules(_OwlAndSkosRules, OboRules):
    pass


_PURE = {OWL: OwlRules(), OBO: OboRules(), SKOS: SkosRules()}
_MIXED = {OWL: _OwlAndSkosRules(), OBO: _OboAndSkosRules(), SKOS: _OwlAndSkosRules()}


def rules_of(ontology: Ontology) -> Rules:
    return (_MIXED if ontology.is_mixed else _PURE)[ontology.vocabulary]


def rules_for(pair: Pair) -> Rules:
    """The target's rules, and those of the other vocabulary if the source brings that in."""
    concepts, vocabulary = len(pair.skos_concepts), pair.target.vocabulary
    is_mixed = concepts > 0 if vocabulary.has_classes else concepts < len(pair.source.parents)
    return _MIXED[vocabulary] if is_mixed else rules_of(pair.target)
