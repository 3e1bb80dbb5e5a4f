"""The migration as a SPARQL 1.1 Update, for data that stays in its own triple store."""

from collections.abc import Iterator, Mapping
from datetime import datetime
from itertools import count

from atom_owl.migration.routes import Route, Routes
from atom_owl.model.filter import DATE, NUMBER, Comparison, Filter, value_of
from atom_owl.rdf import names as n
from atom_owl.rdf.terms import literal, mend_iri


def sparql_update(routes: Routes) -> str:
    """Types go first, because filters read the attributes under their source names."""
    plain = {concept: r.otherwise for concept, r in routes.types.items() if not r.filtered}
    renamed = {old: new for old, new in routes.renamed.items() if old not in routes.types}
    branches = [f"{_values(renamed | plain)}\n    ?s a ?old ."] if renamed or plain else []
    branches += [_split(concept, r) for concept, r in sorted(routes.types.items()) if r.filtered]
    operations = []
    if branches:
        operations.append(_operation("types", "?s a ?old", "\n  } UNION {\n    ".join(branches)))
    if routes.renamed:
        values = _values(routes.renamed)
        operations += [
            _operation(what, pattern, f"{values}\n    {pattern} .{condition}")
            for what, pattern, condition in (
                ("attributes", "?s ?old ?o", ""),
                ("subjects", "?old ?p ?o", ""),
                ("values", "?s ?p ?old", f" FILTER(?p != <{n.TYPE}>)"),
            )
        ]
    return f"PREFIX xsd: <{n.XSD}>\n\n" + " ;\n\n".join(operations or ["INSERT DATA {}"]) + "\n"


def _operation(what: str, pattern: str, where: str) -> str:
    return (
        f"# Move the {what}.\nDELETE {{ {pattern} }}\n"
        f"INSERT {{ {pattern.replace('?old', '?new')} }}\n"
        f"WHERE {{\n  {{\n    {where}\n  }}\n}}"
    )


def _iri(iri: str) -> str:
    return f"<{mend_iri(iri)}>"


def _text(text: str) -> str:
    # SPARQL reads `\u` before it reads strings, even after an escaped backslash.
    pieces = [literal(piece) for piece in text.replace("\\", "\\\0").split("\0")]
    return literal(text) if "\\" not in text or "\0" in text else f"CONCAT({', '.join(pieces)})"


def _values(pairs: Mapping[str, str]) -> str:
    rows = "".join(f"      ({_iri(old)} {_iri(new)})\n" for old, new in sorted(pairs.items()))
    return f"VALUES (?old ?new) {{\n{rows}    }}"


def _split(concept: str, route: Route) -> str:
    variables = (f"?v{number}" for number in count(1))
    choices = "".join(
        f"      IF({_condition(condition, variables)},\n        {_iri(merged)},\n"
        for condition, merged in route.filtered
    )
    return (
        f"?s a {_iri(concept)} .\n    BIND({_iri(concept)} AS ?old)\n    BIND(\n{choices}"
        f"      {_iri(route.otherwise)}{')' * len(route.filtered)}\n    AS ?new)"
    )


def _condition(condition: Filter, variables: Iterator[str]) -> str:
    if isinstance(condition, Comparison):
        variable = next(variables)
        test = _comparison(condition, f"STR({variable})")
        pattern = f"?s {_iri(condition.attribute)} {variable}"
        return f"EXISTS {{ {pattern} FILTER(!isBlank({variable}) && {test}) }}"
    operands = [_condition(operand, variables) for operand in condition.operands]
    if condition.connective == "not":
        return f"!({operands[0]})"
    return "(" + (" && " if condition.connective == "and" else " || ").join(operands) + ")"


def _comparison(comparison: Comparison, text: str) -> str:
    """A test of a value's lexical form, which accepts just what `model.filter.holds` does."""
    _, operator, bound, kind = comparison
    value = value_of(bound, kind)
    if kind == "number":
        number = f"{literal(bound)}^^xsd:double"
        return f"REGEX({text}, {literal(f'^{NUMBER}$')}) && xsd:double({text}) {operator} {number}"
    if kind == "boolean":
        truth = f'IF({text} IN ("true", "1"), 1, 0)'
        return f'{text} IN ("true", "1", "false", "0") && {truth} {operator} {int(bool(value))}'
    if isinstance(value, datetime):
        timed = f'IF(CONTAINS({text}, "T"), {text}, REPLACE({text}, "^(.{{10}})", "$1T00:00:00"))'
        zone = f'IF(REGEX({text}, "(Z|[+-][0-9]{{2}}:[0-9]{{2}})$"), "", "Z")'
        return (
            f"REGEX({text}, {literal(f'^{DATE}$')}) && xsd:dateTime(CONCAT({timed}, {zone})) "
            f'{operator} "{value.isoformat()}"^^xsd:dateTime'
        )
    return f"{text} {operator} {_text(bound)}"
