"""Figures 6 and 7."""

import math

import pandas as pd
from matplotlib.figure import Figure

from lesc.plots import style, wording


@style.applied()
def draw(sweep: pd.DataFrame, title: str) -> Figure:
    figure, (axes,) = style.panels(height=2.6)
    for number, (q, rows) in enumerate(sweep.groupby("q")):
        style.band(axes, rows, "percent_of_pairs", label=f"q = {q:g}", markersize=2.2, **style.series(number))
    n = int(sweep["n"].iloc[0])
    pairs = math.comb(n, 2)
    axes.set(xlabel=f"Queries, as a percentage of all {pairs:,} pairs", ylabel="Share of wrong labels")
    # The two figures share their axes. At any size, it is Algorithm 1 that asks more.
    most_queries = pairs - math.comb(n - int(sweep["size"].max()), 2)
    axes.set(xlim=(0, 102 * most_queries / pairs), ylim=(-0.02, 1.02))
    note = (
        "A failed first stage counts as an error of 1" if "first_stage_failures" in sweep else "On the ring"
    )
    axes.set_title(
        f"{title}\n{note}\n{wording.prior(sweep['prior'].iloc[0]).capitalize()}\n{wording.simulated(sweep)}"
    )
    style.legend(figure, columns=4)
    return figure
