"""The entry point."""

import gc
import os
import sys
from typing import Annotated

import typer

import lesc
from lesc.cli import console, decode, design, plan, report, reproduce, trace
from lesc.cli.options import Grouped, TakingLists
from lesc.support.errors import InputError

app = typer.Typer(
    add_completion=False, no_args_is_help=True, rich_markup_mode=None, pretty_exceptions_enable=False
)
app.command()(plan.plan)
app.command(cls=Grouped)(design.design)
app.command(cls=Grouped)(decode.decode)
app.command(cls=TakingLists)(trace.trace)
app.command(cls=TakingLists)(report.report)
app.command(
    cls=reproduce.PassingThrough, context_settings=dict(allow_extra_args=True, ignore_unknown_options=True)
)(reproduce.reproduce)


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"lesc {lesc.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, help="Show the version.")
    ] = False,
) -> None:
    """Label items from a crowd's answers about pairs, or reproduce Mazumdar and Pal's paper on it."""


def main() -> None:
    # Our matrices are thin, so threads only cost time; and with one, the result is the same on any machine.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Searching for garbage among a million names, or while the libraries load, finds none.
    gc.set_threshold(500_000)
    try:
        app(prog_name="lesc")
    except (InputError, OSError) as error:
        console.say(f"error: {error}")
        sys.exit(2)
    except MemoryError:
        console.say("error: this machine has too little memory for input of this size")
        sys.exit(1)
    finally:
        gc.freeze()
