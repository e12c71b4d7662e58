"""`lesc reproduce`."""

import argparse
import itertools
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Annotated, Any

import typer
from typer.core import TyperCommand

from lesc.cli import console
from lesc.support import atomic
from lesc.support.errors import InputError
from lesc.support.paths import is_read_only, with_writable_cache, workflow_for, workflow_root

BUILDING_FLAGS = {
    "--",
    "--cores",
    "-c",
    "--jobs",
    "-j",
    "--config",
    "-C",
    "--configfile",
    "--configfiles",
    "--force",
    "-f",
    "--forceall",
    "-F",
    "--forcerun",
    "-R",
    "--keep-going",
    "-k",
}


class PassingThrough(TyperCommand):
    """Keeps `--` and what follows it, which Snakemake needs after an option that takes a list."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        end = args.index("--") if "--" in args else len(args)
        ctx.meta["after"] = args[end:]
        return super().parse_args(ctx, args[:end])


def _shipped(argument: str, root: Path) -> str:
    """The profiles and configs that come with lesc are found wherever it is installed."""
    flag, equals, name = argument.partition("=") if argument.startswith("--") else ("", "", argument)
    is_ours = name.removeprefix("./").startswith(("profiles/", "configs/")) and (root / name).exists()
    return f"{flag}{equals}{root / name}" if is_ours and not Path(name).exists() else argument


def _with_lists_joined(arguments: list[str]) -> list[str]:
    """Snakemake keeps only the last --config and the last --configfile, so add a last one with all values."""
    parser = argparse.ArgumentParser(add_help=False, allow_abbrev=False, exit_on_error=False)
    parser.add_argument("--config", "-C", nargs="*", action="append")
    parser.add_argument("--configfile", "--configfiles", nargs="*", action="append")
    end = arguments.index("--") if "--" in arguments else len(arguments)
    given, _ = parser.parse_known_args(arguments[:end])
    joined = []
    for name, lists in vars(given).items():
        if len(lists or ()) > 1:
            joined += [f"--{name}", *itertools.chain(*lists)]
    return [*arguments[:end], *joined, *arguments[end:]]


def _only_builds(arguments: list[str]) -> bool:
    """With any other flag, such as -n or --unlock, what Snakemake says is what the user wants to see."""
    flags = {
        re.sub(r"=.*|(?<=^-[cj])\w+", "", argument) for argument in arguments if argument.startswith("-")
    }
    return flags <= BUILDING_FLAGS


def _snakemake(root: Path, directory: Path, arguments: list[str]) -> list[str]:
    from lesc.pipeline.snakemake_internals import sets_cores

    places = ["--snakefile", str(root / "Snakefile"), "--directory", str(directory.resolve())]
    # A flag would win over the user's profile.
    cores = [] if sets_cores([*places, *arguments]) else ["--cores", "all"]
    return [sys.executable, "-m", "snakemake", *cores, *places, *arguments]


def _verify_through_links(root: Path, directory: Path, arguments: list[str]) -> int:
    """Verify a read-only run from a folder of links to it, where Snakemake can keep its own files."""
    with tempfile.TemporaryDirectory() as links:
        for path in directory.resolve().iterdir():
            if path.name not in (".snakemake", "logs"):
                Path(links, path.name).symlink_to(path)
        command = _snakemake(root, Path(links), [*arguments, "--quiet", "all"])
        return subprocess.call(command, env=with_writable_cache(Path(links)))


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
    root = workflow_for(directory)
    if root != workflow_root():
        console.say(console.printable(f"Running the code of the checkout at {root}."))
    arguments = [_shipped(argument, root) for argument in [*context.args, *context.meta["after"]]]
    arguments = _with_lists_joined(arguments)
    if arguments[:1] in (["verify"], ["verify_all"]) and is_read_only(directory):
        raise typer.Exit(_verify_through_links(root, directory, arguments))
    config = directory / "config.yaml"
    try:
        if not os.path.lexists(config):
            atomic.write_bytes(config, (root / "config.yaml").read_bytes())
    except OSError as error:
        raise InputError(f"{directory}: cannot be used as the directory: {error.strerror}") from None
    os.environ.update(with_writable_cache(directory))
    if not _only_builds(arguments):
        os.execv(sys.executable, _snakemake(root, directory, arguments))
    from lesc.cli import watching

    raise typer.Exit(watching.watch(_snakemake(root, directory, [*watching.FLAGS, *arguments]), directory))
