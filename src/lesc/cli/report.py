"""`lesc report`."""

from contextlib import chdir
from pathlib import Path
from typing import Annotated

import typer

from lesc.cli import console
from lesc.cli.options import Force, RunConfig, RunConfigFiles
from lesc.support import atomic
from lesc.support.errors import InputError

# results/report.html is a recorded result of the whole build, so this one has another name.
DEFAULT = "results/report-so-far.html"


def report(
    directory: Annotated[
        Path, typer.Option("--directory", "-d", metavar="DIR", help="Where the run's results/ is.")
    ] = Path(),
    configfile: RunConfigFiles = None,
    config: RunConfig = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", metavar="FILE", help=f"By default DIR/{DEFAULT}.")
    ] = None,
    force: Force = False,
) -> None:
    """Write the report on whatever is built and current. It builds nothing."""
    from lesc.cli import checkout

    checkout.hand_over(directory)
    from lesc.audit import departures, partial_report, tracing
    from lesc.files import overwriting
    from lesc.pipeline.records import RECORDS

    output = output or directory / DEFAULT
    if output.suffix.lower() not in (".html", ".htm"):
        raise InputError(f"--output: the report is a web page, so {output} must end in .html")
    if not (directory / RECORDS).is_dir():
        raise InputError(
            f"nothing is built in {directory}; build a figure first, as by `lesc reproduce fig03`"
        )
    build = tracing.todays_build(directory, configfile or [], config or [], tracing.ran_as_module(directory))
    if any((directory / name).resolve() == output.resolve() for name in build.jobs):
        raise InputError(f"--output: {output} is a recorded result of the workflow; choose another name")
    if not force:
        overwriting.check_page(output, mark="<title>lesc: replication report</title>")
    with chdir(directory):
        build.base = Path()
        page, summary = partial_report.write(build)
    atomic.write_bytes(output, page)
    for line in filter(None, [departures.sentence(departures.of_run(build)), summary, f"Open {output}."]):
        console.say(console.printable(line))
