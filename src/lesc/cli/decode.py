"""`lesc decode`."""

import shlex
import sys
from collections.abc import Collection
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from lesc.cli import console, options
from lesc.support.errors import InputError

# How each table that this command writes begins, and the columns that some of them go on with.
OWN_HEADERS = (
    ["item", "label", "confidence"],
    ["worker", "answers", "reliability"],
    ["left", "right", "answers"],
)
FURTHER_COLUMNS = ("source", "name", "yes", "together", "left_source", "right_source")


def _is_own_header(from_items: Collection[str], header: list[str]) -> bool:
    """A column that neither we nor --items would write is somebody's work."""
    known = {*FURTHER_COLUMNS, *from_items, *(f"items_{heading}" for heading in from_items)}
    return header[:3] in OWN_HEADERS and known.issuperset(header[3:])


def decode(
    answers: Annotated[
        list[Path],
        typer.Argument(
            metavar="ANSWERS...",
            help="Tables of left, right, answer and, optionally, worker; or of sorts. Several are decoded "
            "together. - is standard input.",
        ),
    ],
    query: options.Query,
    clusters: options.Clusters = None,
    output: options.Output = None,
    truth: Annotated[
        Path | None, typer.Option(metavar="FILE", help="A table of item and label, to score against.")
    ] = None,
    method: Annotated[
        str,
        typer.Option(
            metavar="M",
            help="bp (for AND, belief propagation; for same, the best of six candidates), algorithm1, "
            "algorithm2, spectral or majority.",
        ),
    ] = "bp",
    report: Annotated[
        Path | None,
        typer.Option(metavar="FILE.html", readable=False, help="For one page that shows the result."),
    ] = None,
    known: options.Known = None,
    prior: options.Prior = None,
    noise: options.Noise = None,
    labels: options.Labels = None,
    force: options.Force = False,
    items: options.Items = None,
    workers_output: options.WorkersOutput = None,
    pairs_output: options.PairsOutput = None,
    explain: options.Explain = False,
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
    """Write a label and a confidence for each item. The prior and the noise are learnt unless given."""
    model, reading = options.model_and_reading(locals())
    from lesc.crowd import decoding, methods
    from lesc.crowd.reading import loading
    from lesc.crowd.results import explaining, summary
    from lesc.files import overwriting, text, writing

    methods.check(method, model)
    output = options.destination(output)
    writing.check([output, workers_output, pairs_output, report], [*answers, truth, known, items])
    writing.check_page(report)
    if not force:
        overwriting.check_page(report, mark="<p>Made by lesc ")
    if workers_output and noise is not None and method == "bp":
        raise InputError(
            "--workers-output: with --noise, all workers are taken to be equally reliable; leave it out"
        )
    with console.progress() as progress:
        progress(f"reading {', '.join(map(str, answers))}")
        loaded = loading.from_files(answers, truth, known, model, reading, items)
        # The columns of --items are known only now.
        for path in () if force else (output, workers_output, pairs_output):
            is_ours = partial(_is_own_header, loaded.items.columns if loaded.items else ())
            overwriting.check_table(path, "a table that `lesc decode` wrote", is_ours)
        if workers_output and not loaded.responses.workers:
            raise InputError(
                f"{loaded.responses.source}: names no workers, so there is nothing for --workers-output"
            )
        progress(f"decoding {len(loaded.responses.answers):,} answers")
        decoded = decoding.decode(loaded.responses, method, loaded.known, progress)
        tables: dict[Path | None, writing.Columns | bytes] = {output: decoded.label_columns(loaded.items)}
        if workers_output:
            tables[workers_output] = decoded.worker_columns()
        if pairs_output:
            tables[pairs_output] = decoded.pair_columns()
        if report:
            progress("drawing the report")
            from lesc.showing import page

            title = ", ".join(text.name_of(Path(file.name)) for file in answers)
            tables[report] = page.render(decoded, loaded, title, shlex.join(["lesc", *sys.argv[1:]]))
    writing.write(tables)
    console.say("\n".join([*summary.of_reading(loaded), *summary.of_decoding(decoded, loaded.truth)]))
    if explain:
        console.say("\n".join(explaining.lines(decoded)))
    console.warn(loaded.warnings(decoded.warnings))
