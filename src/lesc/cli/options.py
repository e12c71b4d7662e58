"""Options that several subcommands have."""

import re
from collections.abc import Mapping
from dataclasses import fields
from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer
from typer.core import TyperCommand

from lesc.support.errors import InputError

if TYPE_CHECKING:
    from lesc.crowd.model import Model
    from lesc.crowd.reading.options import Options


class Kind(StrEnum):
    AND = "and"
    SAME = "same"


class TakingLists(TyperCommand):
    """Lets one `--config` take several KEY=VALUE, as Snakemake's does."""

    def parse_args(self, ctx: Any, args: list[str]) -> list[str]:
        spelt_out: list[str] = []
        for argument in args:
            if spelt_out[-2:-1] in (["--config"], ["-C"]) and re.match(r"\w+=", argument):
                spelt_out.append("--config")
            spelt_out.append(argument)
        return super().parse_args(ctx, spelt_out)


RunConfigFiles = Annotated[
    list[Path] | None, typer.Option(metavar="FILE", help="The run's own, to judge what is current.")
]
RunConfig = Annotated[
    list[str] | None,
    typer.Option("--config", "-C", metavar="KEY=VALUE", help="Likewise, as Snakemake takes it."),
]


class Grouped(TyperCommand):
    """Lists the options under the headings that they name, after those that name none."""

    def format_options(self, ctx: Any, formatter: Any) -> None:
        groups: dict[str, list[tuple[str, str]]] = {"Arguments": [], "Options": []}
        for parameter in self.get_params(ctx):
            heading = getattr(parameter, "rich_help_panel", None) or f"{parameter.param_type_name.title()}s"
            if record := parameter.get_help_record(ctx):
                groups.setdefault(heading, []).append(record)
        for heading, records in groups.items():
            with formatter.section(heading):
                formatter.write_dl(records)


MODEL = "What you know already"
MORE = "Further output"
COLUMNS = "If the table is laid out otherwise"
VALUES = "If the answers are written otherwise"


def _option(heading: str, metavar: str, help: str) -> Any:
    return typer.Option(metavar=metavar, help=help, rich_help_panel=heading, show_default=False)


def _further_output(help: str) -> Any:
    return typer.Option(metavar="FILE", help=help, rich_help_panel=MORE, readable=False)


def _column(holds: str) -> Any:
    return _option(COLUMNS, "NAME", holds)


Query = Annotated[
    Kind, typer.Option(case_sensitive=False, help="'and': which label do both have? 'same': same cluster?")
]
Output = Annotated[
    Path | None,
    typer.Option(
        "--output",
        "-o",
        readable=False,
        help="A .csv, .tsv, .xlsx or .json file, or .gz of one. Without it, standard output.",
    ),
]
Force = Annotated[
    bool, typer.Option("--force", help="Replace an output file, whatever it holds.", rich_help_panel=MORE)
]
Clusters = Annotated[
    str | None,
    typer.Option(
        metavar="K|auto", help="How many, or auto to learn it. By default 2, or as many as AND answers name."
    ),
]
Prior = Annotated[
    str | None, _option(MODEL, "P0,P1,…", "The share of the items that each label has, from label 0.")
]
Noise = Annotated[float | None, _option(MODEL, "Q", "The share of wrong answers.")]
Labels = Annotated[
    str | None, _option(MODEL, "L0,L1,…", "The names of the labels of AND queries, from label 0.")
]
Known = Annotated[Path | None, _option(MODEL, "FILE", "A table of item and label: a few true labels to use.")]
Items = Annotated[
    Path | None, _option(MORE, "FILE", "Your table of items. Its other columns follow the labels.")
]
WorkersOutput = Annotated[Path | None, _further_output("For each worker's reliability.")]
PairsOutput = Annotated[
    Path | None, _further_output("For each pair's answers, and whether the labels join it.")
]
Explain = Annotated[
    bool,
    typer.Option("--explain", help="Print each candidate clustering, with its score.", rich_help_panel=MORE),
]
Left = Annotated[
    list[str] | None, _column("The first items. Repeat these three for several questions in a row.")
]
Right = Annotated[list[str] | None, _column("The second items.")]
Answer = Annotated[list[str] | None, _column("The answers.")]
Worker = Annotated[str | None, _column("The workers.")]
Item = Annotated[str | None, _column("The items of sorts, of labels, or of a list.")]
Label = Annotated[str | None, _column("The true or known labels.")]
Group = Annotated[str | None, _column("The groups of sorts.")]
Question = Annotated[str | None, _column("The questions of sorts.")]
Yes = Annotated[list[str] | None, _option(VALUES, "A,B", "Further words for yes, or same.")]
No = Annotated[list[str] | None, _option(VALUES, "A,B", "Further words for no, or different.")]
Skip = Annotated[list[str] | None, _option(VALUES, "A,B", "Words for no answer.")]
Threshold = Annotated[float | None, _option(VALUES, "X", "A number of X or more is yes, and a lower one no.")]
Where = Annotated[
    list[str] | None, _option(VALUES, "COLUMN=VALUE", "Keep only such rows; != drops them. May be repeated.")
]
Layout = Annotated[
    str | None,
    _option(
        COLUMNS,
        "L",
        "For wide sorts: item-per-row, sorter-per-row or pile-per-row. For a list of matches: matches.",
    ),
]
Header = Annotated[
    str | None, _option(COLUMNS, "A,B,C", "The file has no header, and these are its columns.")
]
Ignore = Annotated[
    list[str] | None, _option(COLUMNS, "A,B", "Columns that are neither cards nor sorters. * is a wildcard.")
]
Split = Annotated[
    str | None, _option(COLUMNS, "TEXT", "In a list of matches, a cell holds items with this between them.")
]
TwoTables = Annotated[
    bool,
    typer.Option(
        "--two-tables", help="Left and right names come from different tables.", rich_help_panel=VALUES
    ),
]
Encoding = Annotated[str | None, _option(VALUES, "NAME", "Of text that is not UTF-8, such as cp1252.")]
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


def model_and_reading(given: Mapping[str, Any]) -> tuple["Model", "Options"]:
    """From the arguments that `decode` and `design` share, by their names."""
    from lesc.crowd.model import Model
    from lesc.crowd.reading.options import ROLES, Options

    prior = None if given["prior"] is None else shares(given["prior"])
    labels = None if given["labels"] is None else given["labels"].split(",")
    model = Model.checked(given["query"].value, given["clusters"], prior, given["noise"], labels)
    values = {field.name: given[field.name] for field in fields(Options) if field.name != "columns"}
    return model, Options.checked({role: given[f"{role}_column"] for role in ROLES}, **values)
