"""Figures 6 and 7."""

import pandas as pd
from matplotlib.figure import Figure

from lesc.plots import style


def draw(sweep: pd.DataFrame, title: str) -> Figure:
    figure, (axes,) = style.panels(height=2.6)
    for number, (q, rows) in enumerate(sweep.groupby("q")):
        style.band(axes, rows, "percent_of_pairs", label=f"q = {q:g}", markersize=2.2, **style.series(number))
    n = int(sweep["n"].iloc[0])
    axes.set(
        xlabel=f"Queries, as a percentage of all {n * (n - 1) // 2:,} pairs", ylabel="Share of wrong labels"
    )
    if "first_stage_failures" in sweep:
        title += "\nA failed first stage counts as an error of 1"
    axes.set(title=f"{title}\n{style.simulated(sweep)}", xlim=(0, None))
    style.legend(figure, columns=4)
    return figure
