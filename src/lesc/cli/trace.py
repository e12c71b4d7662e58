"""`lesc trace`."""

import json
import re
import shlex
from pathlib import Path
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from lesc.cli import console


class TakingLists(TyperCommand):
    """Lets one `--config` take several KEY=VALUE, as Snakemake's does."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        spelt_out: list[str] = []
        for argument in args:
            if spelt_out[-2:-1] in (["--config"], ["-C"]) and re.match(r"\w+=", argument):
                spelt_out.append("--config")
            spelt_out.append(argument)
        return super().parse_args(ctx, spelt_out)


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
    configfile: Annotated[
        list[Path] | None, typer.Option(metavar="FILE", help="The run's own, to judge what is current.")
    ] = None,
    config: Annotated[
        list[str] | None,
        typer.Option("--config", "-C", metavar="KEY=VALUE", help="Likewise, as Snakemake takes it."),
    ] = None,
    as_json: Annotated[bool, typer.Option("--json", help="Write JSON instead of a tree.")] = False,
) -> None:
    """Show how a table or figure was made, back to the config, and whether each step is current."""
    from lesc.audit import tracing

    tracer = tracing.Tracer(directory or tracing.run_of(file), configfile or [], config or [])
    found = tracer.trace(file)
    if as_json:
        print(json.dumps(found, indent=1))
        return
    lines = [f"{file} is a copy of {found['path']}."] if found["is_copy"] else []
    lines += tracing.lines(found)
    made_with = tracer.recorded_flags(found["path"])
    if made_with and not (found["current"] or tracer.flags):
        lines.append(
            f"It was judged by config.yaml. To judge it by its run's config, add {shlex.join(made_with)}"
        )
    for line in [*lines, f"To rebuild it: {found['rebuild']}"]:
        print(console.printable(line))
