"""A heat map of how often each pair was called the same, ordered by cluster; for sorts, a dendrogram too.

Many small clusters would leave the heat map blank, and so get `small_clusters.py`'s picture.
"""

import math
import textwrap

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Patch, Rectangle
from scipy.cluster import hierarchy
from scipy.spatial.distance import squareform

from lesc.crowd.decoding import LabelledResponses
from lesc.showing import small_clusters
from lesc.showing.shortening import shortened
from lesc.support.arrays import Floats, Ints

MOST_CELLS = 350  # Along a side. Any smaller, a lone pair could not be seen.
MOST_NAMED = 60  # Items or clusters along an axis.
MOST_LETTERS = 28
MOST_IN_DENDROGRAM = 2000
LEAST_OUTLINED = 1 / 50  # Of the items. The outline of a smaller cluster would hide it.
NEVER_ASKED = "#e3e3e3"


def by_cluster(decoded: LabelledResponses) -> Ints:
    """Return the items that have an answer: by cluster, and within one from the surest."""
    n = decoded.responses.answers.n
    return np.lexsort((-decoded.confidence[:n], decoded.labels[:n]))


def share_of_yes(decoded: LabelledResponses, cell: Ints) -> Floats:
    """Return the share of yeses between each two cells of items, and NaN where no pair was asked."""
    answers = decoded.responses.answers
    side = int(cell.max()) + 1
    keys = cell[answers.left] * side + cell[answers.right]
    yes, asked = (
        np.bincount(each, minlength=side * side).reshape(side, side)
        for each in (keys[answers.value != 0], keys)
    )
    return np.divide(
        yes + yes.T, asked + asked.T, out=np.full((side, side), np.nan), where=asked + asked.T > 0
    )


def _tick_labels(texts: list[str]) -> list[str]:
    short = shortened(texts, MOST_LETTERS)
    return ["".join(letter if letter.isprintable() else " " for letter in short[text]) for text in texts]


def _heat_map(axes: Axes, decoded: LabelledResponses) -> None:
    order = by_cluster(decoded)
    n = len(order)
    per_cell = math.ceil(n / MOST_CELLS)
    shares = share_of_yes(decoded, np.argsort(order) // per_cell)
    colours = colormaps["viridis_r"].with_extremes(bad=NEVER_ASKED)
    edge = len(shares) * per_cell
    image = axes.imshow(shares, cmap=colours, vmin=0, vmax=1, interpolation="none", extent=(0, edge, edge, 0))
    labels, starts, sizes = np.unique(decoded.labels[order], return_index=True, return_counts=True)
    for start, size in zip(starts, sizes, strict=True):
        if size > n * LEAST_OUTLINED:
            axes.add_patch(
                Rectangle((start, start), size, size, fill=False, edgecolor="#d55e00", linewidth=1.2)
            )
    named = decoded.cluster_names
    large = sizes >= n / 30
    clusters = _tick_labels([named.get(label, decoded.names[label]) for label in labels[large].tolist()])
    ticks = (starts + sizes / 2)[large]
    if clusters:
        axes.set_xticks(ticks, clusters, parse_math=False, rotation=90 if max(map(len, clusters)) > 2 else 0)
    if n <= MOST_NAMED:
        items = _tick_labels([decoded.responses.items[at] for at in order])
        axes.set_yticks(np.arange(n) + 0.5, items, parse_math=False, fontsize=min(10, 360 / n))
    pooled = f" ({per_cell:,} to a cell)" if per_cell > 1 else ""
    is_and = decoded.responses.model.query == "and"
    kind, said = ("label", "name a common label") if is_and else ("cluster", "say “same”")
    axes.set(xlim=(0, n), ylim=(n, 0), ylabel=f"Items, by {kind}{pooled}")
    axes.set_xlabel(f"{kind.title()}s" if clusters else f"Items, by {kind}")
    axes.figure.colorbar(
        image, cax=axes.inset_axes((1.03, 0, 0.04, 1)), label=f"Share of answers that {said}"
    )
    key = [
        Patch(facecolor=NEVER_ASKED, label="never asked"),
        Patch(fill=False, edgecolor="#d55e00", label=f"one {kind}"),
    ]
    axes.legend(handles=key, loc="lower center", bbox_to_anchor=(0.5, 1), ncols=2, frameon=False)


def _dendrogram(axes: Axes, decoded: LabelledResponses) -> None:
    n = decoded.responses.answers.n
    shares = share_of_yes(decoded, np.arange(n))
    # A pair that nobody sorted is taken to be like the average pair.
    tree = hierarchy.linkage(
        squareform(1 - np.nan_to_num(shares, nan=float(np.nanmean(shares))), checks=False), "average"
    )
    drawn = hierarchy.dendrogram(tree, MOST_NAMED, "lastp", no_plot=True)
    for along, heights in zip(drawn["icoord"], drawn["dcoord"], strict=True):
        axes.plot(heights, along, color="#0072b2", linewidth=1)
    items = decoded.responses.items
    leaves = _tick_labels(
        [items[at] if at < n else f"({tree[at - n, 3]:.0f} items)" for at in drawn["leaves"]]
    )
    axes.set_yticks(
        10 * np.arange(len(leaves)) + 5, leaves, parse_math=False, fontsize=min(10, 400 / len(leaves))
    )
    axes.set(xlim=(-0.01, 1.01), ylim=(10 * len(leaves), 0), ylabel="Items")
    axes.set(xlabel="Share of sorts that part them (average linkage)")
    axes.spines[["top", "right"]].set_visible(False)


def shows_heat_map(decoded: LabelledResponses) -> bool:
    """Return whether there would be anything to see: large clusters, few items, or most pairs asked."""
    answers = decoded.responses.answers
    if not decoded.has_small_clusters or answers.n <= MOST_NAMED:
        return True
    return len(decoded.pairs.answers) > math.comb(answers.n, 2) / 2


def _with_heat_map(decoded: LabelledResponses) -> Figure:
    n = decoded.responses.answers.n
    tree_height = 1 + min(n, 36) / 7 if decoded.responses.sorts and n <= MOST_IN_DENDROGRAM else 0
    figure = Figure(figsize=(7, 6.3 + tree_height), layout="constrained")
    if tree_height:
        rows = figure.add_gridspec(2, height_ratios=[6.3, tree_height])
        _heat_map(figure.add_subfigure(rows[0]).subplots(), decoded)
        _dendrogram(figure.add_subfigure(rows[1]).subplots(), decoded)
    else:
        _heat_map(figure.subplots(), decoded)
    return figure


def draw(decoded: LabelledResponses, title: str = "") -> Figure:
    """Return the picture that suits the study."""
    figure = _with_heat_map(decoded) if shows_heat_map(decoded) else small_clusters.draw(decoded)
    if title:
        figure.suptitle(textwrap.shorten(title, 70, placeholder="…"), parse_math=False)
    return figure
