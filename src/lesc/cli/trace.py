"""`lesc trace`."""

import json
from pathlib import Path
from typing import Annotated

import typer

from lesc.cli import console


def trace(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="A table or figure, or a renamed copy of one.")
    ],
    directory: Annotated[
        Path, typer.Option("--directory", "-d", metavar="DIR", help="Where the run's results/ is.")
    ] = Path(),
    configfile: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="The run's own, to judge what is current.")
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Write JSON instead of a tree.")] = False,
) -> None:
    """Show how a table or figure was made, back to the config, and whether each step is current."""
    from lesc.audit import tracing

    found = tracing.Tracer(directory, configfile or []).trace(file)
    if as_json:
        print(json.dumps(found, indent=1))
        return
    copy = [f"{file} is a copy of {found['path']}."] if found["is_copy"] else []
    for line in [*copy, *tracing.lines(found), f"To rebuild it: {found['rebuild']}"]:
        print(console.printable(line))
