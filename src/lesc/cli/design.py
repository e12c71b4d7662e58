"""`lesc design`."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from lesc.cli import console, options
from lesc.files.wording import folded
from lesc.support.errors import InputError

ASK = {
    "same": "Do both have the same label? Answer yes or no.",
    "and": "Do both have the label? Answer yes or no; with several labels, the common label, or 0 for none.",
    "sort": "Sort these into groups, and write each item's group beside it.",
}


def _is_header_of_questions(shown: Sequence[str], header: list[str]) -> bool:
    """Return whether `design` writes such a header. Any other column may hold somebody's answers."""
    from lesc.crowd.reading.platforms.splink import SOURCES

    if header[:2] == ["question", "item"]:
        return header[-1] == "group" and set(map(folded, header[2:-1])) <= set(map(folded, shown))
    header = [heading for heading in header if heading not in SOURCES]
    names = [heading.removeprefix("left_") for heading in header[2:-1:2]]
    beside = [f"{side}_{name}" for name in names for side in ("left", "right")]
    return header == ["left", "right", *beside, "answer"]


def design(
    query: options.Query,
    items: Annotated[
        Path | None,
        typer.Argument(
            metavar="ITEMS", help="A table with an 'item' column. With --after it may be left out."
        ),
    ] = None,
    degree: Annotated[
        int | None, typer.Option(metavar="D", help="The questions that each item is in.")
    ] = None,
    size: Annotated[
        int | None, typer.Option(metavar="G", help="Show G items to sort, in place of a pair.")
    ] = None,
    anchors: Annotated[
        int | None,
        typer.Option(
            metavar="S", help="In place of a degree, for Algorithm 1: the items compared with all others."
        ),
    ] = None,
    after: Annotated[
        list[Path] | None,
        typer.Option(
            metavar="ANSWERS",
            help="Ask where these answers leave doubt. Repeat it for each round. The flags below read them.",
        ),
    ] = None,
    questions: Annotated[int | None, typer.Option(metavar="M", help="How many, with --after.")] = None,
    seed: Annotated[int, typer.Option(metavar="S", help="The same seed gives the same questions.")] = 0,
    show: Annotated[
        str | None,
        typer.Option(metavar="A,B", help="Columns of ITEMS to put beside the questions, for people to read."),
    ] = None,
    output: options.Output = None,
    force: options.Force = False,
    clusters: options.Clusters = None,
    known: options.Known = None,
    prior: options.Prior = None,
    noise: options.Noise = None,
    labels: options.Labels = None,
    layout: options.Layout = None,
    header: options.Header = None,
    ignore_columns: options.Ignore = None,
    split: options.Split = None,
    left_column: options.Left = None,
    right_column: options.Right = None,
    answer_column: options.Answer = None,
    worker_column: options.Worker = None,
    item_column: options.Item = None,
    label_column: options.Label = None,
    group_column: options.Group = None,
    question_column: options.Question = None,
    yes: options.Yes = None,
    no: options.No = None,
    skip: options.Skip = None,
    threshold: options.Threshold = None,
    where: options.Where = None,
    two_tables: options.TwoTables = False,
    encoding: options.Encoding = None,
) -> None:
    """Write a shuffled table of questions about items."""
    model, how = options.model_and_reading(locals())
    from lesc.crowd import designing
    from lesc.crowd.reading import loading
    from lesc.crowd.reading.item_table import ItemTable, to_show
    from lesc.crowd.results import summary
    from lesc.files import overwriting, reading, writing

    designing.check_choice(degree, anchors, size, bool(after), questions)
    if not (items or after):
        raise InputError("give ITEMS, a table with an 'item' column")
    to_copy = to_show(show, has_items=bool(items))
    table = None
    output = options.destination(output)
    writing.check([output], [items, *(after or ()), known])
    if not force:
        is_ours = partial(_is_header_of_questions, to_copy)
        overwriting.check_table(output, "questions that nobody has answered", is_ours, ("answer", "group"))
    notes: list[str] = []
    with console.progress() as progress:
        if items:
            progress(f"reading {items}")
            table = ItemTable.read(reading.File(items, encoding), item_column, bool(after), to_copy)
            notes += [str(table.account), *table.note()]
        progress("choosing questions")
        loaded = loading.from_files(after, None, known, model, how) if after else None
        to_ask, warnings, so_far = designing.design(
            table,
            loaded,
            model.query,
            degree=degree,
            anchors=anchors,
            size=size,
            questions=questions,
            seed=seed,
            progress=progress,
        )
        if loaded and so_far:
            notes += [*summary.of_reading(loaded), *summary.of_decoding(so_far, None)]
        progress("writing")
    writing.write({output: to_ask})
    console.warn(warnings)
    count = to_ask["question"][-1] if size else len(to_ask["left"])
    about = len(set(to_ask["item"]) if size else {*to_ask["left"], *to_ask["right"]})
    notes.append(f"{count:,} questions about {about:,} items. Ask: {ASK['sort' if size else model.query]}")
    console.say("\n".join(notes))
