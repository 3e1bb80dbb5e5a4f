"""The arguments and options that several commands share."""

from pathlib import Path
from typing import Annotated, Any, Literal

import typer
from typer import Argument, Option

Ontologies = Annotated[
    list[Path],
    Argument(
        metavar="SOURCE... TARGET",
        help="The sources, in order, then the target.",
        show_default=False,
    ),
]
Alignments = Annotated[
    list[Path] | None,
    Option(
        "--alignment", "-a", metavar="FILE", help="An alignment in any format. May be repeated."
    ),
]
Output = Annotated[
    Path | None,
    Option(
        "--output", "-o", metavar="FILE", help="The file to write. Its extension picks the syntax."
    ),
]
Strategy = Annotated[
    Literal["atom", "paper", "full"],
    Option(
        help="atom always keeps P1-P5, paper is the algorithm as printed, full keeps every edge."
    ),
]
Labels = Annotated[
    Literal["target", "paper"], Option(help="Label fused concepts as the target or the paper does.")
]
MinConfidence = Annotated[float, Option(metavar="X", help="Skip cells with a lower confidence.")]
CloseMatch = Annotated[bool, Option("--close-match", help="Fuse skos:closeMatch too.")]
MatchIds = Annotated[bool, Option("--match-ids", help="Equate concepts that have the same id.")]
HierarchyOnly = Annotated[
    bool,
    Option(
        "--hierarchy-only", help="Take only the source's classes, edges, annotations and instances."
    ),
]
PruneEmptyOthers = Annotated[
    bool, Option("--prune-empty-others", help="Leave out an (others) that gets no source instance.")
]
Root = Annotated[
    str | None, Option(metavar="IRI", help="Put every top-level concept under this one.")
]
OntologyIri = Annotated[
    str | None, Option(metavar="IRI", help="The result's IRI, in place of the target's.")
]
Reasoner = Annotated[
    Literal["hermit"] | None, Option(help="Find unsatisfiable classes. Needs Java.")
]
ReasonerTimeout = Annotated[float, Option(metavar="SECONDS", help="The reasoner's time limit.")]
Decisions = Annotated[
    Path | None, Option(metavar="FILE", help="Decisions that overrule the merge, in TOML.")
]
MappingFormat = Annotated[
    Literal["edoal", "skos", "sssom"], Option(help="The format of the two mappings.")
]
Html = Annotated[bool, Option("--html", help="Also write a page on which to review the merge.")]

_ONTOLOGY_FORMATS = (
    "rdfxml, turtle, ntriples, jsonld, owlxml, functional, manchester, obo, paths or table"
)
Format = Annotated[str | None, Option(metavar="NAME", help=f"Read it as {_ONTOLOGY_FORMATS}.")]
SourceFormat = Annotated[
    str | None, Option(metavar="NAME", help=f"Read the sources as {_ONTOLOGY_FORMATS}.")
]
TargetFormat = Annotated[str | None, Option(metavar="NAME", help="The same for the target.")]
AlignmentFormat = Annotated[
    str | None,
    Option(metavar="NAME", help="Read the alignments as edoal, sssom, table or an RDF syntax."),
]
OutputFormat = Annotated[
    str | None, Option(metavar="NAME", help="Write this syntax, whatever the extension.")
]
Base = Annotated[
    str | None, Option(metavar="IRI", help="Where the IRIs of a catalog's categories go.")
]
Encoding = Annotated[
    str | None, Option(metavar="NAME", help="For files that are not UTF-8 and do not say.")
]
Catalog = Annotated[
    Path | None, Option(metavar="FILE", help="An XML catalog that locates imports.")
]
Json = Annotated[bool, Option("--json", help="Print JSON in place of text.")]
Quiet = Annotated[bool, Option("--quiet", "-q", help="Print only warnings and errors.")]
Strict = Annotated[bool, Option("--strict", help="Exit with 1 if there is a warning.")]


def keywords(context: typer.Context) -> Any:
    """Those of a command's options that the library takes under the same name."""
    from atom_owl.model.options import Keywords

    given = {key: value for key, value in context.params.items() if value is not None}
    return {key: given[key] for key in Keywords.__annotations__ if key in given}


def split(files: list[Path], *last: str) -> tuple[list[Path], list[Path]]:
    """The sources, and the files that follow them."""
    if len(files) <= len(last):
        raise typer.BadParameter(f"give at least one source, then {' and '.join(last)}")
    return files[: -len(last)], files[-len(last) :]
