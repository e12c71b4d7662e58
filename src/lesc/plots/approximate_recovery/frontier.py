"""Figure 2, completed."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from lesc.plots import style, wording

Curves = dict[str, dict[str, Any]]
# Curves that coincide stay visible, since the later is thinner or broken.
KINDS: Curves = {
    "theorem8": dict(label="AND: Theorem 8", color=style.BLUE),
    "theorem7": dict(label="Same-cluster: Theorem 7", color=style.ORANGE, linewidth=3.4, alpha=0.5),
    "same_cluster": dict(label="Same-cluster: the optimum", color=style.RED),
    "conjecture1": dict(label="Same-cluster: Conjecture 1", color=style.BLACK, linestyle=(0, (1, 3))),
    "common_label": dict(label="AND about the common label", color=style.GREEN, linestyle=(0, (4, 4))),
}
GAPS: Curves = {
    "best_pairs": dict(label="Pairs: best found", color=style.SKY, linewidth=3.4),
    "pair_floor": dict(label="Pairs: floor from trees", color=style.BLACK, linestyle=(0, (1, 3))),
    "best_triples": dict(label="Triples: best found", color=style.PINK),
    "theorem6_triples": dict(label="Triples: Theorem 6", color=style.GREY, linestyle="--"),
}
LOCAL_FLOORS: dict[int, dict[str, Any]] = {
    2: dict(label="Pairs: our floor for any Δ", color=style.BLUE, linestyle="-.", linewidth=0.8),
    3: dict(label="Triples: our floor for any Δ", color=style.RED, linewidth=0.8),
}
# Each simulated scheme: the curve that is made of it, its marker and its name.
SCHEMES = {
    "same_cluster": ("same_cluster", "o", "a same-cluster group"),
    "common_label": ("common_label", "s", "a path, or a star"),
    "best_pairs": ("best_pairs", "D", "a tree of pairs"),
    "three_elements": ("best_triples", "^", "one triple"),
}


def _draw_curves(axes: Axes, curves: Curves, rows: pd.DataFrame, simulated: pd.DataFrame) -> None:
    for column, look in curves.items():
        axes.plot(rows["rate"], rows[column], **look)
    for scheme, (column, marker, name) in SCHEMES.items():
        if column not in curves:
            continue
        dots = simulated[simulated["scheme"] == scheme]
        on_curve = np.isclose(dots["theory"], np.interp(dots["rate"], rows["rate"], rows[column]), atol=2e-4)
        look = dict(marker=marker, markeredgecolor=style.BLACK, markeredgewidth=0.4, markersize=4, zorder=6)
        look["color"] = curves[column]["color"]
        style.bars(axes, dots[on_curve], "rate", **look)
        style.bars(axes, dots[~on_curve], "rate", markerfacecolor="white", **look)
        axes.plot([], [], linestyle="none", label=f"Simulated: {name}", **look)
    axes.set(xlabel="Queries per element, m/n", ylabel="Share of wrong labels, δ")


@style.applied()
def draw(
    frontier: pd.DataFrame, floors: pd.DataFrame, simulated: pd.DataFrame, priors: list[float]
) -> Figure:
    """A row for each p: the kinds of query on the left, and what is still open on the right."""
    figure, panels = style.panels(2 * len(priors), height=2.7, sharey="row")
    for kinds, gaps, p in zip(panels[::2], panels[1::2], priors, strict=True):
        rows, ours, dots = (style.rows_at(table, "p", p) for table in (frontier, floors, simulated))
        for locality, look in LOCAL_FLOORS.items():
            floor = ours[ours["locality"] == locality]
            gaps.plot(floor["rate"], floor["floor"], zorder=3, **look)
        _draw_curves(kinds, KINDS, rows, dots)
        _draw_curves(gaps, GAPS, rows, dots)
        kinds.set_title(f"p = {p:g}: same-cluster against AND queries")
        gaps.set_title(f"p = {p:g}: any yes-or-no queries")
    style.mark_lone_points(figure)
    is_stacked = style.first_column(panels) == panels
    for axes in panels[-2:]:
        axes.legend(loc="upper center", bbox_to_anchor=(0.5, -0.22), ncols=1 if is_stacked else 2)
    sizes = simulated.assign(n=simulated["n"].min())
    hollow = "A hollow marker is a block that time-sharing beats, and so lies on no curve"
    figure.suptitle(f"Figure 2, completed. {wording.simulated(sizes, 'Markers simulated')}\n{hollow}")
    return figure
