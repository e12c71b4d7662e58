"""`lesc trace`."""

import json
import shlex
from pathlib import Path
from typing import Annotated

import typer

from lesc.cli import console
from lesc.cli.options import RunConfig, RunConfigFiles


def trace(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="A table or figure, or a renamed copy of one.")
    ],
    directory: Annotated[
        Path | None,
        typer.Option(
            "--directory",
            "-d",
            metavar="DIR",
            help="Where the run's results/ is. By default here, or above FILE.",
        ),
    ] = None,
    configfile: RunConfigFiles = None,
    config: RunConfig = None,
    as_json: Annotated[bool, typer.Option("--json", help="Write JSON instead of a tree.")] = False,
) -> None:
    """Show how a table or figure was made, back to the config, and whether each step is current."""
    from lesc.audit import copies, tracing
    from lesc.cli import checkout

    directory = directory or tracing.run_of(file)
    checkout.hand_over(directory)
    if copy := copies.of(file):
        about = dict(format_version=tracing.FORMAT_VERSION, file=str(file), is_copy=bool(copy.originals))
        hint = f" Once that is built, `lesc trace {copy.originals[0]}` shows how." if copy.originals else ""
        text = console.printable(f"{file} {copy.says}.{hint}")
        print(json.dumps(about | dict(copy_of=copy.originals), indent=1) if as_json else text)
        return
    tracer = tracing.Tracer(directory, configfile or [], config or [])
    found = tracer.trace(file)
    if as_json:
        print(json.dumps(found, indent=1))
        return
    lines = [f"{file} is a copy of {found['path']}."] if found["is_copy"] else []
    if found["is_edited"]:
        lines.append(f"{file} has been edited since it was made. This is the record of the original.")
    lines += tracing.lines(found)
    made_with = tracer.recorded_flags(found["path"])
    if made_with and not (found["current"] or tracer.flags):
        lines.append(
            f"It was judged by config.yaml. To judge it by its run's config, add {shlex.join(made_with)}"
        )
    lines.append(f"To rebuild it: {found['rebuild']}")
    if found["rebuild_differs"]:
        lines.append(f"That may not make this very file: {found['rebuild_differs']}.")
    for line in lines:
        print(console.printable(line))
