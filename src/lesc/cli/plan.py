"""`lesc plan`."""

import json
from typing import Annotated, Any

import typer

from lesc.cli import console, options

LINE = "{:<6} {:<11} {:>13}  {:<16} {:<9} {}"


def _line(row: dict[str, Any]) -> str:
    if row["reachable"]:
        design = f"--degree {row['degree']}" if row["degree"] else f"--anchors {row['anchors']}"
        cells = f"{row['questions']:,}", design
    else:
        cells = "-", "out of reach"
    return LINE.format(row["query"], row["method"], *cells, f"{row['error']:.3g}", row["basis"])


def _floor_line(query: str, floor: int | None, target_error: float) -> str:
    cells = ("-", "out of reach") if floor is None else (f"{floor:,}", "any fixed one")
    return LINE.format(query, "floor", *cells, f"{target_error:.3g}", "lower bound")


def plan(
    items: Annotated[int, typer.Option(metavar="N", help="How many items there are.")],
    prior: Annotated[str, options.PRIOR],
    noise: Annotated[float, options.NOISE],
    target_error: Annotated[float, typer.Option(metavar="E", help="The share of wrong labels to accept.")],
    as_json: Annotated[bool, typer.Option("--json", help="Write JSON instead of a table.")] = False,
) -> None:
    """How many questions a target error takes, for each kind of query and decoder."""
    from lesc.crowd import limits, planning

    shares = options.shares(prior)
    with console.progress() as progress:
        rows = planning.plan(items, shares, noise, target_error, progress)
    if as_json:
        asked = dict(format_version=1, items=items, prior=shares, noise=noise, target_error=target_error)
        print(json.dumps(asked | dict(assumes=planning.ASSUMES, plans=rows), indent=1))
    else:
        print(LINE.format("query", "method", "questions", "design", "error", "basis"))
        print("\n".join(map(_line, rows)))
        for query, floor in {row["query"]: row["floor"] for row in rows}.items():
            print(_floor_line(query, floor, target_error), flush=True)
    if not all(row["reachable"] for row in rows):
        most = (
            "every pair is asked"
            if items <= limits.PLANNED_DEGREE
            else f"each is in {limits.PLANNED_DEGREE:,} questions"
        )
        console.say(
            f"Out of reach: by that basis the target cannot be reached with {items:,} items, even if "
            f"{most}. The error shown is for that many."
        )
    console.say(planning.ASSUMES)
