"""The arguments and options that several commands share."""

from collections.abc import Callable, Sequence
from dataclasses import Field, fields
from functools import wraps
from inspect import Parameter, Signature, signature
from pathlib import Path
from typing import Annotated, Any

import typer
from typer import Argument, Option

from atom_owl.model import options as model
from atom_owl.model.options import INPUT_FORMATS, Group, Options, PathName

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
        "--alignment",
        "-a",
        metavar="FILE",
        help="A file of correspondences, in any format. May be repeated.",
    ),
]
Output = Annotated[
    Path | None,
    Option(
        "--output", "-o", metavar="FILE", help="The file to write. Its extension picks the syntax."
    ),
]
Decisions = Annotated[
    Path | None,
    Option(metavar="FILE", help="Your own decisions, in TOML, which overrule the merge."),
]
MappingFormat = Annotated[model.MappingFormat, Option(help="The format of the two mappings.")]
Html = Annotated[bool, Option("--html", help="Also write a page on which to review the merge.")]

Format = Annotated[str | None, Option(metavar="NAME", help=f"Read it as {INPUT_FORMATS}.")]
OutputFormat = Annotated[
    str | None, Option(metavar="NAME", help="Write this syntax, whatever the extension.")
]
Encoding = Annotated[
    str | None,
    Option(metavar="NAME", help="The encoding of files that are not UTF-8 and do not declare one."),
]
Columns = Annotated[list[str] | None, Option(metavar="ROLES", help=model.COLUMNS_HELP)]
Sheet = Annotated[list[str] | None, Option(metavar="NAME", help=model.SHEET_HELP)]
Json = Annotated[bool, Option("--json", help="Print JSON in place of text.")]
Quiet = Annotated[bool, Option("--quiet", "-q", help="Print only warnings and errors.")]
Strict = Annotated[bool, Option("--strict", help="Exit with 1 if there is a warning.")]


Command = Callable[..., None]
_SPELLED: dict[Any, Any] = {
    PathName | None: str | None,
    str | Sequence[str] | None: list[str] | None,
}
"""The types that the command line takes in place of the library's wider ones."""


def taking(*groups: Group) -> Callable[[Command], Command]:
    """Give a command the flags of some groups of `Options`. It gets those set as `**options`."""
    flags = [flag for flag in fields(Options) if flag.metadata.get("group") in groups]

    def decorate(command: Command) -> Command:
        @wraps(command)
        def run(**given: Any) -> None:
            unset = {flag.name for flag in flags if given[flag.name] == flag.default}
            command(**{name: value for name, value in given.items() if name not in unset})

        own = [p for p in signature(command).parameters.values() if p.kind != p.VAR_KEYWORD]
        parameters = sorted([*map(_parameter, flags), *own], key=lambda parameter: parameter.kind)
        vars(run)["__signature__"] = Signature(parameters)
        return run

    return decorate


def _parameter(flag: Field[Any]) -> Parameter:
    kind = _SPELLED.get(flag.type, flag.type)
    name = "--" + flag.name.replace("_", "-")
    name += f"/--no-{name[2:]}" * (kind == bool | None)
    option = Option(name, help=flag.metadata["help"], metavar=flag.metadata["metavar"])
    return Parameter(
        flag.name, Parameter.KEYWORD_ONLY, default=flag.default, annotation=Annotated[kind, option]
    )


def split(files: list[Path], *last: str) -> tuple[list[Path], list[Path]]:
    """The sources, and the files that follow them."""
    if len(files) <= len(last):
        raise typer.BadParameter(f"give at least one source, then {' and '.join(last)}")
    return files[: -len(last)], files[-len(last) :]
