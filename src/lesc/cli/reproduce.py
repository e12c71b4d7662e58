"""`lesc reproduce`."""

import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from lesc import atomic
from lesc.errors import InputError

PACKAGE = Path(__file__).resolve().parents[1]


def workflow_root() -> Path:
    """An installed package carries its workflow; in a checkout it is at the top."""
    return PACKAGE / "bundled" if (PACKAGE / "bundled").is_dir() else PACKAGE.parents[1]


def reproduce(
    context: typer.Context,
    directory: Annotated[
        Path,
        typer.Option(
            "--directory",
            "-d",
            metavar="DIR",
            help="Where results/, figures/ and an editable config.yaml go.",
        ),
    ] = Path(),
) -> None:
    """Compute every table and figure. Other arguments go to Snakemake: a target, -n, --cores, --unlock, …"""
    root, config = workflow_root(), directory / "config.yaml"
    try:
        if not os.path.lexists(config):
            atomic.write_bytes(config, (root / "config.yaml").read_bytes())
    except OSError as error:
        raise InputError(f"{directory}: cannot be used as the directory: {error.strerror}") from None
    arguments = list(context.args)
    for at, argument in enumerate(arguments[1:], 1):
        # Shipped profiles are found by name, wherever the package is.
        if arguments[at - 1] == "--profile" and not Path(argument).exists():
            shipped = root / "profiles" / argument.removeprefix("profiles/")
            arguments[at] = str(shipped) if shipped.is_dir() else argument
    # The user's arguments come last, so that they override these.
    ours = ["--cores", "all", "--snakefile", str(root / "Snakefile"), "--directory", str(directory.resolve())]
    os.execv(sys.executable, [sys.executable, "-m", "snakemake", *ours, *arguments])
