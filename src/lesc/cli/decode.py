"""`lesc decode`."""

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from lesc.cli import console, options
from lesc.support.errors import InputError

if TYPE_CHECKING:
    from lesc.crowd.decoding import Decoding
    from lesc.crowd.truth import Truth


def _summary(found: "Decoding", truth: "Truth | None") -> Iterator[str]:
    from lesc.files.sheet import shown

    responses, model = found.responses, found.responses.model
    workers = f" from {len(responses.workers):,} workers" if responses.workers else ""
    yield (
        f"Read {len(responses.answers):,} answers about {len(responses.items):,} items{workers}; "
        f"skipped {responses.unanswered:,} unanswered rows."
    )
    assumed = " (assumed; set --clusters)" if model.query == "same" and not model.clusters else ""
    yield f"Method: {found.method}, with {model.clusters or responses.k} clusters{assumed}."
    shares = ", ".join(
        f"{name if name.isdecimal() else shown(name)}: {share:.3f}" for name, share in found.shares.items()
    )
    yield f"Prior ({'given' if model.prior and found.method == 'bp' else 'estimated'}): {shares}."
    yield f"Noise ({'estimated' if model.noise is None else 'given'}): {found.noise:.3f}."
    if len(responses.workers) > 1 and (model.noise is None or found.method != "bp"):
        reliability = found.worker_columns()["reliability"]
        yield f"Workers' reliability: {min(reliability):.2f} to {max(reliability):.2f}."
    yield f"Mean confidence: {found.confidence.mean():.3f}."
    if truth:
        right = truth.right(found.labels)
        how = "" if truth.named else ", under the best matching of clusters to labels"
        yield f"Accuracy: {right.mean():.3f} ({right.sum():,} of {len(right):,} items{how})."


def decode(
    answers: Annotated[
        Path,
        typer.Argument(
            metavar="ANSWERS", help="A table with the columns left, right, answer and, optionally, worker."
        ),
    ],
    query: options.Query,
    clusters: Annotated[
        int | None, typer.Option(metavar="K", help="How many. By default 2, or as many as AND answers name.")
    ] = None,
    method: Annotated[
        str, typer.Option(metavar="M", help="bp (belief propagation), algorithm1, algorithm2 or spectral.")
    ] = "bp",
    prior: Annotated[str | None, options.PRIOR] = None,
    noise: Annotated[float | None, options.NOISE] = None,
    labels: Annotated[
        str | None,
        typer.Option(metavar="L0,L1,…", help="The names of the labels of AND queries, from label 0."),
    ] = None,
    truth: Annotated[
        Path | None, typer.Option(help="A table with the columns item and label, to score against.")
    ] = None,
    output: options.Output = None,
    workers_output: Annotated[
        Path | None, typer.Option(readable=False, help="A file for each worker's reliability.")
    ] = None,
    left_column: Annotated[str | None, options.column("first items")] = None,
    right_column: Annotated[str | None, options.column("second items")] = None,
    answer_column: Annotated[str | None, options.column("answers")] = None,
    worker_column: Annotated[str | None, options.column("workers")] = None,
    item_column: Annotated[str | None, options.column("the truth's items")] = None,
    label_column: Annotated[str | None, options.column("the truth's labels")] = None,
    encoding: options.Encoding = None,
) -> None:
    """Write a label and a confidence for each item. The prior and the noise are learnt unless given."""
    from lesc.crowd import decoding, loading, methods
    from lesc.crowd.model import Model
    from lesc.files import writing

    shares = None if prior is None else options.shares(prior)
    model = Model.checked(query.value, clusters, shares, noise, None if labels is None else labels.split(","))
    methods.check(method, model.query)
    output = options.destination(output)
    writing.check([output, workers_output], [answers, truth])
    if workers_output and noise is not None and method == "bp":
        raise InputError(
            "--workers-output: with --noise, all workers are taken to be equally reliable; leave it out"
        )
    renamed = dict(
        left=left_column,
        right=right_column,
        answer=answer_column,
        worker=worker_column,
        item=item_column,
        label=label_column,
    )
    with console.progress() as progress:
        progress(f"reading {answers}")
        responses, known = loading.load(answers, truth, model, renamed, encoding)
        if workers_output and not responses.workers:
            raise InputError(f"{answers}: names no workers, so there is nothing for --workers-output")
        progress(f"decoding {len(responses.answers):,} answers")
        found = decoding.decode(responses, method, progress)
    writing.write(
        {
            output: found.label_columns(),
            **({workers_output: found.worker_columns()} if workers_output else {}),
        }
    )
    console.say("\n".join(_summary(found, known)))
    console.warn([*found.warnings, *(known.warnings if known else [])])
