"""Figure 2, completed."""

from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from lesc.plots import style

CURVES: dict[str, dict[str, Any]] = {
    "rate_distortion": dict(label="Floor, any queries: rate-distortion", color=style.GREY, linestyle=":"),
    "theorem6": dict(label="Floor, pairs: Theorem 6", color=style.GREEN, linestyle="-.", linewidth=0.8),
    "conjecture1": dict(
        label="Floor, same-cluster: Conjecture 1", color=style.RED, linestyle=(0, (1, 2)), zorder=5
    ),
    "pair_floor": dict(
        label="Floor, pairs: by counting trees", color=style.BLACK, linestyle="--", zorder=4, linewidth=0.8
    ),
    "theorem8": dict(label="AND: Theorem 8", color=style.BLUE),
    "theorem7": dict(label="Same-cluster: Theorem 7", color=style.ORANGE, linewidth=3.4, alpha=0.6),
    "same_cluster": dict(label="Same-cluster: the optimum", color=style.RED),
    "common_label": dict(label="AND about the common label", color=style.SKY),
    "best_triples": dict(label="Three elements: best found", color=style.PINK),
    "best_pairs": dict(label="Pairs: best found", color=style.BLACK, linewidth=0.8),
}
MARKERS = {"same_cluster": "s", "common_label": "D", "three_elements": "^", "best_pairs": "."}
COLOUR_OF = {"three_elements": "best_triples"}


def draw(frontier: pd.DataFrame, simulated: pd.DataFrame, priors: list[float]) -> Figure:
    figure, panels = style.panels(len(priors), height=3.3)
    for axes, p in zip(panels, priors, strict=True):
        rows = frontier[np.isclose(frontier["p"], p)]
        for column, look in CURVES.items():
            axes.plot(rows["rate"], rows[column], **look)
        gap: dict[str, Any] = dict(
            color=style.PINK, alpha=0.12, linewidth=0, label="The gap left for three elements"
        )
        axes.fill_between(rows["rate"], rows["theorem6_triples"], rows["best_triples"], **gap)
        gap = dict(color="#A0A0A0", linewidth=0, label="The gap left for pairs")
        axes.fill_between(rows["rate"], rows["pair_floor"], rows["best_pairs"], **gap)
        for scheme, dots in simulated[np.isclose(simulated["p"], p)].groupby("scheme", sort=False):
            colour = CURVES[COLOUR_OF.get(str(scheme), str(scheme))]["color"]
            style.bars(axes, dots, "rate", color=colour, marker=MARKERS[str(scheme)], markersize=4, zorder=6)
        closed = np.allclose(rows["pair_floor"], rows["best_pairs"])
        title = f"p = {p:g}" + (": for pairs, floor and schemes meet on one line" if closed else "")
        axes.set(title=title, xlabel="Queries per element, m/n", ylabel="Distortion δ")
    figure.suptitle(
        "Figure 2, completed. "
        f"{style.simulated(simulated.assign(n=simulated['n'].min()), 'Markers simulated')}"
    )
    style.legend(figure, columns=3 if len(priors) > 1 else 1)
    return figure
