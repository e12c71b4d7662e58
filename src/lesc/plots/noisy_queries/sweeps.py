"""Figures 6 and 7."""

import math

import pandas as pd
from matplotlib.figure import Figure

from lesc.plots import style, wording

LINES = ("-", "--", "-", ":")


@style.applied()
def draw(sweep: pd.DataFrame, title: str) -> Figure:
    figure, (axes,) = style.panels(height=2.6)
    for number, (q, rows) in enumerate(sweep.groupby("q")):
        # Curves may coincide, so their dashes differ and their markers take turns.
        look = style.series(number)
        look.update(linestyle=LINES[number % len(LINES)], markevery=(number % 2, 2))
        style.band(axes, rows, "percent_of_pairs", label=f"q = {q:g}", **look)
    pairs = math.comb(int(sweep["n"].iloc[0]), 2)
    axes.set(xlabel=f"Queries, as a percentage of all {pairs:,} pairs", ylabel="Share of wrong labels")
    axes.set(xlim=(0, None), title=f"{title}\n{wording.simulated(sweep)}")
    is_algorithm1 = "first_stage_failures" in sweep
    note = (
        "A failed first stage counts as an error of 1." if is_algorithm1 else "The queries are on the ring."
    )
    style.caption(figure, f"The mean error, for {wording.prior(sweep['prior'].iloc[0])}.", note)
    style.legend(figure, columns=4)
    return figure
