"""Whether the result breaks a rule of its vocabulary that neither input breaks."""

import re

from atom_owl.model.report import Verdict
from atom_owl.verify.evidence import Evidence, verdict
from atom_owl.vocabularies.rules import rules_of

_IRI = re.compile(r"(?<=<)[^<>]+(?=>)")


def verify_validity(evidence: Evidence) -> Verdict:
    violations, name = rules_of(evidence.merged).violations, evidence.image.get
    found = dict.fromkeys(violations(evidence.merged))
    inherited: set[str] = set()
    if found:
        inherited.update(violations(evidence.target))
        own = (fault for source in evidence.sources for fault in violations(source))
        inherited.update(_IRI.sub(lambda iri: name(iri[0], iri[0]), fault) for fault in own)
    new = (fault for fault in found if fault not in inherited)
    return verdict("Valid", "the merge broke no rule of the vocabulary", new)
