"""A study, decoded as `lesc decode` would: its labels, workers, confidences, summary, pairs and page."""

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import numpy as np

from lesc.crowd import decoding
from lesc.crowd.reading import loading
from lesc.crowd.results import explaining
from lesc.crowd.results.truth import Truth
from lesc.files import writing
from lesc.showing import page
from lesc.support import tables
from lesc.support.declarations import declares, key, noted
from lesc.support.tables import Rows

EDGES = np.arange(11) / 10


def _confidences(decoded: decoding.LabelledResponses, truth: Truth | None) -> Rows:
    """The items in each tenth of the range. With the truth, its last two columns show the calibration."""
    bins = np.digitize(decoded.confidence, EDGES[1:-1])
    rows = []
    right, right_bins = (
        (truth.right(decoded.labels), bins[truth.items]) if truth else (np.empty(0), np.empty(0))
    )
    for at in range(len(EDGES) - 1):
        inside = decoded.confidence[bins == at]
        scored = right[right_bins == at]
        rows.append(
            dict(low=EDGES[at], high=EDGES[at + 1], items=len(inside))
            | dict(
                mean_confidence=inside.mean() if len(inside) else None,
                accuracy=np.mean(scored) if len(scored) else None,
            )
        )
    return rows


def _without_paths(messages: list[str], files: Sequence[Path]) -> list[str]:
    """A message may name a file by its whole path, which may hold a user's name."""
    for path in sorted(files, key=lambda path: -len(str(path))):
        messages = [message.replace(str(path), path.name) for message in messages]
    return messages


@declares(
    "studies/NAME/confidence",
    low=key("where a tenth of the range begins"),
    high=key("where it ends"),
    items=noted("those with a confidence in it"),
    mean_confidence=noted("theirs"),
    accuracy=noted("theirs, given the truth"),
)
@declares(
    "studies/NAME/summary",
    query=key("its kind"),
    items=noted("a count"),
    answers=noted("a count"),
    unanswered=noted("the answers that were left blank"),
    workers=noted("a count"),
    clusters=noted("a count"),
    noise=noted("the estimated share of wrong answers"),
    mean_confidence=noted("of all items"),
    accuracy=noted("given the truth"),
    wrong_answers=noted("by the truth"),
    warnings=noted("as `lesc decode` gives them"),
    pair_f1=noted("given the truth"),
    left_out=noted("the rows rejected, skipped or not chosen"),
    reading=noted("how each file was read"),
)
def decode(files: Sequence[Path], title: str, explain: bool, version: str, **reading: Any) -> list[bytes]:
    loaded = loading.configured(files, **reading)
    responses = loaded.responses
    truth = loaded.truth
    decoded = decoding.decode(responses, "bp", loaded.known)
    if explain:
        print(*explaining.lines(decoded), sep="\n")
    summary = dict(query=responses.model.query, items=len(responses.items), answers=len(responses.answers))
    summary |= dict(
        unanswered=responses.unanswered,
        workers=len(responses.workers),
        clusters=decoded.clusters if responses.model.auto else len(decoded.shares),
    )
    summary |= dict(noise=round(decoded.noise, 4), mean_confidence=round(decoded.confidence.mean(), 4))
    summary |= dict(accuracy=truth and round(truth.right(decoded.labels).mean(), 4))
    warnings = _without_paths(loaded.warnings(decoded.warnings), files)
    how_read = _without_paths(loaded.reading, files)
    report = page.render(
        replace(decoded, warnings=warnings),
        replace(loaded, truth=truth and replace(truth, warnings=[]), reading=how_read),
        title,
        "snakemake, as a study",
        version,
    )
    summary |= dict(wrong_answers=truth and truth.wrong_answers(responses), warnings=" ".join(warnings))
    summary |= dict(
        pair_f1=truth and round(truth.pair_f1(decoded.labels), 4), left_out=sum(responses.left_out.values())
    )
    summary["reading"] = " ".join(how_read + _without_paths(decoded.doubts, files))
    return [
        writing.to_bytes(decoded.label_columns(loaded.items)),
        writing.to_bytes(decoded.worker_columns()),
        tables.to_bytes(_confidences(decoded, truth)),
        writing.to_bytes({name: ["" if value is None else value] for name, value in summary.items()}),
        writing.to_bytes(decoded.pair_columns()),
        report,
    ]
