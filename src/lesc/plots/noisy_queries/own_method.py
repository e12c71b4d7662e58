"""A user's own method, beside those of Figure 9."""

from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from lesc.plots import style
from lesc.plots.noisy_queries.comparison import error_against_queries

LOOK: dict[str, Any] = dict(color=style.PINK, marker="o", markersize=5.5, fillstyle="none", zorder=5)
QUERIES = {"and": "AND queries", "same": "same-cluster queries"}
DESIGNS = {
    "ring": "the ring",
    "regular": "a random regular graph",
    "random": "random pairs",
    "anchors": "anchors",
}
PAPERS = {"and": "Algorithm 2", "same": "spectral clustering"}


@style.applied()
def beside_others(
    floors: pd.DataFrame,
    *sweeps: pd.DataFrame,
    others: list[str],
    noise: list[float],
    label: str,
    query: str,
    design: str,
) -> Figure:
    """The user's sweep comes last."""
    # matplotlib leaves a label that starts with an underscore out of the legend.
    look = LOOK | dict(label=f" {label}" if label.startswith("_") else label)
    figure = error_against_queries(
        *sweeps,
        methods=[*others, "own"],
        noise=noise,
        floors=floors[floors["query"] == query],
        looks=style.METHODS | dict(own=look),
    )
    heading = style.heading(f"{label}, with {QUERIES[query]} on {DESIGNS[design]}", False, min(len(noise), 2))
    figure.suptitle(f"{heading}\n{figure.get_suptitle()}")
    return figure


@style.applied()
def paired_difference(sweep: pd.DataFrame, noise: list[float], label: str, query: str, design: str) -> Figure:
    figure, (axes,) = style.panels(height=2.9)
    differences = sweep.assign(ci_low=sweep["difference_low"], ci_high=sweep["difference_high"])
    axes.axhline(0, color=style.GREY, linewidth=0.8)
    for number, q in enumerate(noise):
        rows = style.rows_at(differences, "q", q)
        style.band(axes, rows, "queries", "difference", label=f"q = {q:g}", **style.series(number))
    style.log_axis(axes, "x", (1, 3))
    first = sweep.iloc[0]
    compared = f"{label} minus {PAPERS[query]}, on the same {QUERIES[query]} on {DESIGNS[design]}"
    settings = f"{style.prior(first.prior).capitalize()}\n{style.simulated(sweep)}"
    axes.set(
        xlabel="Number of queries",
        ylabel="Difference in the share of wrong labels",
        title=f"{style.heading(compared, False)}\n{settings}",
    )
    style.legend(figure, columns=3)
    return figure
