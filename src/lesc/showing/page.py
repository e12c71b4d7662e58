"""One offline page that shows a decoded study."""

import base64
import io
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

import jinja2
import matplotlib
import numpy as np

from lesc import __version__
from lesc.crowd.decoding import LabelledResponses
from lesc.crowd.reading.loading import Inputs
from lesc.crowd.results import summary
from lesc.files.wording import listed, quoted
from lesc.showing import picture
from lesc.showing.shortening import shortened
from lesc.support import sources
from lesc.support.arrays import Ints

TEMPLATE = Path(__file__).resolve().with_name("page.html.j2")
# These keep the page under 5 MB, whatever the study.
MOST_ITEMS = 2000
MOST_CLUSTERS = 1000
MOST_WORKERS = 200
MOST_TO_REVIEW = 15
MOST_SAID = 3
MOST_COLUMNS = 4
MOST_LETTERS = 100


class Item(NamedTuple):
    name: str
    source: str  # Which of two tables it is from.
    label: str
    confidence: float
    about: str  # Its cells in the user's table of items.


def _cut(text: str, width: int) -> str:
    return text if len(text) <= width else text[: width - 1] + "…"


class _Items:
    """The items as they are shown, by their numbers."""

    def __init__(self, decoded: LabelledResponses, loaded: Inputs) -> None:
        self.decoded = decoded
        self.table = loaded.items
        self.named = decoded.cluster_names
        responses = decoded.responses
        self.positions = self.table.positions(responses.items, responses.sources) if self.table else []

    def label(self, label: int) -> str:
        name = self.decoded.names[label]
        return f"{name}: {self.named[label]}" if label in self.named else name

    def __getitem__(self, at: int) -> Item:
        responses = self.decoded.responses
        cells = []
        if self.table and self.positions[at] >= 0:
            columns = list(self.table.columns.values())[:MOST_COLUMNS]
            cells = [column[self.positions[at]] for column in columns]
        return Item(
            name=responses.items[at],
            source=_cut(responses.sources[at], 20) if responses.sources else "",
            label=self.label(int(self.decoded.labels[at])),
            confidence=float(self.decoded.confidence[at]),
            about=" · ".join(filter(None, cells)),
        )


def _clusters(decoded: LabelledResponses, items: _Items) -> Iterator[dict[str, Any]]:
    """From the largest. If not all items can be listed, each cluster lists equally many of its surest."""
    sizes = np.bincount(decoded.labels)
    order = np.lexsort((-decoded.confidence, decoded.labels))
    starts = np.cumsum(sizes) - sizes
    least_size = 2 if np.count_nonzero(sizes) > picture.MOST_NAMED else 1  # Many lone items share one list.
    several = np.flatnonzero(sizes >= least_size)
    largest = several[np.argsort(-sizes[several], kind="stable")][:MOST_CLUSTERS].tolist()
    kind = "Label" if decoded.responses.model.query == "and" else "Cluster"
    groups = [
        (f"{kind} {items.label(label)}", order[starts[label] : starts[label] + sizes[label]])
        for label in largest
    ]
    if len(several) < np.count_nonzero(sizes):
        groups.append(("Each in a cluster of its own", order[sizes[decoded.labels[order]] == 1]))
    lengths = np.array([len(members) for _, members in groups])
    most = max(count for count in range(1, MOST_ITEMS + 1) if np.minimum(lengths, count).sum() <= MOST_ITEMS)
    for title, members in groups:
        confidence = decoded.confidence[members].mean()
        yield dict(
            title=title,
            size=len(members),
            confidence=confidence,
            members=[items[at] for at in members[:most]],
        )


def _least_sure(decoded: LabelledResponses, items: _Items) -> list[dict[str, Any]]:
    """Where the confidences as shown tie, the item with more of its answers against it comes first."""
    answers = decoded.responses.answers
    ends = np.r_[answers.left, answers.right]
    denied = np.tile(answers.deny(decoded.labels, decoded.responses.model.query), 2)
    answered = np.bincount(ends, minlength=len(decoded.labels))
    against = np.bincount(ends[denied], minlength=len(decoded.labels))
    shown = decoded.confidence.round(2)
    order = np.lexsort((-against / np.maximum(answered, 1), shown))
    doubted = order[(shown[order] < 1) | (against[order] > 0)][:MOST_TO_REVIEW]
    return [dict(item=items[at], against=against[at], answers=answered[at]) for at in doubted]


def _said(decoded: LabelledResponses, rows: Ints) -> str:
    """Return these answers, each with its worker."""
    responses = decoded.responses
    words = ["no", "yes"] if responses.k == 2 else ["none", *decoded.names[1:]]
    if responses.model.query == "same":
        words = ["different", "same"]
    said = [_cut(words[value], 40) for value in responses.answers.value[rows[:MOST_SAID]]]
    if (worker := responses.answers.worker) is not None:
        names = (_cut(responses.workers[at], 40) for at in worker[rows[:MOST_SAID]])
        said = [f"{word} ({name})" if name else word for word, name in zip(said, names, strict=True)]
    return "; ".join(said) + (f"; and {len(rows) - MOST_SAID:,} more" if len(rows) > MOST_SAID else "")


def _contradicted(decoded: LabelledResponses, items: _Items) -> tuple[int, list[dict[str, Any]], bool]:
    """Return how many answers the labels contradict, and the pairs with the clearest lead of such answers.

    The third value is whether those pairs are ranked, or all tie.
    """
    answers = decoded.responses.answers
    pairs = decoded.pairs
    denied = answers.deny(decoded.labels, decoded.responses.model.query)
    against = np.bincount(pairs.of_answer[denied], minlength=len(pairs.answers))
    disputed = np.flatnonzero(against)
    leads = (2 * against - pairs.answers)[disputed]
    worst = disputed[np.argsort(-leads, kind="stable")[:MOST_TO_REVIEW]]
    rows = [
        dict(
            said=_said(decoded, np.flatnonzero(denied & (pairs.of_answer == at))),
            left=items[pairs.left[at]],
            right=items[pairs.right[at]],
            against=against[at],
            answers=pairs.answers[at],
        )
        for at in worst
    ]
    return int(denied.sum()), rows, len(set(leads.tolist())) > 1


def _and_question(decoded: LabelledResponses) -> str:
    asked = decoded.names[1:]
    if len(asked) == 1:
        return f"Each question asked whether both of two items have the label {quoted(asked[0])}."
    return f"Each question asked which label two items both have, if any: {listed(asked, 12)}."


def _image(decoded: LabelledResponses, title: str) -> str:
    """As SVG with its text left as text, so that the browser's fonts can show any script."""
    svg = io.BytesIO()
    with matplotlib.rc_context({"svg.fonttype": "none", "svg.hashsalt": "lesc"}), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing|Matplotlib currently does not support")
        picture.draw(decoded, title).savefig(
            svg,
            format="svg",
            metadata=dict(Date=None, Creator=None, Type=None, Format=None),
            bbox_inches="tight",
        )
    return base64.b64encode(svg.getvalue()).decode()


def render(
    decoded: LabelledResponses, loaded: Inputs, title: str, command: str, version: str = __version__
) -> bytes:
    """Return the page as UTF-8."""
    is_and = decoded.responses.model.query == "and"
    items = _Items(decoded, loaded)
    clusters = list(_clusters(decoded, items))
    least_sure = _least_sure(decoded, items)
    contradicted, disputed, are_ranked = _contradicted(decoded, items)
    worker_columns = dict(decoded.worker_columns())
    are_alike = decoded.responses.model.noise is not None and decoded.method == "bp"
    if are_alike:
        del worker_columns["reliability"]
    elif decoded.responses.workers:
        worker_columns |= {kind: rates.tolist() for kind, rates in decoded.labelling.worker_errors.items()}
    all_workers = list(zip(*worker_columns.values(), strict=True))
    workers = sorted(all_workers, key=lambda worker: -worker[1] if are_alike else worker[2])[:MOST_WORKERS]
    outlines_label_0 = np.mean(decoded.labelling.labels == 0) > picture.LEAST_OUTLINED

    shown = [item for cluster in clusters for item in cluster["members"]]
    shown += [row["item"] for row in least_sure]
    shown += [row[side] for row in disputed for side in ("left", "right")]
    short = shortened((item.name for item in shown), MOST_LETTERS)
    short |= shortened((item.about for item in shown), 2 * MOST_LETTERS)
    short |= shortened((item.label for item in shown), MOST_LETTERS)
    short |= shortened((cluster["title"] for cluster in clusters), MOST_LETTERS)
    short |= shortened((name for name, *_ in workers), MOST_LETTERS)

    environment = jinja2.Environment(
        autoescape=True, trim_blocks=True, lstrip_blocks=True, undefined=jinja2.StrictUndefined
    )
    environment.filters |= dict(thousands="{:,}".format, chance="{:.2f}".format, short=short.__getitem__)
    page = environment.from_string(sources.read(TEMPLATE).decode()).render(
        title=title,
        is_and=is_and,
        question=_and_question(decoded) if is_and else "",
        label_0=decoded.names[0] if is_and and outlines_label_0 else None,
        rate_names=[name.replace("_", " ") for name in list(worker_columns)[2:]],
        are_alike=are_alike,
        summary=[
            *summary.of_reading(loaded),
            *summary.of_decoding(decoded, loaded.truth, "labels" if is_and else "clusters", in_words=True),
        ],
        warnings=loaded.warnings(decoded.warnings),
        image=_image(decoded, title),
        shows_heat_map=picture.shows_heat_map(decoded),
        pooled=decoded.responses.answers.n > picture.MOST_CELLS,
        lacks_dendrogram=decoded.responses.sorts and decoded.responses.answers.n > picture.MOST_IN_DENDROGRAM,
        item_count=len(decoded.labels),
        listed_count=sum(len(cluster["members"]) for cluster in clusters),
        clusters=clusters,
        least_sure=least_sure,
        contradicted=contradicted,
        disputed=disputed,
        are_ranked=are_ranked,
        worker_count=len(all_workers),
        workers=workers,
        command=command,
        version=version,
        hashes=[table.sha256() for table in loaded.answers],
    )
    return page.encode(errors="replace")
