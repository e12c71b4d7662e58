"""The picture of a list of duplicates: how large the clusters are, and which answers they overrule."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lesc.crowd.decoding import LabelledResponses
from lesc.support.arrays import Ints

MOST_SIZES = 8  # The last bar holds all larger clusters.
SAID_SAME = ["none", "a few", "half", "most", "all"]


def _bars(axes: Axes, counts: Ints, offset: float = 0, width: float = 0.8, **style: str) -> None:
    bars = axes.bar(np.arange(len(counts)) + offset, counts, width, **style)  # type: ignore[arg-type]
    axes.bar_label(bars, [f"{count:,}" if count else "" for count in counts], fontsize=8)
    axes.spines[["top", "right"]].set_visible(False)


def _sizes(axes: Axes, decoded: LabelledResponses) -> None:
    sizes = np.bincount(decoded.found_labels)
    counts = np.bincount(np.minimum(sizes, MOST_SIZES))[1:]
    _bars(axes, counts, color="#777777")
    names = [f"{size}{'+' if size == MOST_SIZES else ''}" for size in range(1, len(counts) + 1)]
    axes.set_xticks(range(len(counts)), names)
    axes.set(xlabel="Items in the cluster", ylabel="Clusters")


def _pairs(axes: Axes, decoded: LabelledResponses) -> None:
    pairs = decoded.pairs
    lead = 2 * pairs.yes - pairs.answers
    said = np.select([pairs.yes == 0, lead < 0, lead == 0, pairs.yes < pairs.answers], range(4), default=4)
    together = decoded.labels[pairs.left] == decoded.labels[pairs.right]
    apart_counts = np.bincount(said[~together], minlength=len(SAID_SAME))
    together_counts = np.bincount(said[together], minlength=len(SAID_SAME))
    _bars(axes, apart_counts, -0.2, 0.4, color="#e69f00", label="kept apart")
    _bars(axes, together_counts, 0.2, 0.4, color="#0072b2", label="put together")
    axes.set_xticks(range(len(SAID_SAME)), SAID_SAME)
    axes.set(xlabel="Answers about the pair that say “same”", ylabel="Pairs")
    axes.legend(loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, frameon=False)


def draw(decoded: LabelledResponses) -> Figure:
    """Return the clusters' sizes above, and the pairs below."""
    figure = Figure(figsize=(7, 6), layout="constrained")
    above, below = figure.subplots(2)
    _sizes(above, decoded)
    _pairs(below, decoded)
    return figure
