"""Options that several subcommands have."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, Any

import typer

from lesc.support.errors import InputError


class Kind(StrEnum):
    AND = "and"
    SAME = "same"


def column(holds: str) -> Any:
    return typer.Option(metavar="NAME", help=f"The column of {holds}, if it has another name.")


Query = Annotated[
    Kind, typer.Option(case_sensitive=False, help="'and': which label do both have? 'same': same cluster?")
]
Output = Annotated[
    Path | None,
    typer.Option(
        "--output", "-o", readable=False, help="A .csv, .tsv or .xlsx file. Without it, standard output."
    ),
]
Encoding = Annotated[
    str | None, typer.Option(metavar="NAME", help="Of text files, unless UTF-8, UTF-16 or Windows-1252.")
]
PRIOR = typer.Option(metavar="P0,P1,…", help="The share of the items that each label has, from label 0.")
NOISE = typer.Option(metavar="Q", help="The share of wrong answers.")


def shares(text: str) -> list[float]:
    try:
        return [float(share) for share in text.split(",")]
    except ValueError:
        raise InputError(
            f"prior: must be numbers with commas between them, such as 0.5,0.5, not {text!r}"
        ) from None


def destination(output: Path | None) -> Path | None:
    return None if str(output) == "-" else output
